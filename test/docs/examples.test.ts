import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { blocks } from './pages';

// The examples run on the built package, in a project of their own.
const project = mkdtempSync(join(tmpdir(), 'data-combinator-docs-'));
const examples = blocks
  .filter(({ language, file, output }) => language === 'ts' && (!file || output !== undefined))
  .map((block) => ({ ...block, folder: join(project, block.place.replace(/\W/g, '-')) }));

beforeAll(() => {
  const modules = join(project, 'node_modules');
  mkdirSync(modules);
  symlinkSync(resolve('.'), join(modules, 'data-combinator'), 'junction');
  for (const name of ['@faker-js', '@types', 'react', 'react-dom', 'zod']) {
    symlinkSync(resolve('node_modules', name), join(modules, name), 'junction');
  }
  for (const { folder, code } of examples) {
    mkdirSync(folder);
    writeFileSync(`${folder}.mts`, code);
    writeFileSync(`${folder}.mjs`, transformSync(code, { loader: 'ts', target: 'es2022' }).code);
  }
});

afterAll(() => rmSync(project, { recursive: true }));

test('every example compiles', () => {
  const options = {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    typeRoots: [resolve('node_modules/@types')],
    types: ['node'],
  };
  const program = ts.createProgram(
    examples.map(({ folder }) => `${folder}.mts`),
    options,
  );
  const host = ts.createCompilerHost(options);
  expect(examples.length).toBeGreaterThan(20);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
});

test.each(examples)('$place runs, and prints what the page says', async ({ folder, output }) => {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [`${folder}.mjs`], {
    cwd: folder,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1' },
  });
  expect(stderr).toBe('');
  if (output !== undefined) expect(stdout).toBe(output);
});

test("the README's first example is nine tests, of which it names one", async () => {
  const [{ code, folder }] = examples;
  const args = ['--test-reporter=tap', `${folder}.mjs`];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  const passed = [...stdout.matchAll(/^ok \d+ - (.*)/gm)].map(([, name]) => name);
  expect(passed).toHaveLength(9);
  expect(passed).toContain(/such as "(.*)"/.exec(code)[1]);
});

test.each(blocks.filter(({ file }) => file))('$place quotes $file as it is', ({ file, code }) => {
  expect(code).toBe(readFileSync(file, 'utf8'));
});
