import { beforeAll, describe, expect, test } from 'vitest';
import { completions, mistakes, moduleFor, reported } from './support/editing.mjs';
import { errorsOf, fileName, open } from './support/project.mjs';

describe('completions', () => {
  const { source, cursors } = moduleFor(completions);
  let editor;
  beforeAll(() => {
    editor = open(source);
  });

  test.each(completions.map((entry, i) => [...entry, i]))('%s', (_, expected, i) => {
    const { entries } = editor.getCompletionsAtPosition(fileName, cursors[i], {});
    expect(entries.map(({ name }) => name).sort()).toEqual(expected);
  });
});

test('each mistake is one error, which opens with its sentence', () => {
  expect(reported(errorsOf(moduleFor(mistakes).source))).toEqual(mistakes);
});

test('Rename Symbol on a key of an interface reaches a definition and its overrides', () => {
  const source = `import { factory, replace } from 'data-combinator';
    interface User { role: string; address: { city: string } }
    const users = factory.define<User>(({ given }) => ({
      role: given.role ?? 'guest',
      address: { city: given.address?.city ?? 'Oslo' },
    }));
    users.build({ role: 'a', address: { city: 'a' } });
    users.build({ address: replace({ city: 'a' }) });
    users.with({ role: 'a' }).with((user) => ({ role: user.role, address: { city: 'a' } }));
    users.buildList(2, () => ({ role: 'a' }));
    users.vary({ role: ['a'], address: { city: ['a'] } });`;
  const editor = open(source);
  for (const key of ['role', 'city']) {
    const written = [...source.matchAll(new RegExp(key, 'g'))].map(({ index }) => index);
    const found = editor.findRenameLocations(fileName, written[0], false, false, {});
    expect(found.map(({ textSpan }) => textSpan.start).sort((a, b) => a - b)).toEqual(written);
  }
});
