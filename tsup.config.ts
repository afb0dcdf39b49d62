import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { globSync } from 'tinyglobby';
import { defineConfig } from 'tsup';
import ts from 'typescript';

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

/** The files whose own objects reach neither a user nor another copy of the package. */
const INTERNAL_PATHS =
  /^src\/(cover|engine|suites|plan\/(watch|view|sweep)|space\/(count|trace|walk|ruled|strategy))/;

/**
 * The property names that the build may shorten, which a user's minifier cannot know: those of
 * private members, and those that the files above declare. A name is kept if any other code has
 * it, if a string has it, as generated code does, or if it is one of JavaScript's own.
 */
function internalNames(): RegExp {
  const internal = new Set<string>();
  const kept = new Set<string>();
  for (const path of globSync('node_modules/typescript/lib/lib.es*.d.ts')) {
    const members = readFileSync(path, 'utf8').matchAll(/^\s+(?:readonly )?(\w+)\??[(<:]/gm);
    for (const [, name] of members) kept.add(name);
  }
  for (const path of globSync('src/**/*.ts')) {
    const isInternal = INTERNAL_PATHS.test(path);
    const visit = (node: ts.Node): void => {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
      if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) {
        for (const word of node.text.split(/\W+/)) kept.add(word);
      } else if (isMember(node)) {
        const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
        (isInternal || isPrivate ? internal : kept).add(node.name?.getText() ?? '');
      } else if (!isInternal) kept.add(keyOfOtherObject(node)?.getText() ?? '');
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true));
  }
  const names = [...internal].filter((name) => /^\w+$/.test(name) && !kept.has(name));
  return new RegExp(`^(${names.join('|')})$`);
}

function isMember(node: ts.Node): node is ts.NamedDeclaration {
  const isParameter = ts.isParameterPropertyDeclaration(node, node.parent);
  return isParameter || ts.isClassElement(node) || ts.isTypeElement(node);
}

/** The key in `a.key`, `{ key: 1 }` or `const { key } = a`, unless `a` is `this`. */
function keyOfOtherObject(node: ts.Node): ts.Node | undefined {
  const isThis = (owner?: ts.Node): boolean => owner?.kind === ts.SyntaxKind.ThisKeyword;
  if (ts.isPropertyAccessExpression(node)) return isThis(node.expression) ? undefined : node.name;
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    return isThis(node.parent.parent.initializer) ? undefined : (node.propertyName ?? node.name);
  }
  return ts.isObjectLiteralElement(node) ? node.name : undefined;
}

export default defineConfig([
  {
    ...shared,
    entry: { index: 'src/index.ts', node: 'src/node/index.ts', schema: 'src/schema/index.ts' },
    format: ['esm', 'cjs'],
    splitting: false,
    minifySyntax: true,
    esbuildOptions(options) {
      options.mangleProps = internalNames();
    },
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
