import { combine, rows } from 'data-combinator';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MemoryBudget } from '../../src/cli/memory-budget';
import { parseJson } from '../../src/cli/formats/json-text';
import { exclude } from '../../src/cli/exclude';
import { joinSources } from '../../src/cli/join';
import { applyFlags } from '../../src/cli/select';
import { loadSource } from '../../src/cli/formats';
import { fails, fileWith } from '../node/support';

const load = (name) => loadSource(name, {});
const axesOf = async (name) => (await load(name)).axes;
const json = (content) => fileWith(content, 'axes.json');

test.each([
  ['v=3.10,007,true', ['3.10', '007', 'true']],
  ['v=,a=b', ['', 'a=b']],
  ['v=a.csv,b.json', ['a.csv', 'b.json']],
  [String.raw`v=a\,b,c`, ['a,b', 'c']],
  [String.raw`v=\\host\dir\\,\d+`, [String.raw`\\host\dir` + '\\', String.raw`\d+`]],
])('the inline axis %s', async (text, values) => {
  expect(await axesOf(text)).toEqual([['v', values]]);
});

test('a file whose name holds = is a file', async () => {
  expect((await load(fileWith('a\n1', 'day=1.csv'))).records).toEqual([{ a: '1' }]);
});

describe('JSON', () => {
  const clean = '{\n"city": ["Köln // x"],\n"10": [1.5, null]\n}\n';

  test.each(
    Object.entries({
      clean,
      'a byte-order mark': `\uFEFF${clean}`,
      'UTF-16': Buffer.from(`\uFEFF${clean}`, 'utf16le'),
      'UTF-16BE without a mark': Buffer.from(clean, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(clean, 'latin1'),
      CRLF: clean.replaceAll('\n', '\r\n'),
      'no-break spaces': clean.replaceAll(': ', ':\u00a0'),
      comments: `// axes\n${clean.replace('1.5', '/* a\nb */ 1.5/* c */').replace('null', 'null// d\n')}`,
      'trailing commas': clean.replace('null]', 'null,],'),
      'a schema': clean.replace('{', '{"$schema":"axes.schema.json",'),
    }),
  )('%s', async (_, content) => {
    expect(await axesOf(json(content))).toEqual([
      ['city', ['Köln // x']],
      ['10', [1.5, null]],
    ]);
  });

  test('any JSON value reads as JSON.parse reads it', () => {
    const awkward = fc.string({ unit: fc.constantFrom(...'\\"/*\n\u00a0a😀') });
    const values = fc.oneof(fc.jsonValue(), fc.dictionary(awkward, fc.array(awkward)));
    const same = (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      expect(parseJson('a.json', text, new MemoryBudget()).value).toEqual(JSON.parse(text));
    };
    fc.assert(fc.property(values, fc.nat(2), same), { seed: 1, numRuns: 300 });
  });

  test('an array of objects is one axis', async () => {
    expect((await load(json('[{"a":1,"b":2}]'))).records).toEqual([{ a: 1, b: 2 }]);
  });

  test.each([
    ['{"a":[1],\n"a":[2]}', /line 2: "a" is given twice, first on line 1/],
    ['{"a":\n[9007199254740993]}', /line 2: a number cannot hold/],
    ['{"a":[1]\n"b":[2]}', /line 2: invalid JSON: expected a comma or }/],
    ['{\n“a”:[1]}', /line 2: .*straight double quotes/],
    ['{"a":["C:\\dir"]}', /line 1: .*escapes/],
    ['{"a":[NaN]}', /found NaN/],
    ['{"a":[1,\n2', /line 2: .*the end of the file/],
    ['{"a":[1]}\n{"b":[1]}', /line 2: .*expected the end of the file/],
    ['', /line 1: .*the end of the file/],
    ['{\n"a":"x"}', /line 2: "a" must be an array/],
    ['['.repeat(9000), /nested more than/],
    ['{"a":[1]}\r\n/* open', /line 2: .*found \/\* open/],
    ['{"a":[1,,2]}', /expected a value, but found ,/],
    ['{"a":[01]}', /expected a comma or \]/],
    ['{"a":["x\ty"]}', /closing quote/],
    ['[{"a":1},\n{"b":1,\n"b":2}]', /line 3: "b" is given twice, first on line 2/],
  ])('a broken file names its line: %#', (text, message) =>
    fails(() => load(json(text)), 'INVALID_FILE', message),
  );
});

describe('joining', () => {
  const axis = (name) => ({ from: `${name}=x`, axes: [[name, ['x']]] });
  const seeded = combine({ seed: 5 })
    .set('a', [1])
    .lambda('r', (_, ctx) => ctx.random());
  const module = (matrix) => ({ from: 'm.ts', matrix });

  test('a matrix that stands first keeps its seed and its shape', () => {
    const list = seeded.asList();
    expect(joinSources([module(list), axis('b')]).toArray()).toEqual([[...list.at(0), 'x']]);
  });

  test.each([
    [[axis('a'), axis('a')], /"a" is given twice/],
    [[axis('a'), { from: 'u.csv', records: [{ b: 1 }, { a: 1 }] }], /"a=x" and by "u.csv"/],
    [[axis('r'), module(seeded)], /"r" is given twice/],
    [[module(seeded.asList()), axis('a')], /"a" is given twice/],
    [[axis('b'), module(seeded.asList())], /Put it first/],
    [[module(seeded.into(({ a }) => ({ a }))), axis('b')], /no place for "b"/],
    [[axis('b'), { from: 'm.ts', rows: rows([1]) }], /must be objects/],
  ])('loses nothing in silence: %#', (sources, message) =>
    fails(() => joinSources(sources), 'INVALID_ARGUMENT', message),
  );
});

describe('--exclude', () => {
  const matrix = combine()
    .set('v', [20, 3.1, true, null, '3.1', 'a,b'])
    .matrix('db', (m) => m.set('engine', ['pg']));

  test.each([
    ['v=20', 20],
    ['v=3.10', 3.1],
    ['v=true,db.engine=pg', true],
    ['v=null', null],
    ['v=a\\,b', 'a,b'],
  ])('%s', (pattern, dropped) => {
    const others = matrix.filter(({ v }) => v !== dropped).toArray();
    expect(exclude(matrix, [pattern]).toArray()).toEqual(others);
    expect(exclude(rows(matrix.toArray()), [pattern]).toArray()).toEqual(others);
  });

  test.each([
    ['v=21', /v=21 matches no row. The values of v are 20, 3.1, true/],
    ['v=20,w=1', /no axis "w"/],
    ['v=20,true', /one value for each name/],
    ['v=20,v=true', /one value for each name/],
  ])('%s is refused', async (pattern, message) => {
    await fails(() => exclude(matrix, [pattern]), 'INVALID_ARGUMENT', message);
    await fails(() => exclude(matrix.filter(Boolean), [pattern]), 'INVALID_ARGUMENT', message);
  });
});

test('--exclude works on rows that can be read only once', () => {
  const once = rows([{ a: 1 }, { a: 2 }, { a: 3 }].values());
  expect(exclude(once, ['a=3', 'a=1']).toArray()).toEqual([{ a: 2 }]);
});

test('--exclude says that a derived slot is out of its sight', async () => {
  const matrix = combine()
    .set('a', [1])
    .lambda('id', () => 1);
  await fails(() => exclude(matrix, ['id=1']), 'INVALID_ARGUMENT', /"id", which is derived/);
});

test('rows that never end are refused in the terms of the command', async () => {
  const endless = rows([1]).cycle();
  const run = (flags) => applyFlags(endless, { escapeFormulas: true, ...flags }).rows;
  for (const flags of [{ count: true }, { out: 'a.json' }]) {
    await fails(() => run(flags), 'TOO_LARGE', /never end. Add --limit/);
    expect(run({ ...flags, limit: 2 }).count()).toBe(2);
  }
  await fails(() => run({ shuffle: true, limit: 2 }), 'TOO_LARGE', /in the module/);
});
