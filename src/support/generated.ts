/** Raising this saves compiling in a process with many kinds of matrix, and costs memory. */
const MAX_COMPILED = 100;

/** Functions by their text, so that a matrix that is declared again reuses optimised code. */
const compiled = new Map<string, (values: unknown[]) => unknown>();
let isForbidden = false;

/**
 * Compiles and runs a function body, in which `v0`, `v1`… are the values. Returns `undefined` where
 * the runtime forbids `new Function`, as under a Content-Security-Policy.
 */
export function runGenerated<T>(body: string, values: unknown[]): T | undefined {
  if (isForbidden) return undefined;
  // `var`, since a `let` or `const` that a closure reads is checked for initialisation each time.
  const source = values.map((_, i) => `var v${i}=values[${i}];`).join('') + body;
  // The callbacks' text is in the key, since V8 stops inlining where it has seen several callbacks.
  const texts = values.map((v) => typeof v === 'function' && Function.prototype.toString.call(v));
  const key = source + texts.join();
  try {
    if (compiled.size === MAX_COMPILED) compiled.clear();
    if (!compiled.has(key))
      compiled.set(key, new Function('values', `"use strict";${source}`) as never);
  } catch (thrown) {
    // A syntax error would be a fault in the source, and must not pass for a security policy.
    if (thrown instanceof SyntaxError) throw thrown;
    isForbidden = true;
    return undefined;
  }
  return compiled.get(key)!(values) as T;
}
