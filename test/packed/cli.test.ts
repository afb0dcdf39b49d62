import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratch } from '../node/support';
import { createProject } from './support/project';

let project, bin;
const save = (name, text) => writeFileSync(join(project, name), text);
const load = (name) => readFileSync(join(project, name), 'utf8');
const lines = (text) => text.trimEnd().split('\n');

/** Runs a shell line in which `data-combinator` is the installed command. */
function sh(line, { cwd = project, env = {} } = {}) {
  const path = `${bin}:${process.env.PATH}`;
  const options = { cwd, encoding: 'utf8', env: { ...process.env, ...env, PATH: path } };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', line], options);
  return { status, stdout, stderr };
}

function output(args, options?) {
  const { status, stdout, stderr } = sh(`data-combinator ${args}`, options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

const rowsOf = (args, options?) => lines(output(args, options)).map((line) => JSON.parse(line));
const numbers = (count) => Array.from({ length: count }, (_, i) => i).join(',');
const script = (body) => `import { combine, rows } from 'data-combinator';\n${body}`;

beforeAll(() => {
  project = createProject();
  bin = join(project, 'node_modules', '.bin');
  save('axes.json', '{ "node": [20, 22, 24], "size": ["s", "m", "l"] }');
  save('users.csv', '\uFEFFname;role\r\nada;admin\r\nbo;guest\r\n');
  save('long.csv', 'a,b\n1,2,3\n');
  save('plain.js', 'export default [1];');
  save('throws.ts', 'throw new Error("two\\nlines");');
  save('list.js', script('export default rows([{ a: 1 }]);'));
  copyFileSync('docs/examples/ci-matrix.ts', join(project, 'ci-matrix.ts'));
});

test('inline axes are strings, and a pipe gets JSON lines', () => {
  expect(output('os=linux,mac python=3.9,3.10 --exclude os=mac,python=3.9')).toBe(
    '{"os":"linux","python":"3.9"}\n{"os":"linux","python":"3.10"}\n{"os":"mac","python":"3.10"}\n',
  );
});

test('the rows of a CSV are one axis, and --exclude matches numbers', () => {
  const rows = rowsOf('axes.json users.csv --exclude node=20 --exclude role=guest,size=s');
  expect(rows).toHaveLength(2 * (3 * 2 - 1));
  expect(rows[0]).toEqual({ node: 22, size: 's', name: 'ada', role: 'admin' });
});

test('the flags select what the library does', () => {
  save(
    'same.js',
    script(`const seed = 7;
      const all = combine().sets({ node: [20, 22, 24], size: ['s', 'm', 'l'], x: ['1', '2', '3'] });
      const few = all.cover({ seed }).sample(8, { seed }).shuffle({ seed }).shard(2, 2).take(3);
      for (const row of few) console.log(JSON.stringify(row));`),
  );
  const flags = '--cover 2 --sample 8 --shuffle --seed 7 --shard 2/2 --limit 3';
  expect(output(`axes.json x=1,2,3 ${flags}`)).toBe(sh('node same.js').stdout);
  expect(output(`axes.json x=1,2,3 ${flags} --count`)).toBe('3\n');
});

test('--count is exact at any size, and --explain shows the plan', () => {
  const axes = Array.from({ length: 20 }, (_, i) => `a${i}=${numbers(10)}`).join(' ');
  expect(output(`${axes} --exclude a0=1,a19=2 --count`)).toBe(`${99n * 10n ** 18n}\n`);
  expect(output('axes.json --exclude node=20 --explain')).toMatch(/size.*3 values[^]*node=20[^]*6/);
});

test.each([
  ['out/a.csv', 'a,b\n1,x\n'],
  ['out/a.tsv', 'a\tb\n1\tx\n'],
  ['out/a.json', '[\n  {"a":"1","b":"x"}\n]\n'],
  ['out/a.jsonl', '{"a":"1","b":"x"}\n'],
  ['out/a.txt --format table', 'a  b\n-  -\n1  x\n'],
  ['out/a.sh --template "run {b}"', 'run x\n'],
])('--out %s', (args, text) => {
  expect(output(`a=1 b=x --out ${args}`)).toBe('');
  expect(load(args.split(' ')[0])).toBe(text);
});

test('CSV formulas are escaped unless that is turned off', () => {
  expect(output('flag=-O2 --format csv')).toBe("flag\n'-O2\n");
  expect(output('flag=-O2 --format csv --no-escape-formulas')).toBe('flag\n-O2\n');
});

test('--template prints lines, and runs none', () => {
  expect(output(`level=1 'file=a.txt,b c' --template 'touch -{level} {file}'`)).toBe(
    "touch -1 a.txt\ntouch -1 'b c'\n",
  );
  expect(readdirSync(project)).not.toContain('a.txt');
});

describe('a module', () => {
  const body = `combine().set('n', [1, 2]).lambda('twice', (r) => r.n * 2)`;
  test.each([
    ['typed.ts', script(`const matrix: unknown = ${body}; export default matrix;`)],
    ['module.mjs', script(`setInterval(() => {}, 1000); export default ${body};`)],
    ['common.cjs', `const { combine } = require('data-combinator'); module.exports = ${body};`],
    [
      'compiled.cjs',
      `Object.defineProperty(exports, '__esModule', { value: true });
       const { combine } = require('data-combinator'); exports.default = ${body};`,
    ],
    ['selected.mjs', script(`export default ${body}.filter(Boolean);`)],
  ])('%s works with a copy of the package, and without one', (name, text) => {
    for (const cwd of [project, scratch()]) {
      writeFileSync(join(cwd, name), text);
      expect(rowsOf(`x=a ${name} --exclude n=1`, { cwd })).toEqual([{ x: 'a', n: 2, twice: 4 }]);
    }
  });

  test('finds the other entries without a copy of the package', () => {
    const cwd = scratch();
    writeFileSync(
      join(cwd, 'm.ts'),
      `import { parseCsv } from 'data-combinator/node';
       import { fromSchema } from 'data-combinator/schema';
       export default parseCsv('a\\n' + typeof fromSchema);`,
    );
    expect(rowsOf('m.ts', { cwd })).toEqual([{ a: 'function' }]);
  });

  test('that throws midway leaves the old file', () => {
    save('kept.csv', 'old');
    save(
      'late.js',
      script(
        `export default combine().sequence('n', 0, 1e5).lambda('x', (r) => r.n < 9e4 || r.no.x);`,
      ),
    );
    expect(sh('data-combinator late.js --out kept.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^data-combinator: lambda\("x"\).*\n$/),
    });
    expect(load('kept.csv')).toBe('old');
    expect(readdirSync(project).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });
});

describe('a module beside a tsconfig.json', () => {
  const aliased = script(`import os from '@/os'; export default combine().set('os', os);`);
  const paths = { compilerOptions: { paths: { '@/*': ['./none/*', './src/*'] } } };
  test.each([
    ['with paths', { 'tsconfig.json': paths }],
    ['whose base is not installed', { 'tsconfig.json': { extends: '@none/base', ...paths } }],
    [
      'with a base URL',
      {
        'tsconfig.json': {
          extends: 'no',
          compilerOptions: { baseUrl: 'src', paths: { '@/*': ['*.ts'] } },
        },
      },
    ],
    ['with one base of two', { 'tsconfig.json': { extends: ['./b', './no'] }, 'b.json': paths }],
    [
      'of references',
      {
        'tsconfig.json': { files: [], references: [{ path: './a.json' }, { path: './b.json' }] },
        'a.json': { include: ['other'], compilerOptions: { paths: { '@/*': ['./other/*'] } } },
        'b.json': { include: ['**/*.ts'], extends: './c.json' },
        'c.json': paths,
      },
    ],
  ])('%s finds its aliases', (_, configs) => {
    const cwd = scratch();
    for (const folder of ['src', 'none']) mkdirSync(join(cwd, folder));
    writeFileSync(join(cwd, 'src/os.ts'), `export default ['a'];`);
    writeFileSync(join(cwd, 'm.ts'), aliased);
    for (const [name, config] of Object.entries(configs)) {
      writeFileSync(join(cwd, name), JSON.stringify(config));
    }
    const env = { TMPDIR: scratch() };
    expect(rowsOf('m.ts', { cwd, env })).toEqual([{ os: 'a' }]);
    expect(readdirSync(env.TMPDIR)).toEqual([]);
  });

  test.each(['{ "extends": "./tsconfig.json" }', '{ "compilerOptions": ', '[]'])(
    'that is broken loads without it: %s',
    (config) => {
      const cwd = scratch();
      writeFileSync(join(cwd, 'tsconfig.json'), config);
      writeFileSync(join(cwd, 'm.mjs'), script(`export default combine().set('a', [1]);`));
      expect(rowsOf('m.mjs', { cwd })).toEqual([{ a: 1 }]);
    },
  );
});

describe('output that others write to as well', () => {
  test('gets none of what a module logs', () => {
    const body = `combine().lambda('a', () => (console.log('row'), 1))`;
    save('logs.ts', script(`process.stdout.write('loading\\n'); export default ${body};`));
    const stderr = 'loading\nrow\n';
    expect(sh('data-combinator logs.ts')).toEqual({ status: 0, stdout: '{"a":1}\n', stderr });
  });

  test.each([
    ['dc --out /dev/stdout >> log', 'x=1\na\n1\n'],
    ['dc --out /dev/stderr 2>> log', 'x=1\na\n1\n'],
    ['dc --out /dev/fd/3 3>> log', 'x=1\na\n1\n'],
    ['dc --out /dev/stdout | cat >> log', 'x=1\na\n1\n'],
    ['mkfifo pipe; dc --out pipe & cat pipe >> log', 'x=1\na\n1\n'],
    ['GITHUB_STEP_SUMMARY=log dc --out log', 'x=1\na\n1\n'],
    ['dc --out /dev/null', 'x=1\n'],
    ['dc --out log', 'a\n1\n'],
  ])('%s', (line, expected) => {
    const command = line.replace('dc', 'data-combinator a=1 --format csv');
    const result = sh(`echo x=1 > log; ${command}; cat log`, { cwd: scratch() });
    expect(result).toEqual({ status: 0, stdout: expected, stderr: '' });
  });

  test.each([
    ['', ''],
    ['echo x=1 > o;', 'x=1\n'],
    ['printf x=1 > o;', 'x=1\n'],
  ])('--out adds a line to $GITHUB_OUTPUT: %s', (before, kept) => {
    const line = `${before} GITHUB_OUTPUT=$PWD/o data-combinator a=1 --format github --out o`;
    expect(sh(`${line}; cat o`, { cwd: scratch() }).stdout).toBe(
      `${kept}matrix={"include":[{"a":"1"}]}\n`,
    );
  });
});

test('a workflow and a model load, and --list reads standard input', () => {
  save('ci.yml', 'jobs:\n  a:\n    strategy:\n      matrix:\n        py: [3.10]\n');
  save('model.txt', 'OS: Win, Mac\n[OS] <> "win";\n');
  const line = `printf 'a\\r\\nb\\n' | data-combinator ci.yml --list 2=- model.txt --format csv`;
  expect(sh(line).stdout).toBe('py,2,OS\n3.10,a,Mac\n3.10,b,Mac\n');
});

describe('--format github', () => {
  test('is one line of JSON', () => {
    expect(output('os=a,b --format github')).toBe('{"include":[{"os":"a"},{"os":"b"}]}\n');
  });

  test("gives the documented workflow's steps their outputs", () => {
    const steps = readFileSync('docs/examples/ci-workflow.yml', 'utf8').match(/npx data-comb.*/g);
    const env = { GITHUB_OUTPUT: join(project, 'step-output') };
    for (const step of steps) expect(sh(step, { env }).status).toBe(0);
    const [count, matrix, ...rest] = lines(load('step-output'));
    const { include } = JSON.parse(/^matrix=(.*)/.exec(matrix)[1]);
    expect([count, rest]).toEqual([`count=${include.length}`, []]);
    expect(new Set(include.map(({ os, node }) => `${os} ${node}`)).size).toBe(9);
    expect(output('os=a --format github', { env })).toBe('{"include":[{"os":"a"}]}\n');
  });
});

test('markdown, keyed and html, by flag and by extension', () => {
  const table = '| a |\n| --- |\n| x |\n| y |\n\n';
  expect(output('a=x,y --format markdown')).toBe(table);
  expect([output('a=x,y --out table.md'), load('table.md')]).toEqual(['', table]);
  expect(output('a=x,y --format keyed')).toBe('{"a_x":{"a":"x"},"a_y":{"a":"y"}}\n');
  expect(output('a=x,y b=1,2 --exclude a=x,b=1 --limit 2 --format html')).toContain(
    '<h1>2 rows of 3 hold 66.6% of the 3 allowed pairs.</h1>',
  );
});

test('the recipe for a step summary', () => {
  const steps = readFileSync('docs/examples/recipes/summary.yml', 'utf8').match(/npx data-comb.*/g);
  const env = { GITHUB_STEP_SUMMARY: join(project, 'step-summary') };
  for (const step of steps) expect(sh(step, { env }).status).toBe(0);
  const [header, , ...rows] = lines(load('step-summary'));
  expect(header).toBe('| os | node | database |');
  expect(load('suite.html')).toContain(`<h1>${rows.length} rows of 15 hold 100% of the 20 allowed`);
});

test.each([
  ['', /at least one source/],
  ['linux', /neither an axis/],
  ['os=', /has no values/],
  ['a=1 a=2', /given twice/],
  ['none.csv', /none\.csv: there is no such file/],
  ['none.ts', /none\.ts: there is no such file/],
  ['long.csv', /long\.csv, line 2: .*--delimiter or --header-line/],
  ['plain.js', /must be a Matrix or Rows/],
  ['throws.ts', /cannot load throws\.ts: two lines/],
  ['list.js --cover 2', /needs a Matrix/],
  ['a=1 --frmat csv', /unknown option/],
  ['a=1 --format xml', /table, json, jsonl, csv, markdown, html, github, keyed/],
  ['list.js --format html', /needs a Matrix/],
  ['--range a=0..100000 --format keyed', /100,000 rows at most/],
  ['a=1 --sample x', /whole number/],
  ['a=1 --shard 0/2', /k from 1 to n/],
  ['a=1 --seed 7', /does nothing without/],
  ['a=1 --exclude a=2', /matches no row/],
  ['a=1 --out a.xml', /add --format/],
  ['a=1 --count --out a.csv', /cannot be used with/],
  ['a=1 --template {b}', /\{b\} is none of/],
  [`a=${numbers(72)} b=${numbers(4)} --format github`, /288 rows.*256.*--cover and --shard/],
  ['a=1 --exclude a=1 --format github', /no rows.*`if:`.*--count/],
])('bad input gives one line and exit code 2: %#', (args, message) => {
  const { status, stdout, stderr } = sh(`data-combinator ${args}`);
  expect(stderr).toMatch(/^data-combinator: .*\n$/);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
});

test('a warning is one line on standard error, and changes nothing else', () => {
  save('unmatched.json', '{ "a": [1], "exclude": [{ "a": "x\\ny" }] }');
  expect(sh('data-combinator unmatched.json')).toEqual({
    status: 0,
    stdout: '{"a":1}\n',
    stderr: expect.stringMatching(/^data-combinator: warning: unmatched\.json: .*\n$/),
  });
});

test('--help has examples, and --version is that of the package', () => {
  expect(output('--help')).toMatch(/Examples:\n {2}data-combinator os=linux/);
  expect(output('--version')).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
});

test.each([
  ['--version', []],
  ['a=1,2 --exclude a=1 --template {a}', []],
  ['a=1,2', []],
  ['a=1,2 --format csv', ['csv-stringify']],
  ['--list a=users.csv', ['v8']],
  ['axes.json', ['jsonc-parser', 'v8']],
  ['users.csv', ['csv-parse', 'v8']],
])('%s loads only the libraries that it needs', (args, expected) => {
  const spy = `const names = new Set();
    const { prototype } = require('node:module');
    const load = prototype.require;
    prototype.require = function (name) { names.add(name); return load.call(this, name); };
    process.on('exit', () => require('node:fs').writeFileSync('required', [...names].join('\\n')));`;
  save('spy.cjs', spy);
  output(args, { env: { NODE_OPTIONS: '--require ./spy.cjs' } });
  const imports = load('node_modules/data-combinator/dist/cli.js').match(/^import .*/gm);
  const loaded = `${imports.join('\n')}\n${load('required')}`;
  const slow = 'commander crypto csv-parse csv-stringify jiti jsonc-parser tinyglobby v8 yaml';
  expect(slow.split(' ').filter((name) => loaded.includes(name))).toEqual(expected);
});

test('a closed pipe ends it quietly', () => {
  const axes = [...'abcdefgh'].map((name) => `${name}=${numbers(50)}`).join(' ');
  const { stdout, stderr } = sh(`{ data-combinator ${axes}; echo "exit $?" >&2; } | head -n 1`);
  expect([lines(stdout).length, stderr]).toEqual([1, 'exit 0\n']);
});

// util-linux's `script` runs a command on a terminal of its own.
describe.runIf(spawnSync('script', ['--version']).status === 0)('on a terminal', () => {
  const onTerminal = (args) => sh(`script -qec 'data-combinator ${args}' /dev/null`).stdout;

  test('the default is a table', () => {
    expect(onTerminal('os=linux')).toBe('os\r\n-----\r\nlinux\r\n');
  });

  test('a long run shows progress, and only there', () => {
    const wait = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400)';
    save(
      'slow.js',
      script(`export default combine().sequence('n', 0, 4).lambda('x', () => ${wait});`),
    );
    expect(onTerminal('slow.js --out slow.csv')).toMatch(/\d of 4 rows/);
    expect(output('slow.js --out slow.csv')).toBe('');
  });
});
