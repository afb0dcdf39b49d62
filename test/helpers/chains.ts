import { absent } from 'data-combinator';
import fc from 'fast-check';

// Random chains of builder calls, and the callbacks that they stand for.

/** All its instances look alike from outside. */
export class Money {
  currency = 'EUR';
  #amount;
  constructor(amount) {
    this.#amount = amount;
  }
  get amount() {
    return this.#amount;
  }
}

const objects = [{ k: 1 }, { k: 2 }, new Money(1), new Money(2), () => 'f', () => 'g'];
const primitive = fc.constantFrom(0, 1, 2, 'a', 'b', null, undefined, true);
const value = fc.oneof({ weight: 3, arbitrary: primitive }, fc.constantFrom(...objects));
const values = (least, most) => fc.array(value, { minLength: least, maxLength: most });
const picks = fc.array(fc.nat(20), { minLength: 1, maxLength: 3 });
const size = fc.option(fc.nat(3), { nil: undefined });
const styles = ['plain', 'plain', 'memoised', 'cloning', 'listing', 'writing', 'asking', 'deep'];
const style = fc.constantFrom(...styles);
const callback = { picks, salt: fc.nat(99), style };

const call = (kind, fields = {}) =>
  fc.record({ kind: fc.constant(kind), integerName: fc.nat(5).map((n) => n === 5), ...fields });

function calls(depth) {
  const kinds = [
    call('constant', { value }),
    call('defaults', { value: fc.constantFrom(1, { k: [3] }) }),
    [5, call('set', { values: values(1, 3), lazy: fc.boolean() })],
    call('set', { values: fc.array(fc.constantFrom(1, 2, absent), { maxLength: 3 }) }),
    [2, call('invalid', { values: values(0, 2), bad: values(1, 1) })],
    call('transient', { values: values(1, 2) }),
    [
      2,
      call('sequence', {
        min: fc.integer({ min: -1, max: 1 }),
        length: fc.nat(2),
        salt: fc.nat(4),
      }),
    ],
    call('permute', { values: values(0, 3), size }),
    call('combine', { values: values(0, 3), size }),
    call('merge', {
      records: fc.array(fc.tuple(value, fc.boolean()), { minLength: 1, maxLength: 3 }),
    }),
    [4, call('dependent', callback)],
    [5, call('where', callback)],
    call('exclude', { picks, value: primitive }),
    [2, call('whereSum', { picks, salt: fc.nat(99) })],
    call('lambda'),
    call('alias', { picks }),
  ];
  if (depth > 0) {
    const inner = calls(depth - 1);
    kinds.push([2, call('matrix', { calls: inner, list: fc.nat(3).map((n) => n === 3) })]);
    kinds.push([3, call('oneOf', { options: fc.array(inner, { minLength: 1, maxLength: 3 }) })]);
  }
  const weighted = kinds.map((kind) =>
    Array.isArray(kind) ? { weight: kind[0], arbitrary: kind[1] } : { weight: 1, arbitrary: kind },
  );
  return fc.array(fc.oneof(...weighted), { maxLength: depth === 2 ? 8 : 3, size: 'max' });
}

export const chainsUpTo = (most) => calls(2).filter((chain) => bound(chain) <= most);

/** Matrices nested two or three deep, and then callbacks that reach into them or ask for keys. */
export function deepChainsUpTo(most) {
  const few = fc.array(
    fc.oneof(
      { weight: 4, arbitrary: call('set', { values: values(2, 2), lazy: fc.constant(false) }) },
      call('set', { values: fc.constant([1, absent]) }),
      call('lambda'),
    ),
    { maxLength: 2 },
  );
  const around = (middle) => fc.tuple(few, middle, few).map((parts) => parts.flat());
  const nested = (depth) =>
    depth === 0 ? fc.oneof(few, calls(0)) : around(call('matrix', { calls: nested(depth - 1) }));
  const reaching = { ...callback, style: fc.constantFrom('deep', 'deep', 'asking') };
  const dependent = call('dependent', reaching);
  const readers = fc.array(fc.oneof(dependent, call('where', reaching)), { maxLength: 2 });
  return fc
    .tuple(fc.oneof(nested(2), nested(3)), dependent, readers)
    .map((parts) => parts.flat())
    .filter((chain) => bound(chain) <= most);
}

function bound(chain) {
  const sizes = { sequence: 3, permute: 6, combine: 8, merge: 3, dependent: 3, invalid: 3 };
  const sizeOf = (c) =>
    c.options?.reduce((sum, option) => sum + bound(option), 0) ??
    (c.calls ? bound(c.calls) : (sizes[c.kind] ?? (c.values?.length || 1)));
  return chain.reduce((n, c) => n * sizeOf(c), 1);
}

/**
 * Gives each call its name, and the names of the choices that it can see. The alternatives of a
 * fork share their names, so one name can be a set in one, a matrix in another and a lambda in a third.
 */
export function named(chain, prefix = '1', outer = [], outerPlain = [], outerSlots = []) {
  const earlier = [...outerSlots];
  const choices = [...outer];
  const plain = [...outerPlain];
  return chain.map((c, i) => {
    // Integer keys are listed in ascending order, which here is not that of their declaration.
    const name = c.integerName ? `${prefix}${9 - i}` : `s${prefix}${i}`;
    const targets = [...new Set(c.picks?.map((pick) => plain[pick % plain.length]))].filter(
      Boolean,
    );
    const result = {
      ...c,
      name,
      choices: [...choices],
      targets,
      paths: c.style && pathsIn(earlier),
    };
    if (c.calls) result.calls = named(c.calls, `${prefix}${i}`, choices, [], earlier);
    if (c.options)
      result.options = c.options.map((o) => named(o, `${prefix}${i}`, choices, plain, earlier));
    const slots = slotsOf(result);
    earlier.push(...slots);
    const isPlain = (s) => !['lambda', 'alias', 'matrix', 'permute', 'combine'].includes(s.kind);
    const names = slots.map((s) => s.name);
    const isDerived = (s) => ['lambda', 'alias'].includes(s.kind);
    choices.push(...names.filter((each) => !slots.some((s) => s.name === each && isDerived(s))));
    plain.push(...names.filter((each) => slots.every((s) => s.name !== each || isPlain(s))));
    return result;
  });
}

function slotsOf(c) {
  if (c.options) return c.options.flat().flatMap(slotsOf);
  const isRule = ['where', 'exclude', 'whereSum'].includes(c.kind);
  return isRule || (c.kind === 'alias' && c.targets.length === 0) ? [] : [c];
}

/** A text that differs where values, their hidden state or the order of keys do. */
export function textOf(data) {
  return JSON.stringify(data, (_, v) => {
    if (v instanceof Money) return `<Money ${v.amount}>`;
    if (typeof v === 'function') return `<function ${v()}>`;
    return v === undefined || v === absent ? `<${String(v)}>` : v;
  });
}

function hash(text) {
  let sum = 7;
  for (let i = 0; i < text.length; i++) sum = (sum * 31 + text.charCodeAt(i)) % 1_000_003;
  return sum;
}

/** Reads some slots, each chosen by what the last one held, and compares them by identity. */
function digest({ picks, salt, choices }, view) {
  let sum = salt;
  const read = [];
  for (const pick of choices.length > 0 ? picks : []) {
    const name = choices.at(-1 - ((pick + (pick % 2) * sum) % choices.length));
    const found = pick % 5 === 0 ? name in view : view[name];
    const isMember = read.some((earlier) => found?.members?.includes(earlier));
    sum = hash(`${sum}${read.indexOf(found)}${isMember}${textOf(found)}`);
    read.push(found);
  }
  return { sum, read };
}

/** The path to each of some slots, and to those nested in them, the deepest first. */
function pathsIn(slots) {
  const paths = slots.flatMap(({ name, calls }) => [
    [name],
    ...pathsIn(calls?.flatMap(slotsOf) ?? []).map((path) => [name, ...path]),
  ]);
  return paths.sort((a, b) => b.length - a.length);
}

/** The value at a path, read key by key. A key that is not there, as a lambda's, is not read. */
function valueAt(path, view) {
  return path.reduce((v, key) => (Object(v) === v && key in v ? v[key] : undefined), view);
}

/** Reads the deepest paths first, each chosen by what the last one held. */
function deepDigest({ picks, salt, paths }, view) {
  let sum = salt;
  const read = [];
  for (const [i, pick] of paths.length > 0 ? picks.entries() : []) {
    read.push(valueAt(paths[(i === 0 ? pick % 3 : pick + sum) % paths.length], view));
    sum = hash(`${sum}${textOf(read.at(-1))}`);
  }
  return { sum, read };
}

/** Whether each earlier slot has a key, at any depth, by `in` and by `Object.hasOwn`. */
function keysFound({ paths }, view) {
  return paths.map((path) => {
    const holder = Object(valueAt(path.slice(0, -1), view));
    return [path.at(-1) in holder, Object.hasOwn(holder, path.at(-1))];
  });
}

/** The same function, written in one of the ways that treat the argument as an ordinary object. */
function styled(c, fn) {
  const memo = new WeakMap();
  const ways = {
    plain: (r) => digest(c, r),
    memoised: (r) => memo.get(r) ?? memo.set(r, digest(c, r)).get(r),
    listing: (r) => digest({ ...c, salt: hash(Object.keys(r).join()) }, r),
    asking: (r) => digest({ ...c, salt: hash(keysFound(c, r).join()) }, r),
    deep: (r) => deepDigest(c, r),
    writing: (r) => {
      r.scratch = (r.scratch ?? 0) + 1;
      return digest({ ...c, salt: r.scratch }, r);
    },
    cloning(r) {
      try {
        return digest(c, structuredClone(r));
      } catch {
        return { sum: 1, read: [] };
      }
    },
  };
  return (r) => {
    c.log?.push(r);
    return fn(ways[c.style](r));
  };
}

export const acceptsFor = (c) => styled(c, ({ sum }) => sum % 5 !== 0);

/** `mark` makes a value invalid. */
export function listFor(c, mark) {
  const list = eagerListFor(c, mark);
  // A generator reads its argument only after it has been returned.
  return c.picks[0] % 4 === 3
    ? function* (r) {
        yield* list(r);
      }
    : list;
}

const eagerListFor = (c, mark) =>
  styled(c, ({ sum, read }) => {
    const members = read.find((found) => found?.members)?.members;
    const lists = [
      () => (sum % 2 ? [] : [1]),
      () => [2, 1, mark('z')],
      () => [1, 1, 'a'],
      () => [{ fresh: sum % 2 }, 3],
      () => [absent, 2],
      () => [new Money(sum % 3), new Money(5)],
      () => [{ run: () => sum % 3 }, () => 'h'],
      () => read.slice(0, 3),
      () => [{ members: read.slice(0, 2) }],
    ];
    return members ?? lists[(c.salt % 2 ? sum : c.salt / 2) % lists.length]();
  });

export const converterFor = ({ salt }) =>
  [
    (n) => n * 2,
    (n) => n * 2,
    (n) => new Money(n),
    (n) => () => n,
    (n) => ({ members: [{ n }, new Money(n), new Money(9)] }),
  ][salt];

export const weighFor = (c) => (v, name) => (hash(`${c.salt}${name}${textOf(v)}`) % 4) - 1;
export const boundsOf = ({ salt }) => [{ max: 1 }, { min: 0 }, { min: 1, max: 3 }][salt % 3];

export const recordsOf = (c) =>
  c.records.map(([v, wide], i) => (wide ? { [c.name]: v, [`${c.name}b`]: i } : { [c.name]: v }));

export const summary = (r, ctx) => hash(textOf([Object.entries(r), ctx.invalid]));
