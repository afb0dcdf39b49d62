import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { describe, expect, inject, test } from 'vitest';
import { pages } from '../docs/pages';
import { createProject } from './support/project';

const run = (command, args, cwd) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } });

function expectExampleToRun(project, node = process.execPath) {
  const example = readFileSync('docs/examples/points.ts', 'utf8');
  for (const [format, file] of [
    ['esm', 'points.mjs'],
    ['cjs', 'points.cjs'],
  ]) {
    writeFileSync(join(project, file), transformSync(example, { loader: 'ts', format }).code);
    expect(run(node, [file], project)).toBe('Point { x: 1, y: 2 }\nPoint { x: 2, y: 4 }\n');
  }
}

/** A repository of the working tree's tracked files, so that uncommitted changes are tested too. */
function createRepository() {
  const folder = mkdtempSync(join(dirname(inject('tarball')), 'repository-'));
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], '.');
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(folder, file));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    [...identity, 'commit', '-qm', 'Test'],
  ]) {
    run('git', args, folder);
  }
  return `git+${pathToFileURL(folder)}`;
}

test('the tarball installs, and the example runs by import and by require', () => {
  expectExampleToRun(createProject());
});

test('every link of the README and the manual leads somewhere in node_modules', () => {
  const installed = join(createProject(), 'node_modules', 'data-combinator');
  const targets = pages.flatMap(({ path }) => {
    const prose = readFileSync(join(installed, path), 'utf8').replace(/```[^]*?```|`[^`\n]*`/g, '');
    const links = [...prose.matchAll(/\]\((?!https?:)([^)#]+)/g)];
    return links.map(([, link]) => join(installed, dirname(path), link));
  });
  expect(targets.length).toBeGreaterThan(20);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

test('it installs from a git URL too', () => {
  expectExampleToRun(createProject({ from: createRepository() }));
});

test("the ESM and CommonJS copies accept each other's matrices, values and errors", () => {
  const script = `
    import { createRequire } from 'node:module';
    import * as esm from 'data-combinator';
    const cjs = createRequire(process.cwd() + '/')('data-combinator');
    const child = cjs.combine().set('b', esm.labelled({ no: esm.absent, yes: 1 })).permute('p', [1]);
    const matrix = esm.combine().matrix('n', child).merge(child).where((r) => r.n.b !== r.b);
    const failing = esm.combine().merge(cjs.combine().once('o', () => null.x));
    let error;
    try { failing.at(0); } catch (thrown) { error = thrown; }
    console.log(JSON.stringify([
      esm.combine !== cjs.combine,
      matrix.count(),
      cjs.rows(matrix).cases().toArray()[0][0],
      error instanceof cjs.CombinatorError && error.cause instanceof TypeError,
    ]));`;
  const printed = run(process.execPath, ['--input-type=module', '-e', script], createProject());
  expect(JSON.parse(printed)).toEqual([true, 2, 'n.b=no, n.p=[1], b=yes, p=[1]', true]);
});

// These packages hold Node itself, for Linux only.
describe.runIf(process.platform === 'linux').each(['20.20.2', '24.23.0'])(
  'on Node %s',
  (version) => {
    test('the example, a long pass, a cover, files and the command all work', () => {
      const runtime = `node-linux-${process.arch}`;
      const project = createProject({ tools: [`${runtime}@${version}`] });
      const node = join(project, 'node_modules', runtime, 'bin/node');
      expect(run(node, ['--version'], project)).toBe(`v${version}\n`);
      expectExampleToRun(project, node);

      const script = `
      import { combine } from 'data-combinator';
      import { readCsv, writeCsv } from 'data-combinator/node';
      const m = combine().sequence('a', 0, 100).sequence('b', 0, 100).lambda('c', (r) => r.a * r.b);
      await writeCsv('out/rows.csv', m);
      const total = readCsv('out/rows.csv', { columns: { c: Number } }).sum((r) => r.c);
      const pairs = combine().sets({ a: [1, 2, 3], b: [1, 2, 3], c: [1, 2, 3], d: [1, 2, 3] }).cover();
      console.log(total, pairs.count());`;
      expect(run(node, ['--input-type=module', '-e', script], project)).toBe(`${4950 ** 2} 9\n`);

      cpSync('docs/examples/ci-matrix.ts', join(project, 'matrix.ts'));
      const command = (...args) =>
        run(node, ['node_modules/.bin/data-combinator', ...args], project);
      expect(command('a=1,2', 'b=x')).toBe('{"a":"1","b":"x"}\n{"a":"2","b":"x"}\n');
      expect(command('matrix.ts', '--limit', '2', '--count')).toBe('2\n');

      const records = Array.from({ length: 700_000 }, (_, id) => ({ id, name: `€${id}` }));
      writeFileSync(join(project, 'large.json'), JSON.stringify(records));
      const args = ['--max-old-space-size=128', 'node_modules/.bin/data-combinator', 'large.json'];
      expect(spawnSync(node, args, { cwd: project, encoding: 'utf8' })).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/^data-combinator: .*too large.*heap of 128 MB.*\n$/),
      });
    });
  },
);
