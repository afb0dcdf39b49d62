// The `r` of a watched callback, as a Proxy and as an object of getters. watch.ts says why both.

import { isChosen, type Read, type Span } from '../space/model';
import { absent } from '../values/markers';
import { defineOwn } from '../values/own-keys';
import { DerivedReadError } from './derived-reads';
import { InheritingView, INSPECT, TRIPWIRE } from './inheriting-view';
import type { Field } from './plan';
import { forbid } from './scope';
import type { View } from './slots';
import { chosenValue, plainView, type ResolvedScope } from './view';
import type { WatchedCall } from './watch';

/** Getters find their WatchedArgument on the inspect method, which saves a second hidden key. */
type GetterView = { [INSPECT]: (() => object) & { argument: WatchedArgument } };
type ArgumentForm = 'proxy' | 'getters';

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

/** To print a Proxy, Node finds this method on its target, and calls it on the Proxy. */
const PROXY_TARGET = {
  [INSPECT](): object {
    return { ...this };
  },
};

/** The argument of one call, or a nested matrix in it. It is the handler of its own Proxy. */
export class WatchedArgument implements ProxyHandler<object> {
  /** The keys whose values the Proxy was asked for. Only an object of getters needs to know. */
  private keysRead: Set<string | symbol> | undefined = undefined;
  /** The keys that `in` or `Object.hasOwn` found. An argument that inherits must own these. */
  private keysFound: Set<string> | undefined = undefined;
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
    const { inheritsKeys, isSecondCall } = this.call;
    if (!inheritsKeys) return this.#withOwnGetters();
    const lookUp = (key: string | symbol): unknown =>
      key === INSPECT ? this.#inspector(() => this.proxy()) : this.#lookUp(key, 'getters');
    const view = new InheritingView(lookUp, isSecondCall) as object;
    for (const name of this.keysFound ?? []) Object.defineProperty(view, name, accessorFor(name));
    if (isSecondCall) this.call.tripwired.push(view);
    return view as View;
  }

  #withOwnGetters(): View {
    const { resolved, call, keysRead } = this;
    const view = {};
    Object.defineProperty(view, INSPECT, { value: this.#inspector(() => view) });
    const names = this.#names(call.peek);
    for (const name of names) Object.defineProperty(view, name, accessorFor(name));
    forbid(view, resolved.forbidden);
    // `structuredClone` is noticed when it runs a getter that the Proxy was not asked for. If there
    // may be none left, one is added for this call, unless the callback lists the keys.
    const mayAddKey = call.isSecondCall && !this.wasListed;
    if (mayAddKey && (this.written || names.every((name) => keysRead?.has(name)))) {
      call.tripwired.push(Object.defineProperty(view, TRIPWIRE, accessorFor(TRIPWIRE)));
    }
    return view as View;
  }

  #inspector(view: () => object): GetterView[typeof INSPECT] {
    const inspect = (): object => ({ ...view() });
    inspect.argument = this;
    return inspect;
  }

  /** What a getter returns. To read a key that the Proxy was not asked for forces a retry. */
  readOwn(name: string): unknown {
    const { isSecondCall, inheritsKeys } = this.call;
    if (isSecondCall && !inheritsKeys && !this.keysRead?.has(name)) this.#retryPlain();
    return this.#lookUp(name, 'getters');
  }

  get(_: object, key: string | symbol): unknown {
    if (key === INSPECT) return PROXY_TARGET[INSPECT];
    if (this.written?.has(key)) return this.#hasKey(key) ? this.written.get(key) : undefined;
    if (!this.call.inheritsKeys) (this.keysRead ??= new Set()).add(key);
    return this.#lookUp(key, 'proxy');
  }

  has(_: object, key: string | symbol): boolean {
    return this.#hasKey(key) || key in Object.prototype;
  }

  ownKeys(): ArrayLike<string> {
    if (this.written) this.#retryPlain();
    this.wasListed = this.call.needsOwnKeys = true;
    return this.#names(this.call.read);
  }

  /** Describes a getter, so that listing the keys does not count as reading the values. */
  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const get = (): unknown => this.get(target, key);
    return this.#hasKey(key) ? { get, enumerable: true, configurable: true } : undefined;
  }

  getPrototypeOf(): object {
    this.call.needsOwnKeys = true;
    return Object.prototype;
  }

  set(_: object, key: string | symbol, value: unknown): boolean {
    (this.written ??= new Map()).set(key, value);
    return (this.call.needsOwnKeys = true);
  }

  defineProperty(): never {
    return this.#retryPlain();
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    return this.set(target, key, absent);
  }

  setPrototypeOf(): never {
    return this.#retryPlain();
  }

  preventExtensions(): never {
    return this.#retryPlain();
  }

  /** The value of a key. A nested matrix comes in the same `form` as the object around it. */
  #lookUp(key: string | symbol, form: ArgumentForm): unknown {
    const { read } = this.call;
    const field = typeof key === 'string' ? this.resolved.find(key, read) : undefined;
    if (field?.child) return this.#nestedIn(field, field.child.axes, form);
    const value = field ? chosenValue(field, read) : absent;
    return value === absent ? this.#missing(key, form) : value;
  }

  #missing(key: string | symbol, form: ArgumentForm): unknown {
    const { read } = this.call;
    const isAsked = ({ name, when }: Field): boolean => name === key && isChosen(when, read);
    const derived = form === 'proxy' && this.resolved.derived.find(isAsked);
    if (derived) throw new DerivedReadError(derived);
    return Reflect.get({}, key);
  }

  #nestedIn(field: Field, axes: Span, form: ArgumentForm): object {
    const { call } = this;
    const inner = this.resolved.inside(field);
    let nested = (this.nested ??= new Map()).get(field);
    if (!nested) {
      const make = (): object => plainView(inner, call.peek, call.share);
      const shared = inner.isShared ? call.share(axes, make) : undefined;
      const plain = shared ?? (call.plainScopes.includes(inner) ? call.plain(inner) : undefined);
      nested = { argument: new WatchedArgument(call, inner), proxy: plain, getters: plain };
      this.nested.set(field, nested);
    }
    if (!nested[form]) {
      nested[form] = nested.argument[form]();
      call.watcher.readNested?.(axes, nested[form]);
    }
    return nested[form];
  }

  #retryPlain(): never {
    return this.call.retryPlain(this.resolved);
  }

  /** The keys that a plain copy would have, in its order. */
  #names(read: Read): readonly string[] {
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

  #hasKey(key: string | symbol): boolean {
    const { read } = this.call;
    if (this.written?.has(key)) return this.written.get(key) !== absent;
    // To look a forbidden key up throws, and only an argument with own keys has those.
    if (this.resolved.forbidden.length > 0) this.call.needsOwnKeys = true;
    const field = typeof key === 'string' ? this.resolved.find(key, read) : undefined;
    if (!field || (field.optional && chosenValue(field, read) === absent)) return false;
    if (this.call.inheritsKeys) (this.keysFound ??= new Set()).add(field.name);
    return true;
  }
}
