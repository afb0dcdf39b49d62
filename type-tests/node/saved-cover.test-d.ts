import { absent, combine, factory, type Matrix, type RowOf, type Rows } from 'data-combinator';
import { savedCover } from 'data-combinator/node';
import { expectError, expectType } from 'tsd';

const setups = combine()
  .set('os', ['linux', 'mac'])
  .set('port', [80, absent])
  .matrix('user', (m) => m.set('role', ['admin', 'guest']))
  .lambda('name', (r) => r.os.length);
type Setups = Rows<RowOf<typeof setups>>;

expectType<Setups>(savedCover('a.json', setups));
expectType<Setups>(
  savedCover(new URL('file:///a.json'), setups, {
    frozen: false,
    effort: 'max',
    include: [{ os: 'mac', port: absent, user: { role: 'guest' } }],
    groups: [{ slots: ['os', 'user.role'], strength: 2 }],
  }),
);
expectError(savedCover('a.json', setups, { include: [{ os: 'win' }] }));
expectError(savedCover('a.json', setups, { groups: [{ slots: ['name'], strength: 2 }] }));
expectError(savedCover('a.json', setups, { frosen: true }));
expectError(savedCover('a.json', setups.cover()));

// Previous rows are of an earlier matrix, so they may have any keys and values.
expectType<Setups>(setups.cover({ previous: [{ os: 'win', gone: 1 }] }));
expectType<Setups>(setups.cover({ previous: combine().set('a', [1]).asList().cover() }));
expectError(setups.cover({ previous: { os: 'mac' } }));
expectError(setups.cover({ frozen: true }));

declare const loose: Matrix<{ id: number }>;
expectType<Rows<{ id: number }>>(savedCover('a.json', loose, { strength: 3 }));

interface User {
  id: number;
  role: string;
}
const users = factory.define<User>(({ id }) => ({ id, role: 'guest' }));
expectType<Rows<User>>(savedCover('a.json', users.vary({ role: ['admin'] })));

export const generic = <M extends Matrix>(matrix: M) => savedCover('a.json', matrix, { seed: 1 });
