// A rule runs before the lambdas, so its `r` has no key for one. Reading such a key is a mistake,
// and should throw where `undefined` would silently drop rows. But nothing on `r` can do that
// unnoticed: a getter shows in `'id' in r`, a prototype fails a strict deep comparison, and a Proxy
// cannot be cloned. So the callback first runs on a Proxy that only looks for the mistake, and its
// answer comes from a second call, on a plain object.

import { show } from '../values/show';
import type { Field } from './plan';

export class DerivedReadError extends TypeError {
  constructor({ path }: Field) {
    super(
      `a rule or dependent axis cannot read the derived slot ${show(path)}, which gets its ` +
        'value later. To select by it, use filter().',
    );
  }
}

class DerivedReadTrap implements ProxyHandler<Record<PropertyKey, unknown>> {
  constructor(private readonly derived: readonly Field[]) {}

  get(view: Record<PropertyKey, unknown>, key: string | symbol): unknown {
    const value = view[key];
    if (value !== undefined) return value;
    const field = this.derived.find(({ name }) => name === key);
    if (field && !Object.hasOwn(view, key)) throw new DerivedReadError(field);
    return value;
  }
}

/** The view as a Proxy that throws when one of the `derived` slots is read. */
export function trapDerived(view: object, derived: readonly Field[]): object {
  return new Proxy(view, new DerivedReadTrap(derived));
}

/** Throws only a `DerivedReadError`. It drops other errors, which the Proxy may have caused. */
export function callForReads<View>(fn: (view: View) => unknown, proxy: View): void {
  try {
    fn(proxy);
  } catch (thrown) {
    if (thrown instanceof DerivedReadError) throw thrown;
  }
}
