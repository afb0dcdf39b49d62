import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';

test('no two classes, interfaces or types in the source have the same name', () => {
  const declaration = /^(?:export )?(?:abstract )?(?:class|interface|type) (\w+)/gm;
  const files = new Map();
  for (const path of globSync('src/**/*.ts')) {
    for (const [, name] of readFileSync(path, 'utf8').matchAll(declaration)) {
      files.set(name, new Set(files.get(name)).add(path));
    }
  }
  expect(files.get('Walker')).toEqual(new Set(['src/space/walk/walker.ts']));
  expect([...files].filter(([, paths]) => paths.size > 1)).toEqual([]);
});
