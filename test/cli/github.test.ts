import { combine, githubMatrix } from 'data-combinator';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fails, fileWith } from '../node/support';
import { chosen, countOf, rowsOf, warningsOf } from './support';

const yaml = (text) => fileWith(text, 'ci.yml');
const json = (value) => fileWith(JSON.stringify(value), 'matrix.json');
const jobs = async (text, ...flags) =>
  (await rowsOf(yaml(text), ...flags)).map((job) => Object.values(job).join(' '));

describe('include and exclude', () => {
  test('an entry extends what it matches, overwrites only added values, or is a job', async () => {
    const text = `
      os: [linux, mac]
      cc: [gcc, clang]
      include:
        - opt: O1
        - { opt: O2, cc: gcc }
        - { os: linux, lto: true }
        - os: bsd
        - { os: bsd, cc: gcc }`;
    expect(await jobs(text)).toEqual([
      'linux gcc O2 true',
      'linux clang O1 true',
      'mac gcc O2',
      'mac clang O1',
      'bsd',
      'bsd gcc',
    ]);
  });

  test.each([
    ['a partial match excludes', 'exclude: [{ a: 1, b: x }, { a: 2 }]', ['1 y']],
    [
      'include comes after exclude',
      'include: [{ a: 2, b: x }]\nexclude: [{ a: 2 }]',
      ['1 x', '1 y', '2 x'],
    ],
    [
      'an entry that is a combination adds none',
      'include: [{ a: 1, b: x }]',
      ['1 x', '1 y', '2 x', '2 y'],
    ],
    [
      'with all excluded, each entry is a job',
      'exclude: [{ a: 1 }, { a: 2 }]\ninclude: [{ c: z }]',
      ['z'],
    ],
    ['empty lists do nothing', 'exclude: []\ninclude:', ['1 x', '1 y', '2 x', '2 y']],
    ['2.0 is 2', 'exclude: [{ a: 2.0 }]', ['1 x', '1 y']],
    ['case and quotes do not count', 'exclude: [{ A: "1" }, { b: X }]', ['2 y']],
    ['a value that no row has excludes nothing', 'exclude: [{ a: 1 }, { a: 9 }]', ['2 x', '2 y']],
  ])('%s', async (_, more, expected) => {
    expect(await jobs(`a: [1, 2]\nb: [x, y]\n${more}`)).toEqual(expected);
  });

  test('an exact match goes before a loose one', async () => {
    expect(await jobs('a: [-v, -V]\nb: [3.1, 3.10]\nexclude: [{ a: -v }, { b: 3.10 }]')).toEqual([
      '-V 3.1',
    ]);
  });

  test('an object matches by the keys given', async () => {
    const node = [{ v: 18, lts: true }, { v: 20, lts: true }, { v: 21 }];
    const matrix = {
      node,
      exclude: [{ node: { v: 18 } }],
      include: [{ node: { lts: true }, x: 1 }],
    };
    expect(await rowsOf(json(matrix))).toEqual([{ node: node[1], x: 1 }, { node: node[2] }]);
  });

  test('lists of plain values are axes, and among jobs JSON keeps 3.10', async () => {
    const read = (text) => rowsOf(fileWith(text, 'a.json'));
    expect(await read('{"include":["a"],"exclude":[1.0]}')).toEqual([{ include: 'a', exclude: 1 }]);
    expect(await read('{"py":[3.9,3.10],"exclude":[{"py":3.9}]}')).toEqual([{ py: '3.10' }]);
  });

  test.each([
    ['3.9, 3.10', [3.9, '3.10']],
    ['3.10, 3.11, 3.12', ['3.10', 3.11, 3.12]],
    ['1.20, "tip", 1.21', ['1.20', 'tip', 1.21]],
    ['1.50, 1.75, 1.0, 1e3', [1.5, 1.75, 1, 1000]],
    ['1.09, 1.10, 1.11', [1.09, 1.1, 1.11]],
    ['-1, 1.10, 1.11', [-1, 1.1, 1.11]],
    ['0.10, 0.11, 1.05, 1.10, 1.15', [0.1, 0.11, 1.05, 1.1, 1.15]],
  ])('a plain JSON axis tells versions from numbers: %s', async (list, values) => {
    const { rows, warnings } = await chosen(fileWith(`{"v":[${list}]}`, 'a.json'));
    expect(rows.map(({ v }) => v).toArray()).toEqual(values);
    const text = values.find((value) => /^\d/.test(value) && typeof value === 'string');
    const advice = `Write "${text}" for the text, or ${Number(text)} for the number.`;
    expect(warnings).toEqual(text ? [expect.stringContaining(advice)] : []);
  });

  test('what --format github writes reads back', async () => {
    const rows = [{ a: 1, A: '3.10' }, { include: [{ b: null }] }, { a: 1e21 }, { a: -0 }];
    for (const name of ['a.json', 'a.yml']) {
      expect(await rowsOf(fileWith(githubMatrix(rows), name))).toEqual(rows);
    }
  });

  test('jobs combine with other sources, in order, and --exclude sees every key', async () => {
    const text = 'a: [1, 2]\ninclude: [{ a: 2, slow: true }, { a: 3, slow: true }, { a: 4 }]';
    const rows = await rowsOf('n=x,y', yaml(text), '--exclude', 'slow=true,n=y');
    expect(rows.map(({ n, a }) => n + a)).toEqual(['x1', 'x2', 'x3', 'x4', 'y1', 'y4']);
    expect(await jobs(text, '--exclude', 'a=4', '--exclude', 'a=1')).toEqual(['2 true', '3 true']);
    expect((await chosen(yaml(text))).allowed.explain()).toMatch(/Rows: 4/);
  });

  test('a large product is counted and covered without being listed', async () => {
    const axes = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`a${i}`, [0, 1, 2]]));
    const rare = { a0: 2, a1: 2, a2: 2, a3: 2, a4: 2, a5: 2, flag: true };
    const file = json({ ...axes, exclude: [{ a0: 0 }], include: [rare, { a0: 0 }] });
    expect(await countOf(file)).toBe(2 * 3 ** 29 + 1);
    const cover = await rowsOf(file, '--cover', '2');
    expect(cover.length).toBeLessThan(30);
    expect(cover).toEqual(expect.arrayContaining([expect.objectContaining(rare), { a0: 0 }]));
  });
});

describe('values are compared as on GitHub', () => {
  const matrix = (values, list, wanted) =>
    yaml(`strategy:\n  matrix:\n    v: [${values}]\n    ${list}: [{ v: ${wanted} }]`);
  const kept = async (values, wanted) =>
    (await rowsOf(matrix(values, 'exclude', wanted))).map(({ v }) => v);

  test.each([
    ['"", 0, false, null, "0", a', 'null', ['a']],
    ['"", 0, false, null, "0", a', '""', ['0', 'a']],
    ['true, 1, "1", "true", 2', 'true', ['true', 2]],
    ['Linux, linux, mac', 'LINUX', ['mac']],
    ['-v, -V, -x', '-v', ['-x']],
    ['3.1, 3.10, "3.1", "3.10", 3.2', '3.10', [3.2]],
    ['3.1, 3.10, "3.1", "3.10"', '"3.10"', ['3.1']],
    ['16, 0x10, "1.6e1", 17', '16', [17]],
    ['&n 4.0, 5', '"4"', [5]],
    ['{ a: 1 }, { a: 1, B: false }, { b: 1 }, text', '{ b: false }', [{ b: 1 }]],
    ['{ a: { b: 1 } }, { c: 1 }', '{ a: { b: null } }', [{ a: { b: 1 } }]],
    ['[1, 2], [1], [2]', '[1]', [[2]]],
    ['{ a: 1 }, 0', 'null', [{ a: 1 }]],
    ['a, b', '{}', []],
    ['mac, "ubuntu-${{ x }}"', 'mac', ['ubuntu-${{ x }}']],
    ['{ n: 1, os: "${{ x }}" }, { n: 2, os: a }', '{ n: 2, os: a }', [{ n: 1, os: '${{ x }}' }]],
  ])('[%s] without %s', async (values, wanted, expected) => {
    expect(await kept(values, wanted)).toEqual(expected);
  });

  test('in include, and in JSON', async () => {
    const text =
      '{"matrix":{"v":["",3.10,"3.1"],"include":[{"v":null,"a":1},{"v":"3.100","b":1}]}}';
    expect(await rowsOf(fileWith(text, 'a.json'))).toEqual([
      { v: '', a: 1 },
      { v: '3.10', b: 1 },
      { v: '3.1' },
    ]);
  });

  test('outside a workflow, an entry that matches its own value and another gives a warning', async () => {
    const retries = (values) => json({ retries: values, exclude: [{ retries: null }] });
    const { rows, warnings } = await chosen(retries([0, 3, null]));
    expect([rows.toArray(), warnings]).toEqual([
      [{ retries: 3 }],
      [expect.stringMatching(/null also matches 0/)],
    ]);
    for (const values of [
      [3, null],
      [3, 0],
    ])
      expect(await warningsOf(retries(values))).toEqual([]);
  });

  test('a missing key is false outside a workflow too', async () => {
    const text = 'v: [{ a: 1 }, { b: false }, { b: true }]\nexclude: [{ v: { b: false } }]';
    expect(await rowsOf(yaml(text))).toEqual([{ v: { b: true } }]);
  });

  test.each([
    ['a, "${{ x }}"', 'a'],
    ['a, "${{ x }}"', '"${{ x }}"'],
    ['os-1, "os-${{ x }}"', 'os-1'],
    ['{ a: 1 }, "${{ fromJSON(x) }}"', '{ a: 1 }'],
    ['{ a: 1 }, { a: "${{ x }}" }', '{ a: 1 }'],
  ])('[%s] without %s depends on an expression', (values, wanted) =>
    fails(() => kept(values, wanted), 'INVALID_FILE', /compares "v" with an expression/),
  );
});

test('an exclusion that matches nothing is reported in one line, and by --explain', async () => {
  const text = 'a: [1, 2]\nexclude: [{ a: 1 }, { a: [1, 2] }, { a: "x\\ny" }, { a: 1 }]';
  const { allowed, warnings } = await chosen(fileWith(text, 'a\u2028b.yml'));
  expect(allowed.count()).toBe(1);
  expect(warnings).toEqual([
    expect.stringMatching(/^.*entry 2 of "exclude" matches nothing.*an entry for each\.$/),
    expect.stringMatching(/^.*entry 3 .*"a" has no value "x\\ny"\.$/),
  ]);
  expect(allowed.explain().match(/matches nothing/g)).toHaveLength(2);
});

describe('a file for another tool', () => {
  test.each([
    { $schema: 'http://json-schema.org/draft-07/schema#', enum: [1, 2] },
    { type: 'object', required: ['a'], properties: { a: {} } },
    { $ref: '#/$defs/a' },
    { oneOf: [{ type: 'string' }, { const: 1 }] },
    { openapi: '3.1.0', info: {} },
  ])('is refused as a schema: %j', (value) =>
    fails(() => rowsOf(json(value)), 'INVALID_FILE', /JSON Schema.*fromSchema/),
  );

  test.each(
    [
      { steps: [{ matrix: { setup: { os: ['a'] } } }] },
      { jobs: [{ strategy: { matrix: { linux: { image: 'a' } } } }] },
      [{ command: 'test', matrix: [18, 20] }],
      [{ parallel: { matrix: [{ os: ['a'] }] } }],
    ].map((value) => [value]),
  )('is read with a warning: %#', async (value) => {
    const { rows, warnings } = await chosen(json(value));
    expect([rows.count(), warnings]).toEqual([
      1,
      [expect.stringMatching(/"matrix".*not expanded/)],
    ]);
  });

  test.each([
    { type: ['string', 'object'], required: [true, false] },
    { $schema: 'https://json-schema.org/draft/2020-12/schema', os: ['a'] },
    { matrix: ['a', 'b'] },
    { shape: [{ matrix: [1, 0] }, { matrix: [[1], [0]] }, { matrix: { rows: 2 } }] },
    { shape: [{ matrix: { data: [1, 2, 3, 4], shape: [2, 2] } }] },
  ])('is not suspected in %j', async (value) => expect(await warningsOf(json(value))).toEqual([]));
});

test('entries of include do not each cost a matrix with every exclusion', async () => {
  let owner = combine();
  while (!Object.hasOwn(owner, 'where')) owner = Object.getPrototypeOf(owner);
  const where = vi.spyOn(owner, 'where');
  onTestFinished(() => where.mockRestore());
  const pkg = Array.from({ length: 30 }, (_, i) => `p${i}`);
  const exclude = pkg.map((name) => ({ pkg: name, os: 'a', node: 18 }));
  const include = [...pkg.map((_, i) => ({ os: 'a', [`k${i}`]: 1 })), ...exclude];
  expect(await countOf(json({ os: ['a', 'b'], pkg, node: [18, 20], exclude, include }))).toBe(120);
  expect(where.mock.calls.length).toBeLessThanOrEqual(60);

  where.mockClear();
  const narrow = pkg.map((name) => ({ pkg: name, os: 'b', dir: name }));
  const file = json({ os: ['a', 'b'], pkg, node: [18, 20], exclude, include: narrow });
  expect((await rowsOf(file, '--cover', '1')).filter(({ dir }) => dir)).toHaveLength(30);
  expect(where.mock.calls.length).toBe(30);
});

describe('against nested loops', () => {
  const AXES = ['a', 'b', 'c', 'd'];
  const entry = (keys) =>
    fc.dictionary(fc.constantFrom(...keys), fc.nat(3), { minKeys: 1, noNullPrototype: true });
  const axis = fc.subarray([0, 1, 2], { minLength: 1 });
  const matrices = fc.record({
    ...Object.fromEntries(AXES.map((name) => [name, axis])),
    exclude: fc.array(entry(AXES), { maxLength: 3 }),
    include: fc.array(entry([...AXES, 'x', 'y']), { maxLength: 6 }),
  });

  function expand({ exclude, include, ...axes }) {
    let all = [{}];
    for (const name of AXES)
      all = all.flatMap((job) => axes[name].map((v) => ({ ...job, [name]: v })));
    const fits = (job, one) => AXES.every((name) => !(name in one) || one[name] === job[name]);
    const kept = all.filter((job) => !exclude.some((one) => fits(job, one)));
    const own = include.filter((one) => !kept.some((job) => fits(job, one)));
    const extended = kept.map((job) =>
      Object.assign(job, ...include.filter((one) => fits(job, one))),
    );
    return { extended, own };
  }

  const pairsIn = (rows) =>
    new Set(
      rows.flatMap((row) => AXES.flatMap((p) => AXES.map((q) => `${p}${row[p]}${q}${row[q]}`))),
    );
  const addedIn = (rows) =>
    new Set(rows.flatMap(({ x, y }) => [`x${x}`, `y${y}`].filter((v) => /\d/.test(v))));

  test('the jobs are the same, and a cover keeps every pair, job and added value', async () => {
    const agrees = async (matrix) => {
      const { extended, own } = expand(matrix);
      const file = json(matrix);
      expect(await rowsOf(file)).toEqual([...extended, ...own]);
      const cover = await rowsOf(file, '--cover', '2');
      expect([...extended, ...own]).toEqual(expect.arrayContaining(cover));
      expect(cover).toEqual(expect.arrayContaining(own));
      expect(pairsIn(cover)).toEqual(pairsIn([...extended, ...own]));
      expect(addedIn(cover)).toEqual(addedIn([...extended, ...own]));

      const { x } = [...extended, ...own].find((job) => 'x' in job) ?? {};
      const flags = x === undefined ? [] : ['--exclude', `x=${x}`];
      const left = [...extended, ...own].filter((job) => x === undefined || job.x !== x);
      const few = await rowsOf(file, '--cover', '1', ...flags);
      expect(left).toEqual(expect.arrayContaining(few));
      expect(addedIn(few)).toEqual(addedIn(left));
    };
    await fc.assert(fc.asyncProperty(matrices, agrees), { seed: 1, numRuns: 40 });
  });
});

describe('a workflow', () => {
  const workflow = `
    on: push
    jobs:
      lint: { runs-on: linux }
      test:
        runs-on: \${{ matrix.os }}
        strategy:
          fail-fast: false
          matrix:
            os: &systems [linux, '\${{ vars.RUNNER }}']
      pack:
        strategy:
          matrix: { os: *systems, include: [{ os: mac }] }
      late:
        strategy:
          matrix: \${{ fromJSON(needs.plan.outputs.matrix) }}`;

  test('--job picks a matrix, and is not needed for the only one', async () => {
    expect(await jobs(workflow, '--job', 'pack')).toEqual(['linux', '${{ vars.RUNNER }}', 'mac']);
    expect(await jobs(workflow.split('      pack:')[0])).toEqual(['linux', '${{ vars.RUNNER }}']);
    expect(await countOf(json({ jobs: { a: { strategy: { matrix: { n: [1, 2] } } } } }))).toBe(2);
  });

  test.each([
    'matrix: { n: [1] }',
    'strategy: { matrix: { n: [1] } }',
    'a: { runs-on: x }\nb: { strategy: { matrix: { n: [1] } } }',
    'matrix: { strategy: { matrix: { n: [1] } } }',
  ])('a part of one will do: %s', async (text) => expect(await jobs(text)).toEqual(['1']));

  test.each([
    [workflow, [], /several matrices. Give --job one of: test, pack, late/],
    [workflow, ['--job', 'lint'], /"lint" .* has no matrix/],
    [workflow, ['--job', 'x'], /has no job "x"/],
    ['jobs: { a: { runs-on: linux } }', [], /no job of .* has a strategy.matrix/],
    ['a: &a { strategy: { matrix: { n: [1] } } }\nb: *a', [], /Give --job one of: a, b/],
    ['a: [1]', ['--job', 'x'], /--job does nothing/],
  ])('the choice of a job is checked: %#', (text, flags, message) =>
    fails(() => jobs(text, ...flags), 'INVALID_ARGUMENT', message),
  );

  test('a matrix that is an expression is refused', () =>
    fails(
      () => jobs(workflow, '--job', 'late'),
      'INVALID_FILE',
      /line 16: "matrix" is the expression/,
    ));

  test.each([
    ['node: ${{ fromJSON(inputs.nodes) }}', /line 2: "node" is the expression \$\{\{ fromJSON/],
    ['include: ${{ fromJSON(x) }}', /line 2: "include" is the expression/],
    ['include:\n- ${{ fromJSON(x) }}\n- os: b', /entry 1 of "include" is the expression/],
    ['exclude:\n- os: ${{ x && "a" }}', /entry 1 of "exclude" compares "os" with an expression/],
    ['exclude: [{ os: a }, { oss: a }]', /entry 2 of "exclude" names "oss".*The axes are "os"/],
    ['exclude: [{}]', /entry 1 of "exclude" must be an object with a value/],
    ['include: [{ os: b }, c]', /entry 2 of "include" must be an object/],
  ])('what cannot be known is refused by name: %s', (more, message) =>
    fails(() => jobs(`os: [a]\n${more}`), 'INVALID_FILE', message),
  );
});
