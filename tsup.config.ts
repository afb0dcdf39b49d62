import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { defineConfig } from 'tsup';

// The other entries load the main one by the package's name, so that it exists once in a process.
const shared = { target: 'es2022', external: ['data-combinator', 'data-combinator/node'] };

/**
 * The command imports its readers and writers only when it needs them. In one file, their own
 * imports would still be hoisted to the top and all be loaded at the start. This turns each import
 * of a dependency or of a Node module into a `require`, which runs along with the code that has it.
 */
const requireWhenNeeded: Plugin = {
  name: 'require-when-needed',
  setup(build) {
    build.onResolve({ filter: /^[a-z][\w:/-]*$/ }, ({ path, kind }) => {
      // Every run needs Commander, and finding its seven files would take an eighth of the start.
      if (path === 'commander') return undefined;
      if (kind === 'dynamic-import' || path === 'data-combinator') return { path, external: true };
      return { path, namespace: 'required' };
    });
    build.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = requireExternal(${JSON.stringify(path)});`,
    }));
  },
};

export default defineConfig([
  {
    ...shared,
    entry: { index: 'src/index.ts', node: 'src/node/index.ts', schema: 'src/schema/index.ts' },
    format: ['esm', 'cjs'],
    splitting: false,
    // The pattern lets it follow type-fest's own relative imports.
    dts: { resolve: ['type-fest', '@standard-schema/spec', /^\./] },
  },
  {
    target: shared.target,
    entry: { cli: 'src/cli/main.ts' },
    format: ['esm'],
    // Loading a dozen small chunks takes longer than parsing one file.
    splitting: false,
    minify: true,
    // These two leave every import to the plugin.
    noExternal: [/./],
    removeNodeProtocol: false,
    esbuildPlugins: [requireWhenNeeded],
    banner: {
      js: `/* This file contains Commander.

${readFileSync('node_modules/commander/LICENSE', 'utf8')}*/
import { createRequire as makeRequire } from 'node:module';
const requireExternal = makeRequire(import.meta.url);`,
    },
  },
]);
