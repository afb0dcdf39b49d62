import { isObject } from '../../../values/equality/kind';
import type { Tree } from '../tree';

// GitHub turns each leaf of an entry of `include` or `exclude` into an expression, such as
// `matrix.node.version == 20`, and the entry matches where all are true. A missing key is null.

export type Equality = (left: unknown, right: unknown) => boolean;

/** `unknown` where the answer depends on the value of a `${{ … }}`. */
export type Match = boolean | 'unknown';

/** GitHub's `==`: text in any letter case, and different types as numbers, so `null == ''`. */
export const looselyEqual: Equality = (left, right) => {
  if (isObject(left) || isObject(right)) return false;
  if (typeof left !== 'string' || typeof right !== 'string') return Number(left) === Number(right);
  return left.length === right.length && left.toUpperCase() === right.toUpperCase();
};

/** The same, except that it tells `-v` from `-V`, and `3.1` from `3.10`. */
export const equalAsWritten: Equality = (left, right) =>
  isSpelt(left) && isSpelt(right) ? left === right : looselyEqual(left, right);

function isSpelt(value: unknown): boolean {
  return Boolean(value) && (typeof value === 'string' || typeof value === 'number');
}

/** An object or an array matches by the parts that `wanted` gives. */
export function match(value: unknown, wanted: unknown, equal: Equality): Match {
  if (value === wanted) return true;
  if (hasExpression(value) || hasExpression(wanted)) {
    if (mayBecomeEqual(value, wanted)) return 'unknown';
  }
  if (!isObject(wanted)) return equal(value, wanted);
  const holder = (isObject(value) ? value : {}) as Record<string, unknown>;
  return allMatch(
    Object.entries(wanted).map(([key, part]) => {
      const keys = Object.keys(holder);
      const own = keys.includes(key) ? key : keys.find((name) => looselyEqual(name, key));
      return match(own === undefined ? null : holder[own], part, equal);
    }),
  );
}

function allMatch(matches: readonly Match[]): Match {
  return !matches.includes(false) && (matches.includes('unknown') ? 'unknown' : true);
}

/** The value at `key`, with numbers again for the numerals that were kept as text. */
export function asGithubReads(tree: Tree, holder: object, key: string): unknown {
  const value = (holder as Record<string, unknown>)[key];
  if (tree.isNumeralAt(holder, key)) return Number.isNaN(Number(value)) ? value : Number(value);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.keys(value).map((k) => [k, asGithubReads(tree, value, k)]));
}

export function hasExpression(value: unknown): value is string {
  return typeof value === 'string' && value.includes('${{');
}

/** Judged by the text around the expressions: `ubuntu-${{ v }}` can never be `windows`. */
function mayBecomeEqual(left: unknown, right: unknown): boolean {
  const [expression, other] = hasExpression(left) ? [left, right] : [right as string, left];
  const [start, end] = fixedEnds(expression);
  if (isObject(other)) return start + end === '';
  if (typeof other !== 'string') return /^[-+.\d]*$/.test(start + end);
  const [otherStart, otherEnd] = fixedEnds(other);
  const isOpen = hasExpression(other);
  return (
    (otherStart.startsWith(start) || (isOpen && start.startsWith(otherStart))) &&
    (otherEnd.endsWith(end) || (isOpen && end.endsWith(otherEnd)))
  );
}

/** What stands before the first expression and after the last. Without any, all of the text. */
function fixedEnds(text: string): [start: string, end: string] {
  const upper = text.toUpperCase();
  return hasExpression(text) ? [upper.split('${{')[0], upper.split('}}').at(-1)!] : [upper, upper];
}
