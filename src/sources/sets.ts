import { checkFunction, checkOptions, badArgument, isRecord } from '../values/checks';
import { isEqual, StructuralMap } from '../values/equality';
import { isObject, isPlain } from '../values/equality/kind';
import { keyCallback, pairCallback, type RowFn } from './callbacks';
import { checkFits, collect, each } from './collect';
import { keep } from './filter';
import { checkFinite, checkHeld } from './size';
import type { Feed, Source } from './source';
import { feedOf } from './iterables';

interface MembershipOptions {
  readonly key?: (row: unknown) => unknown;
  readonly equals?: (row: unknown, other: unknown) => unknown;
}

/** Reads another source, and gives the test for whether it has a row. */
type MembershipIndexer = (other: Source<unknown>) => RowFn<unknown, boolean>;

export function unique<T>(feed: Feed<T>, key?: (row: T) => unknown): Feed<T> {
  const keyOf = keyCallback('unique', key);
  return keep(feed, () => {
    const seen = new StructuralMap<true>();
    return (row, position) => {
      const before = seen.size;
      checkHeld('unique', seen.set(snapshot(keyOf(row, position)), true).size);
      return seen.size > before;
    };
  });
}

export function dedupe<T>(feed: Feed<T>, key?: (row: T) => unknown): Feed<T> {
  const keyOf = keyCallback('dedupe', key);
  return keep(feed, () => {
    let last: unknown;
    return (row, position) => {
      const next = keyOf(row, position);
      const isNew = position === 0 || !isEqual(last, next);
      if (isNew) last = snapshot(next);
      return isNew;
    };
  });
}

/** A shallow copy to compare later rows with, since the user may change the row itself. */
function snapshot(value: unknown): unknown {
  if (Array.isArray(value)) return value.slice();
  return isObject(value) && isPlain(value) ? { ...value } : value;
}

export function difference<T>(feed: Feed<T>, args: readonly unknown[]): Feed<T> {
  return keepByMembership('difference', feed, args, false);
}

export function intersection<T>(feed: Feed<T>, args: readonly unknown[]): Feed<T> {
  return keepByMembership('intersection', feed, args, true);
}

/** Keeps the rows that all the others have or, if not `wanted`, that none of them has. */
function keepByMembership<T>(
  method: string,
  feed: Feed<T>,
  args: readonly unknown[],
  wanted: boolean,
): Feed<T> {
  const last = args.at(-1);
  const hasOptions = isRecord(last) && isPlain(last);
  const index = indexerFor(method, hasOptions ? last : {});
  const others = (hasOptions ? args.slice(0, -1) : args).map(
    (other) => feedOf(other as Iterable<unknown>, method).source,
  );
  for (const other of others) checkFinite(method, other);
  const createTest = (): RowFn<T, boolean> => {
    const tests = others.map(index);
    return (row, position) => tests.every((has) => has(row, position) === wanted);
  };
  return keep(feed, createTest, others);
}

function indexerFor(method: string, options: MembershipOptions): MembershipIndexer {
  checkOptions(method, options, ['key', 'equals']);
  const { key, equals } = options;
  if (equals === undefined) return indexByKey(method, keyCallback(method, key));
  if (key !== undefined) throw badArgument(method, 'expected key or equals, not both', options);
  checkFunction(method, 'equals', equals);
  const matches = pairCallback(method, equals);
  return (other) => {
    const members = collect(method, other);
    return (row, position) => members.some((member) => matches(row, member, position));
  };
}

function indexByKey(method: string, keyOf: RowFn<unknown, unknown>): MembershipIndexer {
  return (other) => {
    checkFits(method, other);
    const keys = new StructuralMap<true>();
    each(method, other, (row, index) => checkHeld(method, keys.set(keyOf(row, index), true).size));
    return (row, position) => keys.has(keyOf(row, position));
  };
}
