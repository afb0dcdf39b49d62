import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const local = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The tests that read rows from matrices, which must pass on the interpreter and on generated code. */
const onBothPaths = [
  'test/{builder,plan,space,engine,cases,factory}/**/*.test.ts',
  'test/rows/matrices.test.ts',
];

/** The tests that compile long chains, or large types. */
const slowCompiler = ['test/types/{budget,declarations,published}.test.ts'];

/** The tests that replace modules or globals, or need a process that has generated no code yet. */
const isolated = [
  'test/node/{atomic,windows}.test.ts',
  'test/cases/compose.test.ts',
  'test/engine/generated.test.ts',
];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^data-combinator$/, replacement: local('src/index.ts') },
      { find: /^data-combinator\/node$/, replacement: local('src/node/index.ts') },
      { find: /^data-combinator\/schema$/, replacement: local('src/schema/index.ts') },
    ],
  },
  test: {
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'default',
          include: ['test/**/*.test.ts'],
          exclude: ['test/packed/**', ...slowCompiler, ...isolated],
          // Loading the source anew for each file would take a third of the run.
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: isolated } },
      { extends: true, test: { name: 'compiler', include: slowCompiler } },
      {
        extends: true,
        resolve: {
          alias: [{ find: /^.*\/threshold$/, replacement: local('test/helpers/eager-code.ts') }],
        },
        // The test of when code is generated needs the real threshold.
        test: { name: 'generated', include: onBothPaths, exclude: ['test/engine/**'] },
      },
      {
        extends: true,
        test: {
          name: 'forbidden',
          include: onBothPaths,
          execArgv: ['--disallow-code-generation-from-strings'],
        },
      },
    ],
  },
});
