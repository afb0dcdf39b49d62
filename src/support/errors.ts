/** The stable codes of a {@link CombinatorError}. */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'DUPLICATE_NAME'
  | 'INVALID_OVERWRITE'
  | 'UNRESOLVED_ALIAS'
  | 'ALIAS_CYCLE'
  | 'SHAPE_MISMATCH'
  | 'CALLBACK_FAILED'
  | 'TOO_LARGE'
  | 'TOO_DEEP'
  | 'RULE_TOO_WIDE'
  | 'FORBIDDEN_ROW'
  | 'STALE_COVER'
  | 'ALREADY_CONSUMED'
  | 'NO_ROWS'
  | 'IRREGULAR_CASES'
  | 'MALFORMED_CASES'
  | 'INVALID_FILE'
  | 'UNWRITABLE_VALUE'
  | 'FILE_FAILED'
  | 'UNSUPPORTED_SCHEMA'
  | 'ABORTED';

// A process may hold several copies of the class: ESM, CommonJS, and the file entry's.
const brand = Symbol.for('data-combinator.error');

/**
 * Everything the library throws. Branch on `code`; the message is for people.
 *
 * @example
 * if (error instanceof CombinatorError && error.code === 'TOO_LARGE') matrix.sample(100);
 */
export class CombinatorError extends Error {
  /** What went wrong, in a form that no release changes. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }

  static {
    Object.defineProperties(this.prototype, {
      name: { value: 'CombinatorError', writable: true, configurable: true },
      [brand]: { value: true },
    });
    Object.defineProperty(this, Symbol.hasInstance, {
      value(this: { prototype: object }, value: unknown): boolean {
        if (typeof value !== 'object' || value === null) return false;
        return Object.hasOwn(this.prototype, brand)
          ? brand in value
          : Object.prototype.isPrototypeOf.call(this.prototype, value);
      },
    });
  }
}

/** Wraps what a user's callback threw, as in `lambda("y")` (what) threw `at row 3` (where). */
export function callbackFailed(what: string, where: string, cause: unknown): CombinatorError {
  return new CombinatorError('CALLBACK_FAILED', `${what} threw ${where}: ${messageOf(cause)}`, {
    cause,
  });
}

/** The text of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  try {
    const message = (thrown as { message?: unknown } | null | undefined)?.message;
    return typeof message === 'string' ? message : String(thrown);
  } catch {
    return 'a value that has no text';
  }
}
