/** More would only lengthen the text, and an error may be its own cause. */
const MAX_INNER_ERRORS = 3;

/** None for what is not an error. One from another realm is no instance of this one's `Error`. */
export function errorName(thrown: unknown): string | undefined {
  const name = peek(thrown, 'name');
  const hasMessage = typeof peek(thrown, 'message') === 'string';
  return typeof name === 'string' && name && hasMessage ? name : undefined;
}

/** What an error wraps, nearest first: its `cause`, the `errors` of an `AggregateError`, and theirs. */
export function innerErrors(thrown: unknown): unknown[] {
  const found = new Set([thrown]);
  for (const error of found) {
    if (found.size > MAX_INNER_ERRORS) break;
    const name = errorName(error);
    if (name === undefined) continue;
    const errors = name === 'AggregateError' ? peek(error, 'errors') : undefined;
    const parts = Array.from({ length: MAX_INNER_ERRORS }, (_, i) => peek(errors, i));
    for (const inner of [peek(error, 'cause'), ...parts]) if (inner !== undefined) found.add(inner);
  }
  return [...found].slice(1, 1 + MAX_INNER_ERRORS);
}

/** Whether a test gave up because of the signal, which says nothing about its row. */
export function isAbort(thrown: unknown, reason: unknown): boolean {
  return [thrown, ...innerErrors(thrown)].some(
    (error) => error === reason || peek(error, 'name') === 'AbortError',
  );
}

/** A test may throw anything, even what throws when it is read. */
function peek(thrown: unknown, key: string | number): unknown {
  try {
    return (thrown as Record<string, unknown>)[key];
  } catch {
    return undefined;
  }
}
