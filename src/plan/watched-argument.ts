// The `r` of a watched callback, as a Proxy and as an object of getters. watch.ts says why both.

import { isChosen, type Read } from '../space/model';
import { absent } from '../values/markers';
import { defineOwn } from '../values/own-keys';
import type { Field } from './plan';
import { forbid, type ForbiddenKey } from './scope';
import type { View } from './slots';
import { chosenValue, plainView, type ResolvedScope } from './view';
import type { WatchedCall } from './watch';

// `structuredClone` is noticed when it reads a getter that the Proxy was not asked for. An object
// that may have no such getter left gets one under this key, for the length of the call.
export const TRIPWIRE = '\0';
/** Node prints what this method returns, where it would print `[Getter]` for each value. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Getters find their WatchedArgument on the inspect method, which saves a second hidden key. */
type GetterView = { [INSPECT]: (() => object) & { argument: WatchedArgument } };
/** A nested matrix in the argument, and its two forms once they have been made. */
type NestedArgument = { argument: WatchedArgument; proxy?: object; getters?: object };

/** Calls share their getter functions, so that V8 gives their objects one hidden class. */
const accessors = new Map<string, PropertyDescriptor>();

function accessorFor(name: string): PropertyDescriptor {
  let accessor = accessors.get(name);
  if (!accessor) {
    if (accessors.size > 10_000) accessors.clear();
    accessor = {
      get(this: GetterView) {
        return this[INSPECT].argument.readOwn(name);
      },
      set(this: object, value: unknown) {
        defineOwn(this, name, value);
      },
      enumerable: true,
      configurable: true,
    };
    accessors.set(name, accessor);
  }
  return accessor;
}

/** The prototype of an argument that inherits its values, and has no getter for each key. */
const PROXY_PROTOTYPE = /* @__PURE__ */ new Proxy(
  {},
  { get: (_, key, view: GetterView) => view[INSPECT].argument.lookUp(key, 'getters') },
);

/** To print a Proxy, Node finds this method on its target, and calls it on the Proxy. */
const PROXY_TARGET = {
  [INSPECT](): object {
    return { ...this };
  },
};

/** The argument of one call, or a nested matrix in it. It is the handler of its own Proxy. */
export class WatchedArgument implements ProxyHandler<object> {
  /** The keys whose values the Proxy was asked for. */
  private readonly keysRead: (string | symbol)[] = [];
  private wasListed = false;
  /** What the callback has stored in the Proxy. A key that it has deleted holds `absent`. */
  private written: Map<string | symbol, unknown> | undefined;
  private nested: Map<Field, NestedArgument> | undefined;

  constructor(
    private readonly call: WatchedCall,
    private readonly resolved: ResolvedScope,
  ) {}

  proxy(): View {
    return new Proxy(PROXY_TARGET, this) as View;
  }

  getters(): View {
    const { resolved, call, keysRead } = this;
    const view = (call.inheritsKeys ? Object.create(PROXY_PROTOTYPE) : {}) as object;
    const inspect = (): object => ({ ...(call.inheritsKeys ? this.proxy() : view) });
    inspect.argument = this;
    Object.defineProperty(view, INSPECT, { value: inspect });
    const names = call.inheritsKeys ? [] : this.names(call.peek);
    for (const name of names) Object.defineProperty(view, name, accessorFor(name));
    if (!call.inheritsKeys) forbid(view, resolved.forbidden, call.peek);
    // A callback that lists the keys would see the tripwire.
    const mayAddKey = call.isSecondCall && !this.wasListed;
    if (mayAddKey && (this.written || names.every((name) => keysRead.includes(name)))) {
      call.tripwired.push(Object.defineProperty(view, TRIPWIRE, accessorFor(TRIPWIRE)));
    }
    return view as View;
  }

  /** What a getter returns. To read a key that the Proxy was not asked for forces a retry. */
  readOwn(name: string): unknown {
    if (this.call.isSecondCall && !this.keysRead.includes(name)) this.retryPlain();
    return this.lookUp(name, 'getters');
  }

  get(_: object, key: string | symbol): unknown {
    if (key === INSPECT) return PROXY_TARGET[INSPECT];
    if (this.written?.has(key)) return this.hasKey(key) ? this.written.get(key) : undefined;
    if (!this.keysRead.includes(key)) this.keysRead.push(key);
    return this.lookUp(key, 'proxy');
  }

  has(_: object, key: string | symbol): boolean {
    return this.hasKey(key) || this.forbidden(key) !== undefined || key in Object.prototype;
  }

  ownKeys(): ArrayLike<string> {
    if (this.written) this.retryPlain();
    this.wasListed = this.call.askedAboutKeys = true;
    return this.names(this.call.read);
  }

  /** Describes a getter, so that listing the keys does not count as reading the values. */
  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const get = (): unknown => this.get(target, key);
    const enumerable = this.hasKey(key);
    return enumerable || this.forbidden(key) ? { get, enumerable, configurable: true } : undefined;
  }

  getPrototypeOf(): object {
    this.call.askedAboutKeys = true;
    return Object.prototype;
  }

  set(_: object, key: string | symbol, value: unknown): boolean {
    if (this.forbidden(key)) this.retryPlain();
    (this.written ??= new Map()).set(key, value);
    return (this.call.askedAboutKeys = true);
  }

  defineProperty(): never {
    return this.retryPlain();
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    return this.set(target, key, absent);
  }

  setPrototypeOf(): never {
    return this.retryPlain();
  }

  preventExtensions(): never {
    return this.retryPlain();
  }

  /** The value of a key. A nested matrix comes in the same `form` as the object around it. */
  lookUp(key: string | symbol, form: 'proxy' | 'getters'): unknown {
    const { call } = this;
    const field = typeof key === 'string' ? this.resolved.find(key, call.read) : undefined;
    if (!field?.child) {
      const value = field ? chosenValue(field, call.read) : absent;
      if (value !== absent) return value;
      return this.forbidden(key)?.get() ?? Reflect.get({}, key);
    }
    const inner = this.resolved.inside(field);
    let nested = (this.nested ??= new Map()).get(field);
    if (!nested) {
      const make = (): object => plainView(inner, call.peek, call.share);
      const shared = inner.isShared ? call.share(field.child.axes, make) : undefined;
      const plain = shared ?? (call.plainScopes.includes(inner) ? call.plain(inner) : undefined);
      nested = { argument: new WatchedArgument(call, inner), proxy: plain, getters: plain };
      this.nested.set(field, nested);
    }
    if (!nested[form]) {
      nested[form] = nested.argument[form]();
      call.watcher.readNested?.(field.child.axes, nested[form]);
    }
    return nested[form];
  }

  private retryPlain(): never {
    return this.call.retryPlain(this.resolved);
  }

  /** The keys that a plain copy would have, in its order. */
  private names(read: Read): readonly string[] {
    const { fields } = this.resolved;
    if (this.call.hasAllKeys) return fields.map(({ name }) => name);
    const record: Record<string, true> = Object.create(null);
    for (const field of fields) {
      if (!isChosen(field.when, read)) continue;
      if (field.optional && chosenValue(field, read) === absent) delete record[field.name];
      else record[field.name] = true;
    }
    return Object.keys(record);
  }

  private hasKey(key: string | symbol): boolean {
    const { read } = this.call;
    this.call.askedAboutKeys = true;
    if (this.written?.has(key)) return this.written.get(key) !== absent;
    const field = typeof key === 'string' ? this.resolved.find(key, read) : undefined;
    return field !== undefined && !(field.optional && chosenValue(field, read) === absent);
  }

  private forbidden(key: string | symbol): ForbiddenKey | undefined {
    const { read } = this.call;
    return this.resolved.forbidden.find(({ name, when }) => name === key && isChosen(when, read));
  }
}
