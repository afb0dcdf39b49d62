import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync, transformSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from './support/project';

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

let project;

beforeAll(() => {
  project = createProject({
    tools: ['vitest', 'zod'].map((name) => `${name}@${devDependencies[name]}`),
  });
  cpSync('docs/examples/schemas', project, { recursive: true });
});

const SCRIPT = `
  import { combine } from 'data-combinator';
  import { fromSchema, violations } from 'data-combinator/schema';
  const code = { type: 'string', pattern: '^[A-Z]{2}$' };
  const schema = { type: 'object', properties: { code, box: { type: ['object', 'null'] } }, required: ['code'] };
  const rows = combine().matrix('body', fromSchema(schema)).toArray();
  console.log(JSON.stringify([rows, [...violations(schema).cases()].map(([name]) => name)]));`;

const PRINTED = [
  [
    { body: { code: 'AB', box: {} } },
    { body: { code: 'AB', box: null } },
    { body: { code: 'AB' } },
  ],
  ['(root): type', 'code: required', 'code: type', 'code: pattern', 'box: type'],
];

function bundle(contents) {
  const stdin = { contents, resolveDir: project };
  return buildSync({ stdin, bundle: true, platform: 'browser', write: false, metafile: true });
}

test.each([
  ['esm', 'script.mjs'],
  ['cjs', 'script.cjs'],
])('it runs as %s', (format, file) => {
  writeFileSync(join(project, file), transformSync(SCRIPT, { format }).code);
  const printed = execFileSync(process.execPath, [file], { cwd: project, encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual(PRINTED);
});

test("a browser bundle runs without Node's modules and globals, and without eval", () => {
  const printed = [];
  const globals = { URL, console: { log: (line) => printed.push(JSON.parse(line)) } };
  runInNewContext(bundle(SCRIPT).outputFiles[0].text, globals, {
    contextCodeGeneration: { strings: false },
  });
  expect(printed).toEqual([PRINTED]);
});

test('the main entry does not load it', () => {
  const { inputs } = bundle("export * from 'data-combinator';").metafile;
  expect(Object.keys(inputs)).toEqual([expect.stringMatching(/dist\/index\.js$/), '<stdin>']);
});

test('its types need no other package, by import and by require', () => {
  const source = `
    import { fromSchema, schemaFactory } from 'data-combinator/schema';
    import { z } from 'zod';
    export const id: string = schemaFactory(z.object({ id: z.uuid() })).build().id;
    const row = fromSchema(z.object({ age: z.int() })).where((r) => r.age > 0).at(0);
    export const age: number | undefined = row?.age;
    // @ts-expect-error There is no such key.
    row?.name;`;
  const files = ['typed.mts', 'typed.cts'];
  for (const file of files) writeFileSync(join(project, file), source);
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  const tsc = resolve('node_modules/typescript/bin/tsc');
  const run = spawnSync(process.execPath, [tsc, ...flags, ...files], {
    cwd: project,
    encoding: 'utf8',
  });
  expect([run.stdout, run.status]).toEqual(['', 0]);
  for (const file of ['schema.d.ts', 'schema.d.cts']) {
    const types = readFileSync(join(project, 'node_modules/data-combinator/dist', file), 'utf8');
    expect(types.match(/from '.*'/g)).toEqual(["from 'data-combinator'"]);
  }
});

/** The names of the example's tests that fail, and how many there are in all. */
function runExample() {
  // Vitest changes its output if it seems to be inside another.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !key.startsWith('VITEST')),
  );
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json'];
  const run = spawnSync(process.execPath, args, { cwd: project, env, encoding: 'utf8' });
  const results = JSON.parse(run.stdout).testResults[0].assertionResults;
  const failed = results.filter(({ status }) => status !== 'passed').map(({ title }) => title);
  return { total: results.length, failed };
}

test("the docs' example passes under Vitest, and finds mistakes in the handler", () => {
  expect(runExample()).toEqual({ total: 25, failed: [] });

  const path = join(project, 'signup.ts');
  const mistaken = readFileSync(path, 'utf8')
    .replace('age < 13', 'age <= 13')
    .replace('> 50', '> 51');
  writeFileSync(path, mistaken);
  expect(runExample().failed).toEqual([
    ...Array(3).fill(expect.stringMatching(/^accepts .*age=13,/)),
    'refuses name: maxLength',
  ]);
});
