/**
 * How many rows, or calls of one rule, a pass interprets before it generates code. A shorter pass
 * does not repay the compiling, and under a Content-Security-Policy a browser reports even an
 * attempt that is caught.
 */
export const ROWS_BEFORE_CODE = 4096;
