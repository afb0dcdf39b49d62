import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyedJson } from '../../src/cli/keyed';

const namesOf = (rows) => Object.keys(JSON.parse(keyedJson(rows)));

test('the names, which users store', () => {
  const rows = [
    { os: 'linux', node: 20 },
    { os: 'ubuntu-latest', db: { pool: [1, 2] } },
    { 2024: 'été' },
    {},
    { a: 'x' },
    { a: 'X' },
    { node: 20, os: 'linux' },
  ];
  expect(namesOf(rows)).toMatchInlineSnapshot(`
    [
      "node_20_os_linux",
      "db_pool_1_2_os_ubuntu_latest_5e3795af",
      "row_2024_ete_d54b175f",
      "row",
      "a_x_bac82bca",
      "a_X_6b429aad",
      "node_20_os_linux_2",
    ]
  `);
});

test('each row is there under a name of its own, which does not rest on the order', () => {
  const value = fc.oneof(
    fc.constantFrom('a', 'A', 1, '1', 'a_b', ''),
    fc.string({ maxLength: 150, size: 'max' }),
  );
  const row = fc.dictionary(fc.constantFrom('a', 'a_b', 'b', '1', '-'), value, {
    noNullPrototype: true,
  });
  fc.assert(
    fc.property(fc.array(row, { maxLength: 30, size: 'max' }), (rows) => {
      const keyed = JSON.parse(keyedJson(rows));
      expect(Object.values(keyed)).toEqual(rows);
      const names = Object.keys(keyed);
      for (const name of names) expect(name).toMatch(/^[A-Za-z]\w{0,99}$/);
      expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(rows.length);
      const distinct = [...new Set(rows.map((each) => JSON.stringify(each)))].map((each) =>
        JSON.parse(each),
      );
      expect(namesOf(distinct.toReversed()).reverse()).toEqual(namesOf(distinct));
    }),
    { seed: 1 },
  );
});
