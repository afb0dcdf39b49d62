import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { combine } from '../../src';
import { createProject } from './support/project';

const tools = [
  'vitest@4.1.12',
  'jest@30.5.2',
  '@jest/globals@30.5.2',
  '@playwright/test@1.66.1',
  'typescript@5.9.3',
  '@types/node@20.19.43',
];

let project;

beforeAll(() => {
  project = createProject({ tools });
  cpSync('docs/examples/runners', project, { recursive: true });
  cpSync('docs/examples/recipes', join(project, 'recipe'), { recursive: true });
  cpSync('test/packed/runners', project, { recursive: true });
});

/** Runs Node in the project, and returns what it printed. It must succeed. */
function node(...args) {
  // Each runner refuses to start, or changes its output, if it seems to be inside another.
  const outside = Object.entries(process.env).filter(
    ([key]) => !/^(VITEST|JEST|NODE_TEST)/.test(key),
  );
  const env = Object.fromEntries(outside);
  const run = spawnSync(process.execPath, args, { cwd: project, env, encoding: 'utf8' });
  expect(run.status, run.stdout + run.stderr).toBe(0);
  return run.stdout;
}

const passed = (titles) => titles.map((title) => [title, 'passed']);

const urls = (skipped, failing = 'passed') => [
  ['scheme=http, port=443', 'passed'],
  ['scheme=http, port=8080', 'passed'],
  ['scheme=https, port=443', failing],
  ['scheme=https, port=8080', 'passed'],
  ['scheme=ftp, port=443', skipped],
  ['scheme=ftp, port=8080', 'passed'],
];
const values = passed([
  '%d %d',
  '$3,434.00',
  '4n',
  '1',
  '1 #2',
  '"1"',
  'null',
  '"null"',
  '""',
  '" "',
]);
const sums = (form) => passed([`${form}: 1, 2, 3`, `${form}: 2, 2, 4`]);

/** Vitest and Jest write the same report. */
function jsonReport(...command) {
  node(...command, '--outputFile=report.json');
  const report = JSON.parse(readFileSync(join(project, 'report.json'), 'utf8'));
  return {
    counts: [report.numTotalTests, report.numPassedTests, report.numPendingTests],
    results: report.testResults[0].assertionResults.map(({ title, status }) => [title, status]),
  };
}

const vitest = (...args) =>
  jsonReport('node_modules/vitest/vitest.mjs', 'run', 'vitest.test.ts', '--reporter=json', ...args);

test('Vitest', () => {
  const { counts, results } = vitest();
  expect(results).toEqual([...urls('skipped'), ...values, ...sums('each'), ...sums('for')]);
  expect(counts).toEqual([20, 19, 1]);
});

test('a title filter selects one case', () => {
  const { results } = vitest('-t', 'scheme=http, port=443$');
  expect(results.filter(([, status]) => status !== 'skipped')).toEqual(
    passed(['scheme=http, port=443']),
  );
});

test('a saved cover leaves no Vitest snapshot obsolete when a value is added', () => {
  const summaryWith = (systems) => {
    writeFileSync(
      join(project, 'saved.test.ts'),
      `import { combine } from 'data-combinator';
      import { savedCover } from 'data-combinator/node';
      import { expect, test } from 'vitest';

      const setups = combine().sets({ os: ${JSON.stringify(systems)}, node: [20, 22, 24], db: ['pg', 'my', 'lite'] });
      const suite = savedCover(new URL('setups.cover.json', import.meta.url), setups, { frozen: false });
      for (const [name, row] of suite.cases()) test(name, () => expect(row).toMatchSnapshot());`,
    );
    // Under CI, Vitest writes no snapshot unless it is told to.
    const args = ['run', 'saved.test.ts', '--reporter=json', '--update=new'];
    return JSON.parse(node('node_modules/vitest/vitest.mjs', ...args)).snapshot;
  };
  expect(summaryWith(['linux', 'mac', 'win'])).toMatchObject({ added: 9, matched: 0 });
  const after = summaryWith(['bsd', 'linux', 'mac', 'win']);
  expect(after).toMatchObject({ added: 3, matched: 9, unchecked: 0, unmatched: 0 });
});

test('Jest, as CommonJS and with no transform', () => {
  writeFileSync(join(project, 'jest.config.json'), '{ "transform": {} }');
  const { counts, results } = jsonReport(
    'node_modules/jest/bin/jest.js',
    'jest.test.cjs',
    '--json',
  );
  expect(results).toEqual([...urls('pending'), ...values, ...sums('each')]);
  expect(counts).toEqual([18, 17, 1]);
});

test('node:test', () => {
  const output = node('--test', '--test-reporter=./reporter.mjs', 'node.test.mjs');
  const results = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(results).toEqual([...urls('skipped'), ...values]);
});

test('Playwright Test, in two workers', () => {
  const command = ['node_modules/@playwright/test/cli.js', 'test', 'playwright.spec.ts'];
  const report = JSON.parse(node(...command, '--workers=2', '--reporter=json'));
  const runs = report.suites[0].suites
    .flatMap((suite) => suite.specs)
    .map(({ title, tests }) => ({ title, ...tests[0].results[0] }));

  const sample = combine()
    .sequence('r', 0, 256)
    .sequence('g', 0, 256)
    .sequence('b', 0, 256)
    .sample(3);

  expect(runs.map(({ title, status }) => [title, status])).toEqual([
    ...urls('skipped', 'failed'),
    ...values,
    ...passed(sample.toArray().map(({ r, g, b }) => `r=${r}, g=${g}, b=${b}`)),
  ]);
  expect(report.stats).toMatchObject({ expected: 18, skipped: 1, unexpected: 0, flaky: 0 });
  expect(new Set(runs.map((run) => run.parallelIndex))).toEqual(new Set([0, 1]));
});

test('the recipe for Playwright projects', () => {
  writeFileSync(
    join(project, 'recipe', 'setup.spec.ts'),
    `import { expect, test } from '@playwright/test';
    test('has its setup', ({ browserName, colorScheme, locale }, { project }) =>
      expect(project.name).toBe(\`browserName=\${browserName}, colorScheme=\${colorScheme}, locale=\${locale}\`));`,
  );
  const command = ['node_modules/@playwright/test/cli.js', 'test', '--config=recipe'];
  // The first run writes the file, and the second may only read it.
  for (const CI of ['', '1']) {
    vi.stubEnv('CI', CI);
    const { stats } = JSON.parse(node(...command, '--workers=2', '--reporter=json'));
    expect(stats).toMatchObject({ expected: 9, unexpected: 0 });
  }
  vi.unstubAllEnvs();
});

test('names are the same in two processes, whatever their time zone and module format', () => {
  const [first, second] = ['import', 'require'].map((format) => node('names.mjs', format));
  expect(first.trim().split('\n')).toHaveLength(6);
  expect(second).toBe(first);
});

test('the suites compile, and test.each and test.for keep the types of the arguments', () => {
  const suites = ['vitest.test.ts', 'jest.test.cjs', 'node.test.mjs', 'playwright.spec.ts'];
  const others = ['types.ts', 'recipe/playwright.config.ts'];
  const options =
    '--strict --noEmit --skipLibCheck --allowJs --checkJs --module nodenext --types node';
  expect(node('node_modules/typescript/bin/tsc', ...options.split(' '), ...suites, ...others)).toBe(
    '',
  );
});
