import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const leaves = ['values', 'support'];

/** What each folder of `src` may import: whole folders, or single paths in them. */
const mayImport = {
  cli: ['node', 'sources/attached.ts', ...leaves],
  node: ['sources/attached.ts', 'suites/store.ts', ...leaves],
  schema: leaves,
  factory: ['builder', 'types', 'engine', 'plan', 'space', ...leaves],
  diagnose: ['suites', 'types', 'cases', 'cover', 'engine', 'plan', 'space', 'sources', ...leaves],
  builder: ['types', 'suites', 'rows', 'engine', 'plan', 'space', 'sources', ...leaves],
  types: ['rows', ...leaves],
  suites: ['types', 'cases', 'cover', 'engine', 'plan', 'space', 'sources', ...leaves],
  rows: ['cases', 'sources', ...leaves],
  cases: ['sources', ...leaves],
  engine: ['plan', 'space', 'sources/source.ts', ...leaves],
  plan: ['space', ...leaves],
  cover: ['space/trace', 'support'],
  space: ['sources/attached.ts', ...leaves],
  sources: leaves,
  values: ['support'],
  support: [],
};

const zones = Object.entries(mayImport).map(([folder, allowed]) => ({
  target: `src/${folder}`,
  from: 'src',
  except: [folder, ...allowed].map((path) => `./${path}`),
}));

export default tseslint.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js', '.json'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/node/**', 'src/cli/**'],
    rules: {
      'import-x/no-nodejs-modules': 'error',
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require'],
    },
  },
);
