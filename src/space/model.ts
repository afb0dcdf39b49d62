import type { Dial, Domain } from './domains/domain';
import type { ListDomain } from './domains/list';

/** Gives the value of an axis. It is a function so that reads can be recorded. */
export type Read = (axis: number) => unknown;

/** A range of indexes, such as the axes of a nested matrix. `to` is not included. */
export type Span = [from: number, to: number];

/** Identifies one alternative of a `oneOf`: it is chosen where `axis` has the value `index`. */
export interface Guard {
  readonly axis: number;
  readonly index: number;
  /** The alternative that contains this `oneOf`, if any. */
  readonly outer: Guard | undefined;
}

export function isChosen(guard: Guard | undefined, read: Read): boolean {
  return !guard || read(guard.axis) === guard.index;
}

/** The choices that a callback is called on. */
export interface Combination {
  /** By axis. An axis in an alternative that is not chosen is *idle*, and holds `absent`. */
  readonly values: readonly unknown[];
  readonly read: Read;
  /** Gives the values as they are now, for ever, at less cost than a copy of them all. */
  snapshot?(): Read;
  /** The object that all calls share for a nested matrix; `undefined` if each may make its own. */
  readonly share: (span: Span, make: () => object) => object | undefined;
}

/** Is told what a callback reads from its argument. */
export interface Watcher {
  read(axis: number): void;
  /** The callback has returned, and something that kept its argument reads from it. */
  readLater?(axis: number): void;
  /** The callback read a nested matrix as an object, which it might keep in a value. */
  readNested?(span: Span, object?: object): void;
}

/** Gives the expressions that generated code has for an axis's value, and for any other value. */
export interface CodeWriter {
  readAxis(axis: number): string;
  value(value: unknown): string;
}

/** A call as expressions of generated code. Where `isUnsure` is true, `result` must not be used. */
export interface InlinedCall {
  readonly isUnsure: string;
  readonly result: string;
}

/** A user's function of the earlier choices. All the ways to call it give the same answer. */
export interface Callback<T> {
  /** About how many keys its argument has. */
  readonly width: number;
  /** Whether there are so many that `watch` is quicker than `run`. */
  readonly isWide: boolean;
  run(combination: Combination): T;
  watch(combination: Combination, watcher: Watcher): T;
  /**
   * Gives the answer for each value of `axis`, with the other axes as `others` has them. That is
   * `undefined` if the callback may have read an axis that is not `known`.
   */
  sweep(axis: number, others: Read, known: readonly boolean[]): (value: unknown) => T | undefined;
  inline(writer: CodeWriter): InlinedCall | undefined;
}

export interface FixedAxis {
  readonly name: string;
  readonly when?: Guard;
  readonly domain: Domain;
  /** Whether it is the axis of a `oneOf`, whose value is the index of an alternative. */
  readonly selects?: true;
  /** Whether each value is an array that the library makes: a permutation or a subset. */
  readonly arranges?: true;
  /** For values that the library puts together: two are the same if their parts are. */
  readonly partsOf?: (value: unknown) => readonly unknown[];
}

/** An axis whose values follow from earlier axes. */
export interface DependentAxis {
  readonly name: string;
  readonly when?: Guard;
  readonly domain?: undefined;
  /** The callback, as errors name it. */
  readonly what: string;
  readonly list: Callback<ListDomain>;
}

export type Axis = FixedAxis | DependentAxis;

/** What one axis adds to a `whereSum`, unless it is idle. The axis -1 stands for the constants. */
export interface Term {
  readonly axis: number;
  readonly weigh: (value: unknown) => number;
}

export interface Sum {
  /** Ascending by axis. */
  readonly terms: readonly Term[];
  readonly min: number;
  readonly max: number;
  /** The least and the most that the terms from each one on can add. Tracing fills it in. */
  remaining?: readonly (readonly [least: number, most: number])[];
}

export type Rule = {
  /** The rule as the user wrote it. */
  text(): string;
  /** The rule as errors name it. */
  what(): string;
  /** How many axes were declared before it. */
  readonly after: number;
  readonly when?: Guard;
} & (
  | { readonly callback: Callback<boolean> }
  /** The library's own code, which is safe on any values. */
  | { readonly test: (read: Read) => boolean; inline(writer: CodeWriter): InlinedCall | undefined }
  | { readonly sum: Sum }
);

/** All that decides which combinations a matrix has: its loops, outermost first, and its rules. */
export interface Model {
  readonly axes: readonly Axis[];
  /** In declaration order. */
  readonly rules: readonly Rule[];
}

/** One pass over the allowed combinations. The current one is on the dials. */
export interface Chooser {
  readonly dials: readonly Dial[];
  /** After `next`: the axes before this one are as they were. */
  readonly moved: number;
  /** The name of the axis whose value is marked as invalid. */
  readonly invalid?: string | undefined;
  /** Goes to the combination at `position`; false if there is none. Every pass starts with it. */
  seek(position: bigint): boolean;
  /** Goes from a combination to the following one; false at the end. */
  next(): boolean;
}

/** The allowed combinations, in order. `size` and `knownSize` answer as a source of rows does. */
export interface Space {
  size(cap?: bigint): bigint;
  knownSize(cap: bigint): bigint | undefined;
  open(): Chooser;
}

/** Whether an axis leaves no rows, whatever the others hold. It may pull one lazy value. */
export function isEmptyAxis(axis: Axis): boolean {
  return !axis.when && axis.domain?.size(1n) === 0n;
}

/** Whether every combination of the axes' values is allowed. */
export function isFree({ axes, rules }: Model): boolean {
  return rules.length === 0 && axes.every(({ domain, when }) => domain && !domain.invalid && !when);
}
