import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import v8 from 'node:v8';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { MemoryBudget } from '../../src/cli/memory-budget';
import { loadSource } from '../../src/cli/formats';
import { MB, oldSpaceSize } from '../../src/cli/heap';
import { joinSources } from '../../src/cli/join';
import { planOutput } from '../../src/cli/output';
import { fails, fileWith, scratch } from '../node/support';
import { chosen, countOf, rowsOf } from './support';

const valuesOf = async (...argv) => (await rowsOf(...argv)).map(({ v }) => v);

describe('--range', () => {
  test.each([
    ['1..5', [1, 2, 3, 4, 5]],
    ['7..7', [7]],
    ['1..6..2', [1, 3, 5]],
    ['-0.1..0.3..0.1', [-0.1, 0, 0.1, 0.2, 0.3]],
    ['0.5..2', [0.5, 1.5]],
    ['2..-2..-2', [2, 0, -2]],
  ])('%s', async (range, values) => {
    expect(await valuesOf('--range', `v=${range}`)).toEqual(values);
  });

  test('is never stored, and is text as a plain argument', async () => {
    expect(await countOf('--range=v=1..1000000000000')).toBe(1e12);
    expect(await valuesOf('v=1..5')).toEqual(['1..5']);
  });

  test.each([
    ['1..5', /write name=first\.\.last/],
    ['v=1...5', /write name=/],
    ['v=a..e', /write name=/],
    ['v=1..2..3..4', /write name=/],
    ['v=1..5..0', /cannot be 0/],
    ['v=5..1', /Write 5\.\.1\.\.-1/],
    ['v=1..5..-2', /Write 1\.\.5\.\.2/],
    ['v=9007199254740992..9007199254740993', /cannot hold/],
  ])('%s is refused', (range, message) =>
    fails(() => rowsOf('--range', range), 'INVALID_ARGUMENT', message),
  );
});

describe('--list', () => {
  test('takes a JSON array', async () => {
    expect(await valuesOf('--list', 'v=["a,b", 3.9, 3.10, {"x":null}]')).toEqual([
      'a,b',
      3.9,
      '3.10',
      { x: null },
    ]);
  });

  test.each([
    ['a,b\r\n\r\n 007\r\n', ['a,b', ' 007']],
    [Buffer.from('\uFEFFé\nb', 'utf16le'), ['é', 'b']],
    ['[id].tsx\n[slug]', ['[id].tsx', '[slug]']],
    ['\uFEFF[\n  "a",\n  2\n]\n', ['a', 2]],
    ['[2024] a.pdf\n[2025] b.pdf', ['[2024] a.pdf', '[2025] b.pdf']],
    ['[2024]\n[2025]\n', ['[2024]', '[2025]']],
    ['[[...slug]].tsx', ['[[...slug]].tsx']],
    ['["Heroes"] live.mp3 \n[-] b', ['["Heroes"] live.mp3 ', '[-] b']],
    ['[["a] b"], [2]] // two\n', [['a] b'], [2]]],
    ['[2024]\n', [2024]],
    ['', []],
  ])('takes a file: %#', async (content, values) => {
    expect(await valuesOf('--list', `v=${fileWith(content, 'list')}`)).toEqual(values);
  });

  test('refuses what it would misread', async () => {
    const list = (value, ...more) => rowsOf('--list', value, ...more);
    await fails(() => list(`v=${fileWith('["a",\n"b"', 'cut')}`), 'INVALID_FILE', /line 2/);
    await fails(() => list(`v=${fileWith('["a"]\n["b"]', 'two')}`), 'INVALID_FILE', /line 2/);
    const noisy = fileWith('["a","b"]\nwarning: slow', 'noisy');
    await fails(() => list(`v=${noisy}`), 'INVALID_FILE', /line 2/);
    await fails(() => list('v=[a,b]'), 'INVALID_FILE', /--list v, line 1: invalid JSON/);
    await fails(() => list('v={"a":1}'), 'INVALID_ARGUMENT', /must hold a JSON array/);
    await fails(() => list('v=a,b'), 'FILE_FAILED', /no such file/);
    await fails(() => list('v='), 'INVALID_ARGUMENT', /write name=VALUE/);
    await fails(() => list('v=-', '--list', 'w=-'), 'INVALID_ARGUMENT', /only one --list/);
  });
});

test('sources loop in the order typed, whether flags or arguments', async () => {
  const argv = [
    '--list',
    'a=[1]',
    '--limit',
    '9',
    'b=1',
    '--shuffle',
    '--range=c=1..1',
    '--',
    'd=1',
  ];
  expect(Object.keys((await rowsOf(...argv))[0])).toEqual(['a', 'b', 'c', 'd']);
});

describe('--zip', () => {
  test('makes one axis where the first of them stands', async () => {
    const file = fileWith('{"os":["l","w"],"n":[1,2]}', 'axes.json');
    const { rows, columns } = await chosen(file, '--range', 'id=8..9', '--zip', 'id,os');
    expect(rows.map(({ os, n, id }) => `${os}${n}${id}`).toArray()).toEqual([
      'l18',
      'l28',
      'w19',
      'w29',
    ]);
    expect(columns()).toEqual(['os', 'n', 'id']);
  });

  test('may be repeated, and works with --exclude and --cover', async () => {
    const argv = ['a=1,2', 'b=3,4', 'c=5,6', 'd=7,8', '--zip', 'a,b', '--zip', 'c,d'];
    expect(await countOf(...argv, '--exclude', 'b=3,c=5', '--cover', '2')).toBe(3);
  });

  test.each([
    [['a,c'], /a has 2 and c has 1/],
    [['a,x'], /no axis "x"/],
    [['a'], /two or more/],
    [['a,a'], /two or more/],
    [['a,b', '--zip', 'b,c'], /"b" is bound to others by --zip a,b/],
    [['a,b', 'a=5,6'], /"a" is given twice/],
  ])('%s is refused', (more, message) =>
    fails(() => rowsOf('a=1,2', 'b=3,4', 'c=5', '--zip', ...more), 'INVALID_ARGUMENT', message),
  );
});

test.each([
  ['a.csv', 'x,2021,2020\nFR,1,2'],
  ['a.json', '{"x":[1],"2021":[1],"2020":[1]}'],
  ['a.json', '[{"x":1,"2021":1},{"2020":1}]'],
  ['a.json', '{"include":[{"x":1,"2021":1,"2020":1}]}'],
  ['a.yml', '- x: 1\n  2021: 1\n  2020: 1'],
  ['a.yml', 'x: [1]\ninclude:\n- {2021: 1, 2020: 1}'],
  ['a.pict', 'x: 1\n2021: 1\n2020: 1'],
])('columns keep the order of %s: %#', async (name, text) => {
  const { columns } = await chosen('first=1', fileWith(text, name), '7=1', '--shuffle');
  expect(columns()).toEqual(['first', 'x', '2021', '2020', '7']);
});

test('--no-quote reads quotes as text', async () => {
  expect(await valuesOf(fileWith('v\tw\n"A" b\t1', 'a.tsv'), '--no-quote')).toEqual(['"A" b']);
});

describe('limits', () => {
  // With a heap of 1 MB: 131,072 bytes and 18,724 values.
  const load = async (name, text) => {
    const budget = new MemoryBudget(2 ** 20);
    return joinSources([await loadSource(fileWith(text, name), {}, budget)], budget);
  };
  const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));

  test.each([
    ['a.json', `{"a":["${'x'.repeat(140_000)}"]}`, /heap of 1 MB.*max-old-space-size/],
    ['a.csv', `a\n${`${'x'.repeat(999)}\n`.repeat(1400)}`, /heap of 1 MB.*three quarters/],
    ['a.json', JSON.stringify(many(5000, (a) => ({ a }))), /18,724 values/],
    ['a.json', JSON.stringify(many(400, (i) => ({ [`k${i}`]: 1 }))), /18,724 values/],
    ['a.csv', `a\n${'x\n'.repeat(10_000)}`, /heap of 1 MB.*three quarters/],
    ['a.yml', `a: ${'['.repeat(600)}`, /18,724 values/],
    ['a.pict', `a0: 1\n${many(40, (i) => `a${i + 1}: <a${i}>, <a${i}>`).join('\n')}`, /18,724/],
  ])('%s is refused before it fills the heap: %#', (name, text, message) =>
    fails(() => load(name, text), 'TOO_LARGE', message),
  );

  test('what is within them loads', async () => {
    expect((await load('a.json', JSON.stringify(many(4000, (a) => ({ a }))))).count()).toBe(4000);
  });

  test('a CSV file is limited by the heap that it takes, not by its bytes or its cells', async () => {
    expect((await load('a.csv', `a\n${`${'x'.repeat(999)}\n`.repeat(400)}`)).count()).toBe(400);
    const digits = `${many(20, (i) => `c${i}`)}\n${`${many(20, () => 1)}\n`.repeat(1200)}`;
    expect((await load('a.csv', digits)).count()).toBe(1200);
  });

  test('heap that is yet to be taken counts as in use', () =>
    fails(() => new MemoryBudget().takeHeap('a.csv', 2 ** 20, 2 ** 40), 'TOO_LARGE', /quarters/));

  test.each([[(row) => row], [(row) => [row]]])('too many names are refused: %#', (wrap) => {
    const text = JSON.stringify(wrap(Object.fromEntries(many(16_385, (i) => [`k${i}`, [1]]))));
    return fails(() => rowsOf(fileWith(text, 'a.json')), 'TOO_LARGE', /limit is 16,384/);
  });
});

test.each([
  [560, '--max-old-space-size=512', 11, 512],
  [704, '--max-old-space-size=64 --max_old_space_size=512', 13, 512],
  [896, '--max-old-space-size=512 --max-semi-space-size=128', 11, 512],
  [4144, '', 11, 4096],
  [4288, '', 13, 4096],
  [4480, '--max-semi-space-size=128', 13, 4096],
  [432, '--max-old-space-size=64 --max-old-space-size-percentage=1', 13, 240],
])('a limit of %i MB under "%s" on V8 %i leaves %i MB for sources', (limit, flags, v8, old) => {
  expect(oldSpaceSize(limit * MB, flags, v8)).toBe(old * MB);
});

test('the heap is measured often, but its limit, which is slow to get, is asked for once', () => {
  onTestFinished(() => vi.restoreAllMocks());
  const [statistics, usage] = [vi.spyOn(v8, 'getHeapStatistics'), vi.spyOn(process, 'memoryUsage')];
  const budget = new MemoryBudget();
  for (let i = 0; i < 10; i++) budget.takeValues('a.json', 5000);
  expect([statistics.mock.calls.length, usage.mock.calls.length]).toEqual([1, 10]);
});

describe('--saved', () => {
  const others = ['node=18,20', 'db=pg,my', '--cover', '2'];

  test('keeps the rows of the whole cover through an edit', async () => {
    const path = join(scratch(), 'suite.json');
    const run = (os, ...flags) => rowsOf(os, ...others, '--saved', path, ...flags);
    const [first] = await run('os=linux,mac', '--no-frozen', '--limit', '1');
    const { rows } = JSON.parse(readFileSync(path, 'utf8'));
    expect([rows.length, rows[0]]).toEqual([4, first]);
    await fails(() => run('os=win,mac,linux', '--frozen'), 'STALE_COVER', /lacks os=win/);
    const after = await run('os=win,mac,linux', '--no-frozen');
    expect(after.slice(0, 4)).toEqual(rows);
    expect(await run('os=win,mac,linux', '--frozen')).toEqual(after);
  });

  test('is frozen by default where CI is set', async () => {
    vi.stubEnv('CI', '1');
    onTestFinished(() => void vi.unstubAllEnvs());
    const path = join(scratch(), 'suite.json');
    await fails(() => rowsOf(...others, '--saved', path), 'STALE_COVER', /does not exist/);
    expect(await countOf(...others, '--saved', path, '--no-frozen')).toBe(4);
  });

  test('refuses flags that would do nothing, or replace the file', async () => {
    await fails(() => rowsOf('a=1', '--saved', 'x.json'), 'INVALID_ARGUMENT', /needs --cover/);
    await fails(
      () => rowsOf(...others, '--no-frozen'),
      'INVALID_ARGUMENT',
      /--no-frozen does nothing/,
    );
    const same = { saved: 'x.json', out: './x.json' };
    await fails(() => planOutput(same), 'INVALID_ARGUMENT', /would replace the file of --saved/);
  });
});
