import { anyOf, holds, not, type Condition } from './conditions';
import type { Parameter, Value } from './parameters';

type Key = Value['key'];

export type Relation = (left: Key, right: Key) => boolean;

/** They are tried in this order, so `<=` must come before `<`. */
export const RELATIONS: ReadonlyMap<string, Relation> = new Map<string, Relation>([
  ['=', (a, b) => a === b],
  ['<>', (a, b) => a !== b],
  ['<=', (a, b) => a <= b],
  ['>=', (a, b) => a >= b],
  ['<', (a, b) => a < b],
  ['>', (a, b) => a > b],
  ['LIKE', (text, pattern) => isLike([...`${text}`], [...`${pattern}`])],
]);

/**
 * PICT looks for rows that break a constraint, and negates `<` as `>=`. So an order with NaN,
 * for which both are false, breaks nothing, whether it is negated or not.
 */
export function orderWithNaN(test: Condition, compared: readonly Parameter[]): Condition {
  const unordered = compared
    .filter(({ values }) => values.some(({ key }) => Number.isNaN(key)))
    .map((parameter) => valueTest(parameter, ({ key }) => Number.isNaN(key)));
  if (unordered.length === 0) return test;
  const [passes, fails] = [test, not(test)].map((one) => anyOf([one, ...unordered]));
  return {
    reads: compared.map(({ name }) => name),
    holds: (row) => holds(passes, row),
    fails: (row) => holds(fails, row),
  };
}

export function valueTest(
  { name, values }: Parameter,
  accepts: (value: Value) => boolean,
): Condition {
  const accepted = new Set<unknown>(values.filter(accepts).map(({ value }) => value));
  return { reads: [name], holds: (row) => accepted.has(row[name]) };
}

export function comparison(left: Parameter, relation: Relation, right: Parameter): Condition {
  const [leftKeys, rightKeys] = [left, right].map(
    ({ values }) => new Map<unknown, Key>(values.map(({ value, key }) => [value, key])),
  );
  return {
    reads: [left.name, right.name],
    holds: (row) => relation(leftKeys.get(row[left.name])!, rightKeys.get(row[right.name])!),
  };
}

/** Matches `*` and `?`. It backtracks to the last `*` only, so its time is never exponential. */
function isLike(text: readonly string[], pattern: readonly string[]): boolean {
  let at = 0;
  let afterStar = -1;
  let starEnd = 0;
  for (let i = 0; i < text.length;) {
    if (pattern[at] === '*') [afterStar, starEnd] = [++at, i];
    else if (pattern[at] === '?' || pattern[at] === text[i]) [at, i] = [at + 1, i + 1];
    else if (afterStar < 0) return false;
    else [at, i] = [afterStar, ++starEnd];
  }
  return pattern.slice(at).every((character) => character === '*');
}
