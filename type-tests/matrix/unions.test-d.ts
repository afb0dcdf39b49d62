import { absent, combine, type Matrix } from 'data-combinator';
import { expectError, expectType } from 'tsd';
import { row } from './support';

type Result = { ok: true; error: null } | { ok: false; error: string };
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
type Event = { type: 'move'; data: { x: number } } | { type: 'say'; data: { text: string } };
type List = { of: 'texts'; items: string[] } | { of: 'numbers'; items: number[] };
const result = combine.of<Result>();
const either = result.set('ok', [true, false]);
const shapes = combine.of<Shape>().set('kind', ['circle', 'square']);
const crossed = either.set('error', [null, 'boom']);

// Rows cannot be read where one of them is certain to fit no member.
expectError(crossed.toArray());
expectError(either.constant('error', null).toArray());
expectError(either.lambda('error', () => 'boom').toArray());
expectError(result.sets({ ok: [true, false], error: [null, 'boom'] }).toArray());
expectError(
  result
    .merge([
      { ok: true, error: null },
      { ok: true, error: 'boom' },
    ])
    .toArray(),
);
expectError(result.merge(combine().set('ok', [true, false]).set('error', [null])).toArray());
expectError(
  result
    .merge([{ ok: true, error: null }])
    .set('ok', [true, false])
    .toArray(),
);
expectError(result.defaults({ ok: true, error: 'boom' }).toArray());
expectError(shapes.set('radius', [1, absent]).set('side', [1]).toArray());
expectError(
  combine
    .of<Event>()
    .set('type', ['move', 'say'])
    .set('data', [{ x: 1 }, { text: 'a' }])
    .toArray(),
);
expectError(
  combine
    .of<{ result: Result }>()
    .matrix('result', (m) => m.set('ok', [true, false]).set('error', [null])),
);
expectType<number>(crossed.count());

// They can wherever a rule, a callback or the data may keep the values together.
declare const given: Result;
declare const records: { ok: boolean; error: string | null }[];
declare const loose: Matrix<{ ok: boolean; error: string | null }>;
expectType<Result>(row(crossed.where((r) => r.ok === (r.error === null))));
expectType<Result>(
  row(crossed.exclude({ ok: true, error: 'boom' }).exclude({ ok: false, error: null })),
);
expectType<Result>(row(either.set('error', (r) => (r.ok ? [null] : ['boom']))));
expectType<Result>(row(either.lambda('error', (r) => (r.ok ? null : 'boom'))));
expectType<Result>(row(result.constant('ok', given.ok).constant('error', given.error)));
expectType<Result>(row(result.set('ok', [given.ok]).sets({ error: [given.error] })));
expectType<Result>(
  row(result.merge(combine().constant('ok', given.ok).constant('error', given.error))),
);
expectType<Result>(row(result.merge(records)));
expectType<Result>(row(result.merge(loose)));
expectType<Shape>(row(shapes.set('radius', [1]).set('side', [1])));
expectType<List>(row(combine.of<List>().set('of', ['texts', 'numbers']).set('items', [[]])));

// A name that is one of several, or an axis that may be missing, sets no key for certain.
declare const key: 'a' | 'b';
declare const axes: { a?: number[] };
const pair = combine.of<{ a: number; b: number }>();
expectError(pair.set(key, [1]).toArray());
expectError(pair.set(key, [1]).set('a', [1]).toArray());
expectError(pair.set('b', [1]).sets(axes).toArray());
expectType<{ a: number; b: number }>(row(pair.set(key, [1]).sets({ a: [1], b: [1] })));
expectType<{ a: number; b: number }>(
  row(
    pair
      .sets({ a: [1], b: [1] })
      .set(key, [2])
      .sets(axes),
  ),
);

// Numbered names make an object. Only `null` names and asList make a list.
const tuple = combine.of<[number, string]>();
expectType<{ 0: number; 1: string }>(row(tuple.set('0', [1]).set('1', ['a'])));
expectType<[1, 'a']>(row(tuple.set('0', [1]).set('1', ['a']).asList()));
expectType<[1, 'a']>(row(tuple.set(null, [1]).set(null, ['a'])));

// A nested matrix under a key that each member types in its own way
const moves = combine.of<Event>().constant('type', 'move');
expectType<Event>(row(moves.matrix('data', (m) => m.set('x', [1, 2]))));
expectError(moves.matrix('data', combine().set('text', ['a'])).toArray());
combine
  .of<Event>()
  .oneOf((m) => m.constant('type', 'move').matrix('data', (d) => d.set('x', [1])))
  .lambda('data', (r) => ({ x: r.type.length }));
expectError(
  combine
    .of<Event>()
    .oneOf((m) => m.constant('type', 'move').matrix('data', (d) => d.set('text', ['a']))),
);

// A key of any type is set like the others.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Parsed = { body: any };
expectType<Parsed>(row(combine.of<Parsed>().constant('body', JSON.parse('1'))));
expectType<Result>(row(either.set('error', JSON.parse('[]'))));
expectType<Result>(row(either.constant('error', JSON.parse('null'))));

// An object that belongs to another member is found, also below the top.
type Signal =
  | { type: 'paid'; data: { object: { cents: number } } }
  | { type: 'left'; data: { object: { why: string } } };
const signals = combine.of<Signal>();
const leaving = { object: { why: 'x' } };
expectType<Signal[]>(signals.defaults({ type: 'left', data: leaving }).toArray());
expectError(signals.defaults({ type: 'paid', data: leaving }).toArray());
expectError(signals.constant('type', 'paid').constant('data', leaving).toArray());
expectError(signals.oneOf((m) => m.constant('type', 'paid').defaults({ data: leaving })).toArray());

// A written-out record is refused a key of another member. One in a variable is not, as elsewhere.
type Note = { from: 'person'; text: string } | { from: 'tool'; text: string; call: string };
const wider = { from: 'person', text: 'hi', call: 'c' } as const;
expectType<Note[]>(combine.of<Note>().oneOf(wider).merge([wider]).toArray());
