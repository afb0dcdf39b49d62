import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { completions, mistakes, moduleFor, reported } from '../types/support/editing.mjs';
import { inEditor } from './support/editor';
import { createProject } from './support/project';

const versions = ['5.4.5', '5.9.3', '6.0.3', '7.1.2'];

const resolutions = {
  nodenext: { module: 'nodenext' },
  bundler: { module: 'preserve', moduleResolution: 'bundler' },
};

// `exact` fails unless the value's type is the one named, so that `any` cannot pass.
const library = `
import { absent, cases, combine, factory, invalid, labelled, product, rows } from 'data-combinator';
import type { Matrix, RowOf } from 'data-combinator';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export declare function exact<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void;

export class Point { x = 0; y = 0; private secret = 0; reveal() { return this.secret; } }
export interface User { name: string; role: 'admin' | 'guest'; address?: { city: string } }

export const points = combine().set('x', [1, 2]).lambda('y', (r) => r.x * 2);
for (const row of points) exact<{ x: 1 | 2; y: number }>()(row);
for (const row of points.as(Point)) exact<Point>()(row);
for (const row of points.asList()) exact<[1 | 2, number]>()(row);
for (const row of points.cover().filter((r) => r.y > 2)) exact<RowOf<typeof points>>()(row);
for (const [, row] of points.cases()) exact<1 | 2>()(row.x);

export const services = combine()
  .merge([{ db: 'postgres', port: 5432 }, { db: 'sqlite', port: absent }])
  .set('pool', (r) => (r.db === 'sqlite' ? [1] : [1, 8]))
  .set('tags', [['a'], []])
  .set('speed', labelled({ fast: 1, slow: 2 }))
  .forwardAlias('owner', 'user.name')
  .matrix('user', (m) => m.set('name', ['ada']).lambda('on', (r) => r.db.length))
  .exclude({ pool: 8, user: { name: 'ada' } });
for (const row of services) {
  if (row.db === 'postgres') exact<5432>()(row.port);
  exact<1 | 8>()(row.pool);
  exact<'a'[]>()(row.tags);
  exact<1 | 2>()(row.speed);
  exact<'ada'>()(row.owner);
}

export const draft = combine.of<User>().lambda('role', () => 'admin');
const users = draft.constant('name', 'Ada').matrix('address', (m) => m.set('city', ['Oslo']));
exact<User[]>()(users.toArray());
export const any: Matrix = users;

export const payments = combine()
  .set('amount', [1, invalid(-1)])
  .oneOf({ kind: 'cash' }, (m) => m.constant('kind', 'card').lambda('fee', (r) => r.amount * 2))
  .transient('rush', [true, false])
  .whereSum(['rush', 'amount'], (value) => Number(value), { max: 1 });
for (const row of payments.cover()) {
  if (row.kind === 'card') exact<{ amount: 1 | -1; kind: 'card'; fee: number }>()(row);
  else exact<{ amount: 1 | -1; kind: 'cash' }>()(row);
}

type Result = { ok: true; error: null } | { ok: false; error: string };
export const results = combine.of<Result>().oneOf({ ok: true, error: null }, (m) => m.defaults({ ok: false, error: 'boom' }));
exact<Result[]>()(results.toArray());

export const people = factory(
  combine.of<User>().defaults({ name: 'Ada', role: 'guest' }).setAll('role', ['admin', 'guest']),
  { create: async (user) => user.name },
);
declare const partial: Partial<User>;
exact<User>()(people.with(partial).build({ address: absent }));
exact<Promise<string[]>>()(people.createList(2, () => ({ role: 'admin', address: { city: 'Oslo' } })));

export const onGrid = <R extends object>(m: Matrix<R>) =>
  m.merge(points).set('os', ['linux', 'mac']).exclude({ os: 'mac', x: 1 }).lambda('n', (r) => r.os.length);
for (const row of onGrid(combine().set('a', [1]))) {
  exact<{ a: 1; x: 1 | 2; y: number; os: 'linux' | 'mac'; n: number }>()(row);
}

exact<number>()(rows([1, 2]).map((n) => n * 2).sum());
for (const [text] of product(['a'], [1])) text.toUpperCase();
for (const [name, text] of cases.cross(cases.list('a'), cases.list(1))) name + text.toUpperCase();

// @ts-expect-error a lambda sees no later slot
points.lambda('z', (r) => r.later);
// @ts-expect-error no such path
services.alias('a', 'user.age');
// @ts-expect-error a private field
points.set('secret', [1]).as(Point);
// @ts-expect-error a duplicate
combine({ onDuplicate: 'error' }).set('a', [1]).set('a', [2]);
// @ts-expect-error name is not set
draft.toArray();

export const long = combine()${Array.from({ length: 200 }, (_, i) =>
  i % 4 === 3 ? `.lambda('s${i}', (r) => r.s${i - 1} + 1)` : `.set('s${i}', [${i}])`,
).join('\n')};
for (const row of long) exact<number>()(row.s199);
`;

const files = (from) => `
import { combine } from 'data-combinator';
import { readCsv, savedCover, writeCsv } from 'data-combinator/node';
import { exact, points } from '${from}';

export const people = combine().merge(readCsv('people.csv', { columns: { age: Number } }));
for (const person of people) exact<number>()(person.age);
exact<Promise<number>>()(writeCsv('points.csv', points));
export const suite = savedCover('points.json', points, { include: [{ x: 1 }], frozen: true });
for (const row of suite) exact<{ x: 1 | 2; y: number }>()(row);
// @ts-expect-error The matrix has no such value.
savedCover('points.json', points, { include: [{ x: 3 }] });
`;

let project;
beforeAll(() => {
  const compilers = versions.map((version) => `typescript-${version}@npm:typescript@${version}`);
  project = createProject({ tools: [...compilers, '@types/node@20.19.43'] });
  for (const kind of ['m', 'c']) {
    writeFileSync(join(project, `library.${kind}ts`), library);
    writeFileSync(join(project, `files.${kind}ts`), files(`./library.${kind}js`));
  }
});

function compile(version, name, options) {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    lib: ['es2022'],
    types: [],
    skipLibCheck: false,
    declaration: true,
    emitDeclarationOnly: true,
    outDir: 'out',
    ...options,
  };
  const config = { compilerOptions, files: [`${name}.mts`, `${name}.cts`] };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify(config));
  const tsc = join(project, 'node_modules', `typescript-${version}`, 'bin', 'tsc');
  const run = (...args) =>
    spawnSync(process.execPath, [tsc, ...args], { cwd: project, encoding: 'utf8' });
  expect(run('--version').stdout).toContain(version);
  const { status, stdout, stderr } = run('--project', '.');
  return { status, output: stdout + stderr };
}

const clean = { status: 0, output: '' };

test.each(versions.flatMap((version) => Object.keys(resolutions).map((name) => [version, name])))(
  'an ESM and CommonJS project compiles and emits declarations under TypeScript %s, %s',
  (version, resolution) => {
    const options = { ...resolutions[resolution], types: ['node'] };
    expect(compile(version, 'files', options)).toEqual(clean);
  },
);

test.each([versions[0], versions.at(-1)])(
  "the main entry needs no types of Node's, and takes the strictest settings, under TypeScript %s",
  (version) => {
    const strictest = { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };
    expect(compile(version, 'library', { ...resolutions.nodenext, ...strictest })).toEqual(clean);
  },
);

test.each(versions)('the editor of TypeScript %s completes keys and values', async (version) => {
  const { source, cursors } = moduleFor(completions);
  const offered = await inEditor(project, `typescript-${version}`, source, ({ completionsAt }) =>
    completions.map(([code], i) => [code, completionsAt(cursors[i])?.sort()]),
  );
  expect(offered).toEqual(completions);
});

test.each(versions)('the editor of TypeScript %s opens errors with a sentence', async (version) => {
  const { source } = moduleFor(mistakes);
  const errors = await inEditor(project, `typescript-${version}`, source, (e) => e.errors());
  expect(reported(errors)).toEqual(mistakes);
});
