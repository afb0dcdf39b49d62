// Builds a factory's objects from a matrix, with a cache of compiled builds. The cache's key is the
// overridden paths, the mode of each, and the `oneOf` alternatives that match. Calls that differ
// only in their values so share one compiled build.

import type { Draft } from '../plan/draft';
import { slotsNamed } from '../plan/layout';
import { describeChoices, toUserError } from '../space/callback-failure';
import { CombinatorError } from '../support/errors';
import { CompiledBuild } from './compiled-build';
import type { PlainObject } from './copy';
import type { Counter } from './counter';
import { type ForkMatches, matchAlternatives, matchKeyOf, UNCACHEABLE } from './match-alternatives';
import { indexNames, type NameIndex, sharedObjectsIn } from './name-index';
import type { ObjectBuilder } from './object-builder';
import { type Override, type ParsedOverrides, parseOverrides } from './parse-overrides';
import { writableCopy } from './writable-copy';

/** The cache is emptied after this many entries. Raising it costs memory, and saves compiling. */
const MAX_CACHED = 256;

/** The cache is a trie, so that a call finds its entry without building a string for the key. */
class CacheNode {
  /** Unset while it runs, since a lambda may call the same factory with the same key. */
  compiled: CompiledBuild | undefined;
  matches: ForkMatches | undefined;
  /** The entry for the alternatives that overrides with these match keys were found to match. */
  matchedNode: CacheNode | undefined;
  private readonly children = new Map<unknown, CacheNode>();

  child(step: unknown): CacheNode {
    let node = this.children.get(step);
    if (!node) this.children.set(step, (node = new CacheNode()));
    return node;
  }
}

/** Steps in the trie. They are negative, so that none is taken for a name or an invalid value. */
const MARKS = { shared: -1, patch: -2, end: -3, matches: -4, matchKeys: -5 };

export class MatrixBuilder implements ObjectBuilder<ParsedOverrides> {
  readonly mergesIntoInstances = false;
  private cache = new CacheNode();
  private cachedCount = 0;
  private cachedNames: NameIndex | undefined;
  private cachedShared: ReadonlySet<unknown> | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly counter: Counter,
  ) {}

  private get names(): NameIndex {
    return (this.cachedNames ??= indexNames([this.draft.layout()]));
  }

  get shared(): ReadonlySet<unknown> {
    return (this.cachedShared ??= sharedObjectsIn(this.names));
  }

  isTransient(name: string): boolean {
    return slotsNamed(this.draft.layout(), name).some(({ transient }) => transient);
  }

  parse(method: string, overrides: PlainObject | undefined): ParsedOverrides {
    return parseOverrides(method, overrides, this.names);
  }

  /** A matrix makes each row anew, so only a frozen one needs a copy. */
  writable(row: object): object | undefined {
    return Object.isFrozen(row) ? writableCopy(row) : row;
  }

  /** Builds the matrix's row at `index` under the overrides. */
  build(overrides: ParsedOverrides, index: number, listId?: object): unknown {
    const counts = this.counter.current();
    let node: CacheNode | undefined;
    let compiled: CompiledBuild | undefined;
    let number = -1;
    try {
      node = this.#withMatches(nodeFor(this.cache, overrides.top), overrides);
      compiled = node.compiled;
      node.compiled = undefined;
      compiled ??= this.#compile(overrides, node.matches);
      if (!compiled.choose(overrides, index, listId)) throw noRowsError(overrides);
      // Counted before building, so that objects which its lambdas build get later numbers.
      number = counts.objects++;
      return compiled.build(counts, number);
    } catch (thrown) {
      if (number < 0) throw toUserError(thrown, `at object ${counts.objects}`);
      // A failed build gives its number back, unless a later one has been taken.
      if (counts.objects === number + 1) counts.objects = number;
      throw toUserError(thrown, `at object ${number}`, () => compiled!.describeRow());
    } finally {
      if (node) node.compiled = compiled;
    }
  }

  /** Extends the key with the matching alternatives, which are cached by the values' match keys. */
  #withMatches(pathsNode: CacheNode, overrides: ParsedOverrides): CacheNode {
    let keysNode: CacheNode | undefined;
    let isCacheable = true;
    for (const { info, value } of overrides.all) {
      if (!info?.inFork) continue;
      const key = matchKeyOf(value, info);
      isCacheable &&= key !== UNCACHEABLE;
      keysNode = (keysNode ?? pathsNode.child(MARKS.matchKeys)).child(key);
    }
    if (!keysNode) return pathsNode;
    if (isCacheable && keysNode.matchedNode) return keysNode.matchedNode;
    if (!keysNode.matchedNode) this.#countCacheEntry();
    const matches = matchAlternatives(this.draft.layout(), overrides.top);
    keysNode.matchedNode = pathsNode.child(MARKS.matches).child([...matches].join(';'));
    keysNode.matchedNode.matches = matches;
    return keysNode.matchedNode;
  }

  #countCacheEntry(): void {
    if (++this.cachedCount % MAX_CACHED === 0) this.cache = new CacheNode();
  }

  #compile(overrides: ParsedOverrides, matches: ForkMatches | undefined): CompiledBuild {
    this.#countCacheEntry();
    return new CompiledBuild(this.draft.layout(), overrides, matches);
  }
}

function nodeFor(node: CacheNode, overrides: readonly Override[]): CacheNode {
  for (const { name, mode, inner } of overrides) {
    node = node.child(name);
    if (mode !== 'whole') node = node.child(typeof mode === 'number' ? mode : MARKS[mode]);
    if (inner) node = nodeFor(node, inner).child(MARKS.end);
  }
  return node;
}

function noRowsError({ method, top }: ParsedOverrides): CombinatorError {
  const problem =
    top.length > 0
      ? `the rules allow no row with ${describeChoices(top)}. Change an override, or loosen a rule.`
      : 'the matrix has no rows. Look for an empty set, or for rules that allow nothing.';
  return new CombinatorError('NO_ROWS', `${method}: ${problem}`);
}
