// Learns which axes a callback reads, while it gives the answer that it would give for a plain object.
//
// No one kind of object shows everything. Getters see each read of a value, but not `'key' in r`.
// A proxy sees that too, but `structuredClone` refuses it without a trace. So the call that counts
// gets an object of getters. Where a key can be missing, a call with a proxy goes first. If the
// second call then reads a key that the first did not, the callback copies that object natively:
// it is taken to read all of it, and gets a plain one.

import { type Combination, isChosen, type Read, type Watcher } from '../space/model';
import { absent } from '../values/markers';
import { defineOwn } from '../values/own-keys';
import type { Field } from './plan';
import { bar, type Barred, isCertain } from './scope';
import type { View } from './slots';
import { chosenValue, plainView, type ResolvedScope } from './view';

/** Node prints what this method gives, where it would print `[Getter]`. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom');
/** Stands where a copy would find no other key to read. */
const TRIPWIRE = '\0';
const STRAYED = Symbol();

type Watched = { [INSPECT]: (() => object) & { level: WatchedArgument } };

/** Getters are shared between calls, which keeps their objects on the engine's fast path. */
const accessors = new Map<string, PropertyDescriptor>();

function accessorFor(name: string): PropertyDescriptor {
  let accessor = accessors.get(name);
  if (!accessor) {
    if (accessors.size > 10_000) accessors.clear();
    accessor = {
      get(this: Watched) {
        return this[INSPECT].level.fetch(name);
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

/** The prototype of a view that has no getters of its own. */
const INHERITED = /* @__PURE__ */ new Proxy(
  {},
  { get: (_, key, view: Watched) => view[INSPECT].level.inherited(key) },
);

/** Node prints a proxy's target, and calls its method on the proxy. */
const TARGET = {
  [INSPECT](): object {
    return { ...this };
  },
};

/** Whether a getter for each key tells all that a callback can learn from its argument. */
export function gettersSuffice(sight: ResolvedScope): boolean {
  return (
    sight.barred.every(({ when }) => !when) &&
    sight.fields.every(
      (field) =>
        !field.optional &&
        isCertain(field, sight.scope) &&
        (!field.child || gettersSuffice(sight.inside(field))),
    )
  );
}

/** One watched call. It has its own copy of the values, since the callback may keep its argument. */
export class Watch {
  /** Whether the callback asked which keys there are, and not only for values. */
  wantsKeys = false;
  /** Whether the getters are being held to what the proxy was asked. */
  confirming = false;
  /** Whether each key is sure to be there. */
  isSimple = false;
  /** Whether a view need have no keys of its own, if the proxy was asked only for values. */
  mayInherit = false;
  /** The views that have a tripwire, which must not outlast the call. */
  readonly wired: object[] = [];
  readonly peek: Read;
  readonly read: Read;
  /** The objects that the callback copies natively or changes: the argument, or nested matrices. */
  readonly copied: ResolvedScope[] = [];
  private isOver = false;

  constructor(
    private readonly combination: Combination,
    readonly watcher: Watcher,
  ) {
    const values = combination.values.slice();
    this.peek = (axis) => values[axis];
    this.read = (axis) => (watcher.read(axis), values[axis]);
  }

  withGetters(sight: ResolvedScope, call: (view: View) => unknown): unknown {
    this.isSimple = true;
    try {
      return call(new WatchedArgument(this, sight).getters());
    } finally {
      this.isOver = true;
    }
  }

  withProxyFirst(
    sight: ResolvedScope,
    call: (view: View) => unknown,
    mayInherit: boolean,
  ): unknown {
    try {
      while (!this.copied.includes(sight)) {
        const level = new WatchedArgument(this, sight);
        const copies = this.copied.length;
        this.confirming = this.mayInherit = false;
        try {
          call(level.proxy());
        } catch {
          // The next call throws too, unless the proxy was the cause.
        }
        this.confirming = true;
        this.mayInherit = mayInherit && !this.wantsKeys;
        try {
          const result = this.copied.length > copies || call(level.getters());
          if (this.copied.length === copies) return result;
        } catch (thrown) {
          if (this.copied.length === copies) throw thrown;
        }
      }
      return call(this.plain(sight));
    } finally {
      this.confirming = false;
      this.isOver = true;
      for (const view of this.wired) Reflect.deleteProperty(view, TRIPWIRE);
    }
  }

  plain(sight: ResolvedScope): View {
    return plainView(sight, this.read, this.share);
  }

  /** To see a shared object is to see all of its choices. */
  readonly share: Combination['share'] = (span, make) => {
    this.watcher.opened?.(span);
    const shared = this.isOver ? undefined : this.combination.share(span, make);
    for (let axis = span[0]; shared && axis < span[1]; axis++) this.watcher.read(axis);
    return shared;
  };

  stray(sight: ResolvedScope): never {
    this.copied.push(sight);
    throw STRAYED;
  }
}

/** The argument of one call, or the choices of a nested matrix in it. It handles its own proxy. */
class WatchedArgument implements ProxyHandler<object> {
  /** The keys whose values the proxy was asked for. */
  private readonly asked: (string | symbol)[] = [];
  private wasListed = false;
  /** What the callback has stored in the proxy. A key that it has deleted is `absent`. */
  private written: Map<string | symbol, unknown> | undefined;
  private nested:
    Map<Field, { level: WatchedArgument; proxy?: object; getters?: object }> | undefined;

  constructor(
    private readonly watch: Watch,
    private readonly sight: ResolvedScope,
  ) {}

  proxy(): View {
    return new Proxy(TARGET, this) as View;
  }

  getters(): View {
    const { sight, watch } = this;
    const view = (watch.mayInherit ? Object.create(INHERITED) : {}) as object;
    const inspect = (): object => ({ ...(watch.mayInherit ? this.proxy() : view) });
    inspect.level = this;
    Object.defineProperty(view, INSPECT, { value: inspect });
    const names = watch.mayInherit ? [] : this.names(watch.peek);
    for (const name of names) Object.defineProperty(view, name, accessorFor(name));
    if (!watch.mayInherit) bar(view, sight.barred, watch.peek);
    if (
      watch.confirming &&
      !this.wasListed &&
      (this.written || names.every((name) => this.asked.includes(name)))
    ) {
      watch.wired.push(Object.defineProperty(view, TRIPWIRE, accessorFor(TRIPWIRE)));
    }
    return view as View;
  }

  /** What a getter gives. */
  fetch(name: string): unknown {
    if (this.watch.confirming && !this.asked.includes(name)) this.watch.stray(this.sight);
    return this.lookUp(name, 'getters');
  }

  inherited(key: string | symbol): unknown {
    return this.lookUp(key, 'getters');
  }

  get(_: object, key: string | symbol): unknown {
    if (key === INSPECT) return TARGET[INSPECT];
    if (this.written?.has(key)) return this.holds(key) ? this.written.get(key) : undefined;
    if (!this.asked.includes(key)) this.asked.push(key);
    return this.lookUp(key, 'proxy');
  }

  has(_: object, key: string | symbol): boolean {
    return this.holds(key) || this.barred(key) !== undefined || key in Object.prototype;
  }

  ownKeys(): ArrayLike<string> {
    if (this.written) this.watch.stray(this.sight);
    this.wasListed = this.watch.wantsKeys = true;
    return this.names(this.watch.read);
  }

  /** A getter, so that listing the keys does not count as reading the values. */
  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const get = (): unknown => this.get(target, key);
    const enumerable = this.holds(key);
    return enumerable || this.barred(key) ? { get, enumerable, configurable: true } : undefined;
  }

  getPrototypeOf(): object {
    this.watch.wantsKeys = true;
    return Object.prototype;
  }

  set(_: object, key: string | symbol, value: unknown): boolean {
    if (this.barred(key)) this.watch.stray(this.sight);
    (this.written ??= new Map()).set(key, value);
    return (this.watch.wantsKeys = true);
  }

  defineProperty(): never {
    return this.watch.stray(this.sight);
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    return this.set(target, key, absent);
  }

  setPrototypeOf(): never {
    return this.watch.stray(this.sight);
  }

  preventExtensions(): never {
    return this.watch.stray(this.sight);
  }

  /** The keys that are there, in the order of a plain view. */
  private names(read: Read): readonly string[] {
    const { fields } = this.sight;
    if (this.watch.isSimple) return fields.map(({ name }) => name);
    const record: Record<string, true> = Object.create(null);
    for (const field of fields) {
      if (!isChosen(field.when, read)) continue;
      if (field.optional && chosenValue(field, read) === absent) delete record[field.name];
      else record[field.name] = true;
    }
    return Object.keys(record);
  }

  private holds(key: string | symbol): boolean {
    const { read } = this.watch;
    this.watch.wantsKeys = true;
    if (this.written?.has(key)) return this.written.get(key) !== absent;
    const field = typeof key === 'string' ? this.sight.find(key, read) : undefined;
    return field !== undefined && !(field.optional && chosenValue(field, read) === absent);
  }

  private barred(key: string | symbol): Barred | undefined {
    const { read } = this.watch;
    return this.sight.barred.find(({ name, when }) => name === key && isChosen(when, read));
  }

  private lookUp(key: string | symbol, kind: 'proxy' | 'getters'): unknown {
    const { watch } = this;
    const field = typeof key === 'string' ? this.sight.find(key, watch.read) : undefined;
    if (!field?.child) {
      const value = field ? chosenValue(field, watch.read) : absent;
      if (value !== absent) return value;
      return this.barred(key)?.get() ?? Reflect.get({}, key);
    }
    const sight = this.sight.inside(field);
    let nested = (this.nested ??= new Map()).get(field);
    if (!nested) {
      const make = (): object => plainView(sight, watch.peek, watch.share);
      const shared = sight.isShared ? watch.share(field.child.axes, make) : undefined;
      const whole = shared ?? (watch.copied.includes(sight) ? watch.plain(sight) : undefined);
      nested = { level: new WatchedArgument(watch, sight), proxy: whole, getters: whole };
      this.nested.set(field, nested);
    }
    if (!nested[kind]) {
      nested[kind] = nested.level[kind]();
      watch.watcher.opened?.(field.child.axes, nested[kind]);
    }
    return nested[kind];
  }
}
