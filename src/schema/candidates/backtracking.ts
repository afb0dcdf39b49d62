// A pattern such as `(\w+\.?)*@` can take years on one long text, also on one that it matches, and
// a running RegExp cannot be stopped. So a matcher of our own counts the steps first. It passes
// over lookbehinds, backreferences and `\b`, which makes the count an estimate.
import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import { memoized } from '../memoized';
import { treeOf } from './patterns';

/** No pattern takes long on a text of this length. */
const MAX_SAFE_LENGTH = 20;
/** Raising these keeps more long texts, and takes longer for each one that is dropped. */
const MAX_STEPS = 30_000;
const STEPS_PER_CHARACTER = 50;

/** What is left to match, as a linked list. */
interface Remainder {
  readonly node: AST.Element;
  readonly next: Remainder | undefined;
  /** For a quantifier: the rounds that it has made, and where the last one began. */
  readonly rounds?: number;
  readonly roundStart?: number;
}

type MatchState = readonly [remainder: Remainder | undefined, at: number];

const hasNestedRepeat = memoized((pattern: RegExp): boolean => {
  let depth = 0;
  let isNested = false;
  visitRegExpAST(treeOf(pattern), {
    onQuantifierEnter({ max }) {
      if (max > 1 && ++depth > 1) isNested = true;
    },
    onQuantifierLeave({ max }) {
      if (max > 1) depth--;
    },
  });
  return isNested;
});

const characterChecks = new WeakMap<AST.Node, RegExp>();

class StepCounter {
  stepsLeft: number;

  constructor(
    private readonly characters: readonly string[],
    private readonly flags: string,
  ) {
    this.stepsLeft = MAX_STEPS + STEPS_PER_CHARACTER * characters.length;
  }

  matches(alternatives: readonly AST.Alternative[], at: number): boolean {
    const stack = statesOf(alternatives, undefined, at).reverse();
    for (let state; this.stepsLeft-- > 0 && (state = stack.pop());) {
      if (!state[0]) return true;
      stack.push(...this.#statesAfter(state[0], state[1]).reverse());
    }
    return false;
  }

  /** In the order in which a RegExp tries them. */
  #statesAfter({ node, next, rounds = 0, roundStart }: Remainder, at: number): MatchState[] {
    switch (node.type) {
      case 'Group':
      case 'CapturingGroup':
        return statesOf(node.alternatives, next, at);
      case 'Quantifier': {
        if (at === roundStart && rounds > node.min) return [];
        const again = { node, next, rounds: rounds + 1, roundStart: at };
        const states: MatchState[] = [];
        if (rounds < node.max) states.push([{ node: node.element, next: again }, at]);
        if (rounds >= node.min) states.push([next, at]);
        return node.greedy ? states : states.reverse();
      }
      case 'Assertion':
        return this.#holds(node, at) ? [[next, at]] : [];
      case 'Backreference':
        return [[next, at]];
      default:
        if (!characterChecks.has(node)) characterChecks.set(node, new RegExp(node.raw, this.flags));
        return characterChecks.get(node)!.test(this.characters[at] ?? '') ? [[next, at + 1]] : [];
    }
  }

  #holds(node: AST.Assertion, at: number): boolean {
    if (node.kind === 'start') return at === 0;
    if (node.kind === 'end') return at === this.characters.length;
    return node.kind !== 'lookahead' || this.matches(node.alternatives, at) !== node.negate;
  }
}

function statesOf(
  alternatives: readonly AST.Alternative[],
  after: Remainder | undefined,
  at: number,
): MatchState[] {
  return alternatives.map(({ elements }) => [
    elements.reduceRight((next, node) => ({ node, next }), after),
    at,
  ]);
}

/** Whether one of the patterns may backtrack for too long on the value. */
export function isSlowToMatch(patterns: readonly RegExp[], value: unknown): boolean {
  if (typeof value !== 'string' || value.length <= MAX_SAFE_LENGTH) return false;
  return patterns.filter(hasNestedRepeat).some((pattern) => {
    const characters = [...value];
    const counter = new StepCounter(characters, pattern.flags);
    characters.some((_, at) => counter.matches(treeOf(pattern).alternatives, at));
    return counter.stepsLeft <= 0;
  });
}
