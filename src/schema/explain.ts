import { formatCount } from '../support/limits';
import { describeProblem, type SchemaProblem } from './problem';

const MAX_LEFT_OUT_SHOWN = 200;

type Method = (...args: unknown[]) => unknown;

/** Adds `text` to `explain()`, on the matrix and on each matrix that its methods make. */
function withExplanation<T extends object>(matrix: T, text: string): T {
  const methods = Object.getPrototypeOf(matrix) as Record<string, Method>;
  for (const name of Object.getOwnPropertyNames(methods)) {
    if (name === 'constructor') continue;
    const value: Method = (...args) => {
      const result = methods[name].apply(matrix, args);
      if (name === 'explain') return `${result as string}\n${text}`;
      return Object.prototype.isPrototypeOf.call(methods, result as object)
        ? withExplanation(result as object, text)
        : result;
    };
    Object.defineProperty(matrix, name, { value, writable: true, configurable: true });
  }
  return matrix;
}

export function explainingLeftOut<T extends object>(
  matrix: T,
  leftOut: readonly SchemaProblem[],
): T {
  if (leftOut.length === 0) return matrix;
  const lines = leftOut.slice(0, MAX_LEFT_OUT_SHOWN).map(describeProblem);
  if (leftOut.length > MAX_LEFT_OUT_SHOWN)
    lines.push(`and ${formatCount(leftOut.length - MAX_LEFT_OUT_SHOWN)} more`);
  return withExplanation(matrix, ['Left out:', ...lines].join('\n  '));
}
