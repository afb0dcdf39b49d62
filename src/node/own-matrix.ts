import { combine, type Matrix } from 'data-combinator';
import { badArgument } from '../values/checks';
import { DRAFT } from '../values/markers';

/** The matrix may be from another release, and this entry knows the insides of its own only. */
export function ownCopyOf(method: string, matrix: unknown): Matrix {
  const draft = (matrix as { [DRAFT]?: unknown } | null | undefined)?.[DRAFT];
  if (draft) return new (combine().constructor as new (draft: unknown) => Matrix)(draft);
  const advice = 'Pass the matrix itself, and not its cover() or other rows.';
  throw badArgument(method, 'the second argument must be a matrix', matrix, advice);
}
