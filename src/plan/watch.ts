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
// An argument with very many keys also gets the Proxy first, to learn if it can do without getters.

import type { Combination, Read, Watcher } from '../space/model';
import { callForReads } from './derived-reads';
import { timesCloned, TRIPWIRE } from './inheriting-view';
import { isAlwaysChosen } from './scope';
import type { View } from './slots';
import { plainView, type ResolvedScope } from './view';
import { WatchedArgument } from './watched-argument';

/** Thrown through the user's callback, to cut short a call that has to be made again. */
const RETRY = Symbol();

/** Whether the argument has the same keys in every call and lacks no derived slot, so that no Proxy is needed. */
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

/** Watches a callback on one combination. It copies the values, as the callback may keep `r`. */
export class WatchedCall {
  /** Whether the callback did more with a Proxy than read values: `in`, `Object.keys`, a write. */
  askedAboutKeys = false;
  /** Whether the call with getters is running, after a call with a Proxy. */
  isSecondCall = false;
  /** Whether every field in scope is sure to have a key. */
  hasAllKeys = false;
  /** Whether the argument inherits its values, which saves defining a getter for each key. */
  inheritsKeys = false;
  /** The objects that were given a TRIPWIRE key, which must be gone when the call ends. */
  readonly tripwired: object[] = [];
  /** Both give the value of an axis. `read` tells the watcher, and `peek` does not. */
  readonly peek: Read;
  readonly read: Read;
  /** The objects to pass as plain copies: the whole argument, or nested matrices in it. */
  readonly plainScopes: ResolvedScope[] = [];
  private isOver = false;

  constructor(
    private readonly combination: Combination,
    readonly watcher: Watcher,
  ) {
    const peek = (this.peek = combination.snapshot?.() ?? copyOf(combination));
    this.read = (axis) => (watcher.read(axis), peek(axis));
  }

  withGetters(resolved: ResolvedScope, fn: (view: View) => unknown): unknown {
    this.hasAllKeys = true;
    try {
      return fn(new WatchedArgument(this, resolved).getters());
    } finally {
      this.isOver = true;
    }
  }

  withProxy(resolved: ResolvedScope, fn: (view: View) => unknown, mayInherit: boolean): unknown {
    try {
      while (!this.plainScopes.includes(resolved)) {
        const argument = new WatchedArgument(this, resolved);
        // The callback may catch RETRY, so only a longer list shows that a retry is due.
        const plainBefore = this.plainScopes.length;
        this.isSecondCall = this.inheritsKeys = false;
        callForReads(fn, argument.proxy());
        this.isSecondCall = true;
        this.inheritsKeys = mayInherit && !this.askedAboutKeys;
        const clonedBefore = timesCloned;
        try {
          if (this.plainScopes.length === plainBefore) {
            const result = fn(argument.getters());
            if (!this.isRetryDue(plainBefore, clonedBefore)) return result;
          }
        } catch (thrown) {
          if (!this.isRetryDue(plainBefore, clonedBefore)) throw thrown;
        }
        // The retry has getters, which show what is cloned.
        this.askedAboutKeys ||= timesCloned > clonedBefore;
      }
      return fn(this.plain(resolved));
    } finally {
      this.isSecondCall = false;
      this.isOver = true;
      for (const view of this.tripwired)
        delete (view as Partial<Record<string, unknown>>)[TRIPWIRE];
    }
  }

  private isRetryDue(plainBefore: number, clonedBefore: number): boolean {
    const wasCloned = this.inheritsKeys && timesCloned > clonedBefore;
    return wasCloned || this.plainScopes.length > plainBefore;
  }

  plain(resolved: ResolvedScope): View {
    return plainView(resolved, this.read, this.share);
  }

  /** A nested matrix's object that calls share is plain, so all its axes count as read. */
  readonly share: Combination['share'] = (span, make) => {
    this.watcher.readNested?.(span);
    const shared = this.isOver ? undefined : this.combination.share(span, make);
    for (let axis = span[0]; shared && axis < span[1]; axis++) this.watcher.read(axis);
    return shared;
  };

  /** Abandons the running call. The next one gets a plain copy for this scope. */
  retryPlain(resolved: ResolvedScope): never {
    this.plainScopes.push(resolved);
    throw RETRY;
  }
}
