import { absent, combine, type Matrix, type Rows } from 'data-combinator';
import { readCsv } from 'data-combinator/node';
import { expectAssignable, expectError, expectType } from 'tsd';
import { row } from './support';

// Values of a type parameter stay that type
export function axis<T>(values: T[], show: (value: T) => string): Rows<{ v: T; text: string }> {
  return combine()
    .set('v', values)
    .lambda('text', (r) => show(r.v));
}
export function several<T>(values: T[], value: T): Rows<{ a: T; b: T; c: T }> {
  return combine().sets({ a: values }).constant('b', value).copy('c', value);
}

// A child whose rows are a type parameter
function nest<Row>(child: Matrix<Row>) {
  return combine().matrix('child', child).set('n', [1]);
}
expectType<{ child: { x: 1 }; n: 1 }>(row(nest(combine().set('x', [1]))));

// Lists built in a loop
let lists: Matrix<number[]> = combine().asList();
for (const size of [1, 2]) lists = lists.set(null, [0, size]);
expectType<number[]>(row(lists.set(null, [1])));

// A branded primitive reaches callbacks
type Id = string & { readonly brand: 'Id' };
declare const id: Id;
combine
  .of<{ id: Id; owner: Id }>()
  .constant('id', id)
  .lambda('owner', (r) => {
    expectType<Id>(r.id);
    return r.id;
  });

// Columns that are not converted stay strings
const people = combine()
  .merge(readCsv('people.csv', { columns: { age: Number } }))
  .set('active', [true, false])
  .lambda('initial', (r) => r.name.charAt(r.age))
  .where((r) => r.name.length > r.age);
expectType<string>(row(people).name);
expectType<number>(row(people).age);
expectType<boolean>(row(people).active);

// Axes that may be missing
declare const axes: { a: number[]; b?: string[] };
expectType<{ a: number; b?: string }>(row(combine().sets(axes)));

// A value that is only ever absent
expectAssignable<{ a?: never }>(row(combine().constant('a', absent)));

// `absent` beside a type that it would fit
expectType<{ a?: object }>(row(combine().set('a', [{} as object, absent])));
declare const something: NonNullable<unknown>;
expectType<{ a?: NonNullable<unknown> }>(row(combine().set('a', [something, absent])));

// A generic helper can go on adding slots, and its callbacks see them.
const env = combine().set('os', ['linux', 'mac']);
const onGrid = <Row extends { id: number }>(m: Matrix<Row>) =>
  m
    .merge(env)
    .sets({ node: [20, 22] })
    .exclude({ os: 'mac', node: 20 })
    .where((r) => r.id < r.node)
    .oneOf({ arm: true }, {})
    .lambda('size', (r) => r.os.length + r.id);
const grid = onGrid(combine().set('id', [1]).set('os', [0]));
expectType<
  | { id: 1; os: 'linux' | 'mac'; node: 20 | 22; arm: true; size: number }
  | { id: 1; os: 'linux' | 'mac'; node: 20 | 22; size: number }
>(row(grid));
expectType<1>(row(grid.exclude({ id: 1 }).alias('same', 'id')).same);
expectError(grid.where((r) => r.size));
expectError(<Row>(m: Matrix<Row>) => m.merge(env).exclude({ os: 'windows' }));

// A row gets the fields of an instance, and not its methods.
class Vector {
  x = 1;
  norm() {
    return this.x;
  }
}
class Account {
  private secret = 0;
  reveal() {
    return this.secret;
  }
}
interface Step {
  run: () => number;
  check: (n: number) => void;
}
declare const accounts: Account[];
declare const steps: Step[];
expectType<number>(row(combine().merge([new Vector()])).x);
// `merge` takes a method without parameters for a field, which it may be.
expectType<() => number>(row(combine().merge([new Vector()])).norm);
expectType<(() => number) | undefined>(row(combine().defaults(new Vector())).norm);
expectType<() => number>(row(combine().merge(accounts)).reveal);
expectType<number>(row(combine().merge(steps)).run());
expectType<void>(row(combine().merge([steps[0]])).check(1));
expectType<string>(row(combine().merge([{ run: () => String(1) }])).run());
