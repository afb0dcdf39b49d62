// Makes a string of an exact length that matches several patterns at once, by constraint
// propagation. Each position holds the set of characters that it may take. Each pattern and
// lookaround narrows those sets, with seeded random choices of alternatives and lengths. An attempt
// can fail, and negative lookarounds and `\b` are ignored, so the caller checks the result and
// tries again. The randexp package cannot aim at a length, nor read lookaheads or `\p{...}`.
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { Random } from '../../support/random';
import { memoized } from '../memoized';
import { CharacterSet } from './character-set';

/** Every length that a part can match is `min` plus a multiple of `step`, up to `max`. */
interface Lengths {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

type GroupNode = { readonly alternatives: readonly AST.Alternative[] };

const EMPTY: Lengths = { min: 0, max: 0, step: 0 };

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

function concatenated(a: Lengths, b: Lengths): Lengths {
  return { min: a.min + b.min, max: a.max + b.max, step: gcd(a.step, b.step) };
}

function repeated(one: Lengths, min: number, max: number): Lengths {
  const step = max === 0 ? 0 : gcd(one.step, min === max ? 0 : one.min);
  return { min: one.min * min, max: times(one.max, max), step };
}

function either(all: readonly Lengths[]): Lengths {
  const min = Math.min(...all.map((each) => each.min));
  const step = all.reduce((so, each) => gcd(gcd(so, each.step), each.min - min), 0);
  return { min, max: Math.max(...all.map((each) => each.max)), step };
}

function allows({ min, max, step }: Lengths, length: number): boolean {
  return length >= min && length <= max && (step === 0 || (length - min) % step === 0);
}

const lengthsOf = memoized((node: AST.Element | AST.Alternative): Lengths => {
  switch (node.type) {
    case 'Alternative':
      return node.elements.map(lengthsOf).reduce(concatenated, EMPTY);
    case 'Group':
    case 'CapturingGroup':
      return either(node.alternatives.map(lengthsOf));
    case 'Quantifier':
      return repeated(lengthsOf(node.element), node.min, node.max);
    case 'Assertion':
      return EMPTY;
    case 'Backreference': {
      const [group] = [node.resolved].flat();
      return group.end <= node.start ? lengthsOf(group) : EMPTY;
    }
    default:
      return { min: 1, max: 1, step: 0 };
  }
});

function isAnchored({ elements }: AST.Alternative, side: 'start' | 'end'): boolean {
  for (const element of side === 'start' ? elements : [...elements].reverse()) {
    if (element.type === 'Group' || element.type === 'CapturingGroup') {
      return element.alternatives.every((each) => isAnchored(each, side));
    }
    if (element.type !== 'Assertion') return false;
    if (element.kind === side) return true;
  }
  return false;
}

export const treeOf = memoized(({ source, unicode }: RegExp) =>
  new RegExpParser().parsePattern(source, 0, source.length, { unicode }),
);

/** Bounds on the length of any string in which the pattern finds a match. */
export function lengthRange(pattern: RegExp): [number, number] {
  const { alternatives } = treeOf(pattern);
  const { min, max } = either(alternatives.map(lengthsOf));
  const isWhole = alternatives.every((a) => isAnchored(a, 'start') && isAnchored(a, 'end'));
  return [min, isWhole ? max : Infinity];
}

/** Each `match` method narrows the positions that a node covers, and says whether it fits. */
class StringAttempt {
  private readonly positions: CharacterSet[];
  private readonly random: Random;
  private readonly captures = new Map<AST.CapturingGroup, [start: number, length: number]>();
  /** For each position that a backreference fills, the position that it repeats. */
  private readonly copiedFrom = new Map<number, number>();
  private flags = '';

  constructor(
    private readonly sets: Map<string, CharacterSet>,
    length: number,
    /** With 0, no choice is random, which gives the most readable string. */
    private readonly seed: number,
  ) {
    this.positions = new Array<CharacterSet>(length).fill(this.#cachedSet('', CharacterSet.any));
    this.random = new Random(seed, length);
  }

  /** A pattern without `^` or `$` may match anywhere in the string. */
  matchAnywhere(pattern: RegExp): boolean {
    this.flags = pattern.flags;
    const total = this.positions.length;
    const alternative = this.#pick(
      treeOf(pattern).alternatives.filter((a) => lengthsOf(a).min <= total),
    );
    if (!alternative) return false;
    const [atStart, atEnd] = [isAnchored(alternative, 'start'), isAnchored(alternative, 'end')];
    const length = atStart && atEnd ? total : this.#lengthWithin(lengthsOf(alternative), total);
    const start = atStart ? 0 : atEnd ? total - length : this.#upTo(total - length);
    return this.#match(alternative, start, length);
  }

  text(): string {
    const characters: string[] = [];
    for (const [at, { members, preferred }] of this.positions.entries()) {
      const isAnyMember = this.seed > 8 && this.random.below(this.seed % 2 ? 2 : 8) === 0;
      const from = isAnyMember ? members : preferred;
      const index = this.seed === 0 ? at % from.length : this.random.below(from.length);
      characters.push(characters[this.copiedFrom.get(at) ?? at] ?? from[index]);
    }
    return characters.join('');
  }

  #cachedSet(key: string, make: () => CharacterSet): CharacterSet {
    if (!this.sets.has(key)) this.sets.set(key, make());
    return this.sets.get(key)!;
  }

  /** A random number from 0 to `max`. The two ends are likelier, since they most often fit. */
  #upTo(max: number): number {
    if (this.seed === 0) return 0;
    return [0, max][this.random.below(5)] ?? this.random.below(max + 1);
  }

  #pick<T>(options: readonly T[]): T | undefined {
    return options[this.seed === 0 || options.length === 0 ? 0 : this.random.below(options.length)];
  }

  #lengthWithin({ min, max, step }: Lengths, room: number): number {
    return step === 0
      ? min
      : min + step * this.#upTo(Math.floor((Math.min(max, room) - min) / step));
  }

  /** How much of `total` the first of two parts takes. */
  #splitLength(first: Lengths, rest: Lengths, total: number): number | undefined {
    const low = Math.max(first.min, total - rest.max);
    const span = Math.min(first.max, total - rest.min) - low + 1;
    if (span <= 0) return undefined;
    const offset = this.seed === 0 ? span >> 1 : this.#upTo(span - 1);
    for (let i = 0; i < span; i++) {
      const length = low + ((offset + i) % span);
      if (allows(first, length) && allows(rest, total - length)) return length;
    }
    return undefined;
  }

  #narrow(at: number, set: CharacterSet): boolean {
    this.positions[at] = this.positions[at].intersect(set);
    const source = this.copiedFrom.get(at);
    return (
      this.positions[at].members.length > 0 && (source === undefined || this.#narrow(source, set))
    );
  }

  #match(node: AST.Element | AST.Alternative, start: number, length: number): boolean {
    if (!allows(lengthsOf(node), length)) return false;
    switch (node.type) {
      case 'Alternative':
        return this.#matchSequence(node.elements, start, length);
      case 'CapturingGroup':
        this.captures.set(node, [start, length]);
        return this.#matchGroup(node, start, length);
      case 'Group':
        return this.#matchGroup(node, start, length);
      case 'Quantifier':
        return this.#matchQuantifier(node, start, length);
      case 'Assertion':
        return this.#matchAssertion(node, start);
      case 'Backreference':
        return this.#matchBackreference(node, start, length);
      case 'Character': {
        const character = String.fromCodePoint(node.value);
        const make = (): CharacterSet => CharacterSet.only(character);
        return this.#narrow(start, this.#cachedSet(`=${character}`, make));
      }
      default: {
        const make = (): CharacterSet => CharacterSet.matching(node.raw, this.flags);
        return this.#narrow(start, this.#cachedSet(`${this.flags}/${node.raw}`, make));
      }
    }
  }

  #matchGroup({ alternatives }: GroupNode, start: number, length: number): boolean {
    const alternative = this.#pick(alternatives.filter((each) => allows(lengthsOf(each), length)));
    return alternative !== undefined && this.#match(alternative, start, length);
  }

  #matchSequence(elements: readonly AST.Element[], start: number, length: number): boolean {
    const rests = [EMPTY];
    for (let i = elements.length - 1; i > 0; i--)
      rests.push(concatenated(lengthsOf(elements[i]), rests.at(-1)!));
    const end = start + length;
    return elements.every((element) => {
      const taken = this.#splitLength(lengthsOf(element), rests.pop()!, end - start);
      if (taken === undefined) return false;
      start += taken;
      return this.#match(element, start - taken, taken);
    });
  }

  #matchQuantifier(node: AST.Quantifier, start: number, length: number): boolean {
    const { element, min, max } = node;
    const one = lengthsOf(element);
    // Each round must take a character. Rounds that match the empty string need no positions.
    const round = one.min > 0 ? one : { ...one, min: one.step };
    for (let done = 0; length > 0; done++) {
      const rest = repeated(one, Math.max(0, min - done - 1), max - done - 1);
      const taken = done < max && this.#splitLength(round, rest, length);
      if (!taken || !this.#match(element, start, taken)) return false;
      start += taken;
      length -= taken;
    }
    return true;
  }

  #matchAssertion(node: AST.Assertion, at: number): boolean {
    if (node.kind === 'start' || node.kind === 'end') {
      return at === (node.kind === 'start' ? 0 : this.positions.length);
    }
    if (node.kind === 'word' || !('alternatives' in node) || node.negate) return true;
    const isAhead = node.kind === 'lookahead';
    const room = isAhead ? this.positions.length - at : at;
    const alternative = this.#pick(node.alternatives.filter((each) => lengthsOf(each).min <= room));
    if (!alternative) return false;
    const lengths = lengthsOf(alternative);
    const length = isAnchored(alternative, isAhead ? 'end' : 'start')
      ? room
      : this.#lengthWithin(lengths, room);
    return this.#match(alternative, isAhead ? at : at - length, length);
  }

  #matchBackreference(node: AST.Backreference, start: number, length: number): boolean {
    const [source, captured] = this.captures.get([node.resolved].flat()[0]) ?? [0, 0];
    if (captured !== length || source + length > start) return length === 0;
    for (let i = 0; i < length; i++) {
      this.copiedFrom.set(start + i, source + i);
      if (!this.#narrow(source + i, this.positions[start + i])) return false;
    }
    return true;
  }
}

/** A function that tries once for a string of a length. The same arguments give the same result. */
export function stringMaker(): (
  patterns: readonly RegExp[],
  length: number,
  attempt: number,
) => string | undefined {
  const sets = new Map<string, CharacterSet>();
  return (patterns, length, seed) => {
    const attempt = new StringAttempt(sets, length, seed);
    return patterns.every((pattern) => attempt.matchAnywhere(pattern)) ? attempt.text() : undefined;
  };
}
