// Learns which axes a rule or dependent axis reads, so that its answer can be reused wherever those
// have the same values (dynamic dependency tracking). The invariant: the answer is the one that a
// new plain object would get, and every axis that it depends on is reported.
//
// Each simpler way gets some callback wrong:
//
// 1. Parse its source. That does not show what another function, or a computed key, reads:
//      .where((r) => isValid(r))
// 2. Pass a plain copy. The answer is right but no read is seen, so all 30 axes count as read, and
//    this runs 2 ** 30 times where twice would do:
//      combine().sets(thirtyFlags).where((r) => r.first)
// 3. Pass one Proxy, or one object of getters, to every call. A cache keyed by `r` then repeats its
//    first answer, and a closure that keeps `r` sees the values of a later combination:
//      .where((r) => cache.get(r) ?? cache.set(r, r.x > 1).get(r))
//      .set('getX', (r) => [() => r.x])
// 4. Pass a new object of getters. A test for a key runs no getter, so `x` seems unread, and the
//    answer for 1 is reused for `absent`:
//      .set('x', [1, absent]).where((r) => 'x' in r)
// 5. Pass a new Proxy. It sees `in`, but `structuredClone` throws on it without running a trap. If
//    the callback catches that, it gives a wrong answer and nothing shows it:
//      .where((r) => { try { return structuredClone(r).x > 1; } catch { return true; } })
//
// So the answer comes from a new object of getters (4), which is enough if no key can be missing.
// Otherwise a call with a new Proxy (5) goes first, to report tests for keys, and its answer is
// dropped. If the second call then reads a key that the first did not, the Proxy changed what the
// callback did. It is run again with a plain copy (2) of that object, all of which counts as read.
// An argument with very many keys also gets the Proxy first, to learn if it can do without getters
// (inheriting-view.ts), and so does a rule that follows a lambda (derived-reads.ts).

import type { Combination, Read, Watcher } from '../space/model';
import { callForReads } from './derived-reads';
import { cloneAttempts, TRIPWIRE } from './inheriting-view';
import { isAlwaysChosen } from './scope';
import type { View } from './slots';
import { plainView, type ResolvedScope } from './view';
import { WatchedArgument } from './watched-argument';

/** Thrown through the user's callback, to cut short a call that has to be made again. */
const RETRY = Symbol();

/** Whether no Proxy is needed: every call has the same keys, and no derived slot can be read. */
export function gettersSuffice(resolved: ResolvedScope): boolean {
  return (
    resolved.derived.length === 0 &&
    resolved.fields.every(
      (field) =>
        !field.optional &&
        isAlwaysChosen(field, resolved.scope) &&
        (!field.child || gettersSuffice(resolved.inside(field))),
    )
  );
}

function copyOf({ values }: Combination): Read {
  const copy = values.slice();
  return (axis) => copy[axis];
}

/** Watches a callback on one combination. */
export class WatchedCall {
  /** Whether the callback did more than ask for keys by name: `Object.keys`, a write or a clone. */
  needsOwnKeys = false;
  /** Whether the call with getters is running, after a call with a Proxy. */
  isSecondCall = false;
  /** Whether every field in scope is sure to have a key. */
  hasAllKeys = false;
  /** Whether the argument inherits its values, which saves defining a getter for each key. */
  inheritsKeys = false;
  /** The objects to pass as plain copies: the whole argument, or nested matrices in it. */
  plainScopes: readonly ResolvedScope[] = [];
  /** The objects that were given a TRIPWIRE key, which must be gone when the call ends. */
  readonly tripwired: { [TRIPWIRE]?: unknown }[] = [];
  /** Set when the call ends, since the callback may have kept `r`, and the combination moves on. */
  private finalValues: Read | undefined = undefined;

  constructor(
    private readonly combination: Combination,
    readonly watcher: Watcher,
  ) {}

  /** Gives the value of an axis, and tells the watcher. */
  readonly read: Read = (axis) => {
    if (this.finalValues) this.watcher.readLater?.(axis);
    else this.watcher.read(axis);
    return this.peek(axis);
  };

  /** Like `read`, without telling the watcher. */
  get peek(): Read {
    return this.finalValues ?? this.combination.read;
  }

  private end(): void {
    const { combination } = this;
    this.isSecondCall = false;
    this.finalValues = combination.snapshot?.() ?? copyOf(combination);
    for (const view of this.tripwired) delete view[TRIPWIRE];
  }

  withGetters<T>(resolved: ResolvedScope, fn: (view: View) => T): T {
    this.hasAllKeys = true;
    try {
      return fn(new WatchedArgument(this, resolved).getters());
    } finally {
      this.end();
    }
  }

  withProxy<T>(resolved: ResolvedScope, fn: (view: View) => T, mayInherit: boolean): T {
    try {
      do {
        const argument = new WatchedArgument(this, resolved);
        // The callback may catch RETRY, so only a new list shows that a retry is due.
        const { plainScopes } = this;
        const attemptsBefore = cloneAttempts;
        this.isSecondCall = false;
        this.inheritsKeys = mayInherit && !this.needsOwnKeys;
        callForReads(fn, argument.proxy());
        this.isSecondCall = true;
        try {
          if (this.#isRetryDue(plainScopes, attemptsBefore)) continue;
          const result = fn(argument.getters());
          if (!this.#isRetryDue(plainScopes, attemptsBefore)) return result;
        } catch (thrown) {
          if (!this.#isRetryDue(plainScopes, attemptsBefore)) throw thrown;
        }
      } while (!this.plainScopes.includes(resolved));
      return fn(this.plain(resolved));
    } finally {
      this.end();
    }
  }

  /**
   * Whether to call again: some object must be plain, or the keys were inherited but must be own.
   * It also records an attempt to clone, which needs own keys.
   */
  #isRetryDue(plainScopes: readonly ResolvedScope[], attemptsBefore: number): boolean {
    if (this.inheritsKeys && cloneAttempts > attemptsBefore) this.needsOwnKeys = true;
    return this.plainScopes !== plainScopes || (this.inheritsKeys && this.needsOwnKeys);
  }

  plain(resolved: ResolvedScope): View {
    return plainView(resolved, this.read, this.share);
  }

  /** A nested matrix's object that calls share is plain, so all its axes count as read. */
  readonly share: Combination['share'] = (span, make) => {
    this.watcher.readNested?.(span);
    const shared = this.finalValues ? undefined : this.combination.share(span, make);
    for (let axis = span[0]; shared && axis < span[1]; axis++) this.watcher.read(axis);
    return shared;
  };

  /** Abandons the running call. The next one gets a plain copy for this scope. */
  retryPlain(resolved: ResolvedScope): never {
    this.plainScopes = [...this.plainScopes, resolved];
    throw RETRY;
  }
}
