// Each contender returns a function that does its work once. Every row escapes through `keep`.
import { combine } from 'data-combinator';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const [A, B, C, D, E, F] = range(6).map((axis) => range(10).map((i) => axis * 10 + i));
const axes = { a: A, b: B, c: C, d: D, e: E, f: F };
const lists = Object.values(axes);
const sixAxes = (options) => combine(options).sets(axes);

export const sink = { rows: new Array(1024).fill({}), count: 0 };

function keep(row) {
  sink.rows[sink.count++ & 1023] = row;
}

function keepAll(rows) {
  sink.rows[0] = rows;
  sink.count += rows.length;
}

function loop(rows) {
  for (const row of rows) keep(row);
}

function byHand(visit) {
  for (const a of A)
    for (const b of B)
      for (const c of C)
        for (const d of D) for (const e of E) for (const f of F) visit({ a, b, c, d, e, f });
}

function ruledByHand(accepts) {
  return () => () => {
    for (const a of A)
      for (const b of B)
        for (const c of C)
          for (const d of D)
            for (const e of E) for (const f of F) if (accepts(a, f)) keep({ a, b, c, d, e, f });
  };
}

const listFor = (a) => F.filter((f) => f !== a + 50);

function dependentByHand() {
  for (const a of A)
    for (const b of B)
      for (const c of C)
        for (const d of D)
          for (const e of E) for (const f of listFor(a)) keep({ a, b, c, d, e, f });
}

function skippingByHand() {
  for (const a of A)
    for (const b of B)
      for (const c of C)
        for (const d of D)
          for (const e of E) for (const f of A) if (f !== a) keep({ a, b, c, d, e, f });
}

class Order {
  a = 0;
  b = 0;
  c = 0;
  d = 0;
  inner = null;
  sum = 0;
  double = 0;
}

function ordersByHand() {
  for (const a of A)
    for (const b of B)
      for (const c of C)
        for (const d of D)
          for (const e of E)
            for (const f of F) {
              const order = new Order();
              order.a = a;
              order.b = b;
              order.c = c;
              order.d = d;
              order.inner = { e, f };
              order.sum = a + order.inner.f;
              order.double = order.sum * 2;
              keep(order);
            }
}

const orders = () =>
  combine()
    .sets({ a: A, b: B, c: C, d: D })
    .matrix('inner', combine().sets({ e: E, f: F }))
    .lambda('sum', (r) => r.a + r.inner.f)
    .lambda('double', (r) => r.sum * 2)
    .as(Order);

/** Matrices of many kinds, through the same loop, so that no call site stays specialised. */
function runOthers() {
  for (const i of range(50)) {
    const base = combine()
      .set(`p${i}`, A)
      .sequence(`q${i}`, 0, 100)
      .set(`r${i}`, ['x', 1.5, null, {}, i]);
    const kinds = [
      base.set('s', B),
      base.permute('s', [1, 2, 3]),
      base.set('s', B).where((r) => r.s !== 11),
      base.set('s', new Set(B).values()).lambda('t', (r) => r.s),
      base.combine('s', [1, 2, 3]).asList(),
    ];
    loop(kinds[i % kinds.length]);
    kinds[i % kinds.length].forEach(keep);
  }
}

const peer = (name, use) => async () => {
  const module = await import(name);
  return () => use(module);
};

export const contenders = {
  'hand-written loops': () => () => byHand(keep),
  'for…of': () => () => loop(sixAxes()),
  forEach: () => () => sixAxes().forEach(keep),
  toArray: () => () => keepAll(sixAxes().toArray()),
  'a shard of 10^28 rows': () => {
    const huge = combine()
      .sequence('x', 0, 1e12)
      .sequence('y', 0, 1e12)
      .sets({ c: C, d: D, e: E, f: F });
    return () => loop(huge.shard(3, 10).take(1e6));
  },
  'combinatorial-generators': peer('combinatorial-generators', (m) =>
    loop(m.cartesianProduct(...lists)),
  ),
  'big-cartesian': peer('big-cartesian', (m) => loop(m.default(lists))),
  'js-combinatorics': peer('js-combinatorics', (m) => loop(new m.CartesianProduct(...lists))),
  'fast-cartesian': peer('fast-cartesian', (m) => keepAll(m.default(lists))),
  combinate: peer('combinate', (m) => keepAll((m.default.default ?? m.default)(axes))),

  'loops with an if': ruledByHand((a, f) => a + 50 !== f),
  where: () => () => loop(sixAxes().where((r) => r.a + 50 !== r.f)),
  filter: () => () => loop(sixAxes().filter((r) => r.a + 50 !== r.f)),
  'loops that skip one pair': ruledByHand((a, f) => a !== 3 || f !== 53),
  exclude: () => () => loop(sixAxes().exclude({ a: 3, f: 53 })),
  'loops over a computed list': () => dependentByHand,
  'a dependent last axis': () => () => loop(sixAxes().set('f', (r) => listFor(r.a))),
  'loops that skip equal values': () => skippingByHand,
  'a last axis that filters a list': () => () =>
    loop(sixAxes().set('f', (r) => A.filter((x) => x !== r.a))),

  'instances by hand': () => ordersByHand,
  'lambdas, nesting and as': () => () => loop(orders()),

  permute: () => () => loop(combine().permute('p', range(9))),
  'permutations, combinatorial-generators': peer('combinatorial-generators', (m) =>
    loop(m.permutations(range(9))),
  ),
  'permutations, js-combinatorics': peer('js-combinatorics', (m) =>
    loop(new m.Permutation(range(9))),
  ),
  combine: () => () => loop(combine().combine('s', range(20))),
  'subsets, combinatorial-generators': peer('combinatorial-generators', (m) =>
    loop(m.powerSet(range(20))),
  ),
  'subsets, js-combinatorics': peer('js-combinatorics', (m) => loop(new m.PowerSet(range(20)))),

  'for…of after 50 others': () => {
    runOthers();
    return () => loop(sixAxes());
  },
  'for…of, generation forbidden': () => () => loop(sixAxes()),

  '10,000 small matrices': () => () => {
    for (let i = 0; i < 10_000; i++) {
      loop(
        combine()
          .set('os', ['linux', 'mac', 'win'])
          .set('node', [20, 22])
          .set('debug', [true, false]),
      );
    }
  },
};
