import { absent, combine, type RowOf } from 'data-combinator';
import { expectError, expectType } from 'tsd';
import { Point, row, type User } from './support';

const draft = combine.of<User>().set('role', ['admin', 'guest']);
const users = draft.lambda('name', (r, ctx) => {
  expectType<{ readonly role: 'admin' | 'guest' }>(r);
  return `${r.role}${ctx.index}`;
});
expectType<User>(row(users));
expectType<User>({} as RowOf<typeof draft>);

// Each kind of slot is checked, and takes its context from the type.
expectType<User>(
  row(
    users
      .set('email', ['a@example.com', undefined, absent])
      .combine('tags', ['a', 'b'])
      .copy('address', { city: 'Oslo', kind: 'home' })
      .once('deletedAt', () => null)
      .set('greet', [(name) => name.trim()]),
  ),
);
expectType<User>(row(combine.of<User>().sets({ name: ['Ada'], role: () => ['admin'] })));
expectType<User>(row(combine.of<User>().merge([{ name: 'Ada', role: 'admin' }])));
expectType<User>(
  row(
    combine
      .of<User>()
      .lambda('role', () => 'admin')
      .alias('name', 'role'),
  ),
);
expectType<User>(row(combine.of<User>().constant('name', 'Ada').merge(draft)));
expectError(draft.set('nmae', ['Ada']));
expectError(draft.set('name', [1]));
expectError(draft.set('name', ['Ada', absent]));
expectError(draft.set('name', () => [1]));
expectError(draft.constant('address', { city: 'Oslo', zpi: 1 }));
expectError(draft.lambda('name', () => 1));
expectError(draft.sequence('name'));
expectError(draft.permute('tags', [1]));
expectError(draft.sets({ nmae: ['Ada'] }));
expectError(draft.merge([{ name: 1 }]));
expectError(draft.alias('tags', 'role'));
expectError(combine.of<User>({ onDuplicate: 'error' }).set('name', ['a']).set('name', ['b']));

// Rows cannot be read while a required key is unset. They can be counted.
expectError(draft.toArray());
expectError(draft.at(0));
expectError(draft.cases());
expectError(draft.cover());
expectError(draft.map(String));
expectError(row(draft));
expectType<number>(draft.count());

// A nested matrix is checked against its key's type.
users.matrix('address', (m) => m.set('city', ['Oslo']).lambda('kind', () => 'work'));
users.matrix('address', combine().set('city', ['Oslo']));
users.matrix('deletedAt', (m) => m.set('day', [1, 2]).into((r) => new Date(2024, 0, r.day)));
expectError(users.matrix('address', (m) => m.set('zip', [1])));
expectError(users.matrix('address', (m) => m.set('city', ['Oslo']).set('zpi', [1])));
expectError(users.matrix('address', combine().set('city', [1])));

// Overrides of a base matrix
const base = combine.of<User>().constant('tags', []).constant('deletedAt', null).merge(users);
expectType<User>(
  row(base.set('role', ['admin']).constant('tags', ['a']).constant('deletedAt', new Date())),
);
expectError(base.set('role', ['root']));

// A union needs the keys of the members that its rows could be.
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
const circles = combine.of<Shape>().constant('kind', 'circle');
expectType<Shape>(row(circles.set('radius', [1])));
expectError(circles.set('side', [1]).toArray());

// A class supplies the fields that no slot sets.
expectType<Point>(row(combine.of<Point>().set('x', [1]).as(Point)));

// Values of an interface can be merged under an index signature.
declare const members: User[];
expectType<Record<string, unknown>[]>(
  combine.of<Record<string, unknown>>().merge(members).toArray(),
);
