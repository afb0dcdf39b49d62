// What an editor must show for fixtures and alternatives. Each supported compiler is held to it.

const preamble = `import { absent, combine, factory, invalid, replace, type Matrix } from 'data-combinator';
interface User { name: string | null; role: 'admin' | 'guest'; address?: { city: string; kind?: 'home' | 'work' } }
type Payment = { kind: 'card'; brand: 'visa' | 'amex' } | { kind: 'sepa'; instant: boolean } | { kind: 'cash' };
type Result = { ok: true; error: null } | { ok: false; error: string };
const user = combine.of<User>();
const payment = combine.of<Payment>();
const seen = user.constant('name', 'Al').lambda('role', (r) => (r.name ? 'admin' : 'guest'));
const users = factory(user.defaults({ name: 'Ada', role: 'guest' }).transient('plan', ['free', 'pro']));
const defined = factory.define<User>(() => ({ name: 'Ada', role: 'guest' }));
const plain = combine().set('os', ['linux', 'mac']).matrix('db', (m) => m.set('pool', [1, 8])).lambda('id', () => 1);
`;

const userKeys = ['address', 'name', 'role'];
const roles = ['admin', 'guest'];

/** Code with the cursor at `^`, and the sorted names that are offered there. */
export const completions = [
  [`user.defaults({ ^ })`, userKeys],
  [`user.defaults({ name: 'Bo', ro^ })`, ['address', 'role']],
  [`user.defaults({ role: '^' })`, roles],
  [`user.defaults({ address: { ^ } })`, ['city', 'kind']],
  [`user.defaults({ address: { city: 'Oslo', kind: '^' } })`, ['home', 'work']],
  [`seen.defaults({ ^ })`, userKeys],
  [`user.merge([{ ^ }])`, userKeys],
  [`user.merge([{ name: 'Bo', ro^ }])`, ['address', 'role']],
  [`user.merge([{ role: 'admin' }, { role: '^' }])`, roles],
  [`user.merge([{ address: { ^ } }])`, ['city', 'kind']],
  [`user.copy('^')`, userKeys],
  [`user.copy('role', '^')`, roles],
  [`user.copy('address', { ^ })`, ['city', 'kind']],
  [`user.copy('address', { city: 'Oslo', kind: '^' })`, ['home', 'work']],
  [`user.setAll('^')`, userKeys],
  [`user.setAll('role', ['^'])`, roles],
  [`payment.oneOf({ ^ })`, ['brand', 'instant', 'kind']],
  [`payment.oneOf({ kind: '^' })`, ['card', 'cash', 'sepa']],
  [`payment.oneOf({ kind: 'cash' }, { kind: 'card', brand: '^' })`, ['amex', 'visa']],
  [`payment.oneOf((m) => m.constant('kind', '^'))`, ['card', 'cash', 'sepa']],
  [`payment.oneOf((m) => m.constant('kind', 'card').set('brand', ['^']))`, ['amex', 'visa']],
  [`plain.oneOf((m) => m.set('own', [1]).lambda('x', (r) => r.^))`, ['db', 'id', 'os', 'own']],
  [`plain.oneOf({ a: 1 }, { b: 2 }).exclude({ ^ })`, ['a', 'b', 'db', 'os']],
  [`plain.whereSum(['os', '^'], () => 1, { max: 1 })`, ['db.pool', 'os']],
  [`users.build({ ^ })`, ['address', 'name', 'plan', 'role']],
  [`users.build({ role: '^' })`, roles],
  [`users.build({ address: { ^ } })`, ['city', 'kind']],
  [`users.build({ address: { kind: '^' } })`, ['home', 'work']],
  [`users.buildList(2, () => ({ ^ }))`, ['address', 'name', 'plan', 'role']],
  [`users.with({ plan: '^' })`, ['free', 'pro']],
  [`factory.define<User>(() => ({ ^ }))`, userKeys],
  [`factory.define<User>(({ given }) => ({ name: given.^ }))`, userKeys],
  [`defined.build({ ^ })`, userKeys],
  [`defined.build({ role: '^' })`, roles],
  [`defined.build({ address: { ^ } })`, ['city', 'kind']],
  [`defined.build({ address: replace({ ^ }) })`, ['city', 'kind']],
  [`defined.with(() => ({ ^ }))`, userKeys],
  [`defined.vary({ ^ })`, userKeys],
  [`defined.vary({ name: ['Bo'], ro^ })`, ['address', 'role']],
  [`defined.vary({ role: ['^'] })`, roles],
  [`defined.vary({ address: { ^ } })`, ['city', 'kind']],
  [`defined.vary({ address: { kind: ['^'] } })`, ['home', 'work']],
  [`defined.vary({ role: ['admin'] }).where((r) => r.^)`, ['role']],
  [`users.vary({ ^ })`, ['address', 'name', 'plan', 'role']],
  [`factory(plain.asList()).build({ db: { ^ } })`, ['pool']],
];

/** Each mistake, the code that its one error underlines, and what the error opens with. */
export const mistakes = [
  [`user.defaults({ nmae: 'Bo' })`, 'nmae', `the type given to combine.of has no key 'nmae'`],
  [
    `user.defaults({ role: 'root' })`,
    'role',
    `Type '"root"' is not assignable to type '"admin" | "guest"'`,
  ],
  [`user.defaults({ address: { city: 'a', zpi: 1 } })`, 'zpi', `'zpi' does not exist in type`],
  [`user.defaults([1])`, '[1]', 'defaults takes one object of names and values'],
  [`seen.constant('name', null)`, `'name'`, `use defaults() for the first value of 'name'`],
  [`seen.set('name', ['Bo', null])`, `'name'`, `use defaults() for the first value of 'name'`],
  [`seen.lambda('name', () => null)`, `'name'`, `use defaults() for the first value of 'name'`],
  [`seen.sets({ name: [null] })`, 'name', `use defaults() for the first value of 'name'`],
  [
    `seen.merge([{ name: null }])`,
    '[{ name: null }]',
    `use defaults() for the first value of 'name'`,
  ],
  [
    `seen.merge([{ name: 'Bo' }, { role: 'admin' }])`,
    `[{ name: 'Bo' }, { role: 'admin' }]`,
    `some records leave out '`,
  ],
  [
    `user.setAll('role', ['admin'])`,
    `['admin']`,
    `setAll leaves out members of 'role'"; missing: "guest"`,
  ],
  [`user.setAll('name', ['Bo'])`, `['Bo']`, `setAll leaves out members of 'name'"; missing: null`],
  [
    `user.setAll('address', [{ city: 'a' }])`,
    `[{ city: 'a' }]`,
    `members of 'address'"; missing: "absent"`,
  ],
  [
    `user.setAll('role', ['admin', 'gust'])`,
    `'gust'`,
    `Type '"gust"' is not assignable to type '"admin" | "guest"'`,
  ],
  [`plain.setAll('x', [1])`, `'x'`, 'setAll needs the type of this key'],
  [`plain.oneOf()`, 'oneOf', 'Expected 1 arguments, but got 0'],
  [`plain.oneOf([{ a: 1 }])`, '[{ a: 1 }]', 'each alternative is an argument of its own'],
  [`plain.oneOf({ a: 1 }, 'b')`, `'b'`, 'an alternative is a matrix, a function that returns one'],
  [`plain.oneOf(() => 5)`, '5', 'an alternative that is a function must return a matrix'],
  [
    `plain.oneOf((m) => m.set('os', [1]))`,
    `m.set('os', [1])`,
    `the values do not fit the type of 'os'`,
  ],
  [
    `payment.oneOf({ kind: 'cash', brnad: 1 })`,
    'brnad',
    `the type given to combine.of has no key 'brnad'`,
  ],
  [
    `payment.oneOf({ kind: 'cash' }, { kind: 'card' }).at(0)`,
    'at',
    `the required key 'brand' is not set`,
  ],
  [
    `combine.of<Result>().sets({ ok: [true, false], error: [null, 'boom'] }).at(0)`,
    'at',
    'some rows fit no member of the union given to combine.of: use oneOf()',
  ],
  [
    `plain.constant('age', invalid(-1))`,
    `'age'`,
    'invalid() marks one of several values: use set()',
  ],
  [`plain.oneOf({ age: invalid(-1) })`, 'age', 'invalid() marks one of several values: use set()'],
  [
    `plain.whereSum(['id'], () => 1, { max: 1 })`,
    `'id'`,
    `'id' is not a choice, so a rule cannot weigh it`,
  ],
  [
    `plain.whereSum(['db'], () => 1, { max: 1 })`,
    `'db'`,
    `'db' is a nested matrix: name the slots inside it`,
  ],
  [`users.build({ nmae: 'Bo' })`, 'nmae', `'nmae' does not exist in type`],
  [
    `users.build({ role: 'root' })`,
    'role',
    `Type '"root"' is not assignable to type '"admin" | "guest"`,
  ],
  [
    `users.build({ address: { city: 1 } })`,
    'city',
    `Type 'number' is not assignable to type 'string'`,
  ],
  [
    `plain.merge([{ age: invalid(-1) }])`,
    '[{ age: invalid(-1) }]',
    'invalid() marks one of several values: use set()',
  ],
  [`user.merge([{ address: { city: 'a', knid: 1 } }])`, 'knid', `'knid' does not exist in type`],
  [`payment.oneOf({ kind: 'cash', brand: 'visa' })`, 'brand', `'brand' does not exist in type`],
  [`payment.merge([{ kind: 'cash', brand: 'visa' }])`, 'brand', `'brand' does not exist in type`],
  [
    `factory(user.defaults({ role: 'guest', nmae: 'Bo' }))`,
    'nmae',
    `the type given to combine.of has no key 'nmae'`,
  ],
  [`user.set('rloe', ['admin']).toArray()`, `'rloe'`, `parameter of type '"`],
  [`defined.build({ address: replace({}) })`, '{}', `type '{ city: string;`],
  [`defined.vary({ rloe: ['admin'] })`, 'rloe', `'rloe' does not exist in type`],
  [
    `defined.vary({ role: ['root'] })`,
    `'root'`,
    `Type '"root"' is not assignable to type '"admin"`,
  ],
  [`factory(user)`, 'user', `IncompleteMatrix<"the required key '`],
];

/** The compiler says what it was given before it quotes a sentence. This much may come first. */
export const OPENING = 130;

/** One module with a line for each entry of a table, and where its cursors stand. */
export function moduleFor(table) {
  const parts = (preamble + table.map(([code]) => `${code};\n`).join('')).split('^');
  const cursors = parts.slice(1).map((_, i) => parts.slice(0, i + 1).join('').length);
  return { source: parts.join(''), cursors, firstLine: preamble.split('\n').length - 1 };
}

/** For each mistake, its errors: what each underlines, and its words or else its whole message. */
export function reported(errors) {
  const { firstLine } = moduleFor(mistakes);
  const found = mistakes.map(([code]) => [code]);
  for (const { line, at, message } of errors) {
    const words = mistakes[line - firstLine]?.[2];
    const opens = words && message.slice(0, OPENING + words.length).includes(words);
    (found[line - firstLine] ?? found).push(at, opens ? words : message);
  }
  return found;
}
