/** How many wrapped errors to follow. Raising it lengthens the report's text. */
const MAX_INNER_ERRORS = 3;

/** The name of an error, or `undefined`. `instanceof` would miss errors from another realm. */
export function errorName(thrown: unknown): string | undefined {
  const name = peek(thrown, 'name');
  const hasMessage = typeof peek(thrown, 'message') === 'string';
  return typeof name === 'string' && name && hasMessage ? name : undefined;
}

/** What an error wraps, nearest first: its `cause`, an `AggregateError`'s `errors`, and theirs. */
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

/** Reads a property safely: a test may throw anything, even an object whose getters throw. */
function peek(thrown: unknown, key: string | number): unknown {
  try {
    return (thrown as Record<string, unknown>)[key];
  } catch {
    return undefined;
  }
}
