import { existsSync, readdirSync } from 'node:fs';
import { CombinatorError } from 'data-combinator';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MemoryBudget } from '../../src/cli/memory-budget';
import { loadSource } from '../../src/cli/formats';
import { readPict } from '../../src/cli/formats/pict';
import { fails, fileWith } from '../node/support';
import { chosen, countOf, rowsOf } from './support';

const matrixOf = (text) => readPict('m.pict', text, new MemoryBudget()).matrix;
const linesOf = (text) =>
  matrixOf(text)
    .map((row) => Object.values(row).join(' '))
    .toArray();

describe('parameters', () => {
  test.each([
    [
      'v: a | b, c (10), d|e (2), (none), f (x), g (0)',
      ['a', 'c', 'd', '(none)', 'f (x)', 'g (0)'],
    ],
    ['v,a, b c', ['a', 'b c']],
    ['  v @ 3 : C#, 4:3, C:\\x, "q"', ['C#', '4:3', 'C:\\x', '"q"']],
    ['v: 1, -2.5, ~ 3 | x', [1, -2.5, 3]],
    ['v: 1 (1e1), 2 (0.5), Infinity', ['1', '2 (0.5)', 'Infinity']],
    ['v: 1, Infinity', ['1', 'Infinity']],
    ['v: 4.0, 5.5', ['4.0', '5.5']],
    ['v: 1, a,', ['1', 'a', '']],
    ['W: 1\r\n\r\n  # w: 2\rv: <w>, 7, <none>', ['1', '7', '<none>']],
  ])('%s', (text, values) => {
    expect(
      matrixOf(text)
        .map(({ v }) => v)
        .toArray(),
    ).toEqual(values);
  });

  test('names may look like keywords', () => {
    const text = 'IF: a\nNotes: [b]\nIface: c[0]\nIsNegative: d\n__proto__: e\n[__proto__] = "e";';
    expect(linesOf(text)).toEqual(['a [b] c[0] d e']);
  });

  test('a row has one invalid value at most, also through reuse', () => {
    expect(linesOf('a: ~-1, 0\nb: <a>')).toEqual(['-1 0', '0 -1', '0 0']);
  });
});

describe('constraints', () => {
  test.each([
    ['[n] > 9;', ['10', '0x20']],
    ['[N]<=2.0;', ['-1', '2']],
    ['[n] = 32 or [n] = -1e0;', ['-1', '0x20']],
    ['[n] NOT IN {2, 10};', ['-1', '0x20']],
    ['NOT [n] = 2 AND [n] < 10;', ['-1']],
    ['[n] = 2 OR [n] = 10 AND [n] = -1;', ['2']],
    ['not(not[n]in{2});', ['2']],
    ['IF\n# why\n[n] < 5\nTHEN [n] = 2 # and\nELSE [n] = 10\n;', ['2', '10']],
    ['(\n[n] > 0); [n] < 5;', ['2']],
  ])('on numbers: %s', (constraint, values) => {
    expect(linesOf(`n: -1, 2, 10, 0x20\n${constraint}`)).toEqual(values);
  });

  test.each([
    ['[s [1\\]] = "FAT";', ['fat']],
    ['[s [1\\]] = "alias";', []],
    ['[s [1\\]] < "b";', ['a"\\;#']],
    ['[s [1\\]] = "a\\"\\\\;#";', ['a"\\;#']],
    ['[s [1\\]] LIKE "f*";', ['fat', 'FAT32', 'f.t']],
    ['[s [1\\]] like "*?t";', ['fat', 'f.t']],
    ['[s [1\\]] NOT LIKE "f.*";', ['fat', 'FAT32', 'a"\\;#']],
  ])('on text: %s', (constraint, values) => {
    expect(linesOf(`s [1]: fat | alias, FAT32, f.t, a"\\;#\n${constraint}`)).toEqual(values);
  });

  test.each([
    ['IF IsNegative(a) THEN [b] = 1;', ['0 1', '1 0', '1 1', '1 2']],
    ['IF ISPOSITIVE() THEN [a] = [b];', ['0 1', '0 2', '1 0', '1 1']],
    ['IF IsNegative(\n  a\n) THEN [b] = 1;', ['0 1', '1 0', '1 1', '1 2']],
    ['IF IsNegative\n(\n# none\n) THEN [\na\n] = 1;', ['1 0', '1 1', '1 2']],
    ['IsNegative();', ['0 1', '0 2', '1 0']],
  ])('on invalid values: %s', (constraint, rows) => {
    expect(linesOf(`a: ~0, 1\nb: <a>, 2\n${constraint}`)).toEqual(rows);
  });

  test.each([
    ['[n] > 5;', ['0x1.8p3', 'Infinity', 'NaN']],
    ['NOT [n] > 5;', ['-INF', '2', 'NaN']],
    ['IF [n] > 5 THEN [n] = 12;', ['-INF', '2', '0x1.8p3', 'NaN']],
    ['[n] IN {2, inf};', ['2', 'Infinity']],
    ['[n] = "infinity" OR [n] LIKE "N*" OR [n] IN {"2"};', ['2', 'Infinity', 'NaN']],
  ])('on infinities and NaN: %s', (constraint, values) => {
    expect(linesOf(`n: -INF, 2, 0x1.8p3, Infinity, NaN\n${constraint}`)).toEqual(values);
  });

  test('text may run over lines, which are joined as they are', () => {
    expect(linesOf('a: x y, xy\n  [a] = "x \ny";')).toEqual(['x y']);
  });

  test('an accent or a space matches however it is encoded', () => {
    expect(linesOf('a: Sa\u0303o\u00a0Paulo, Rio\n[a] <> "são paulo";')).toEqual(['Rio']);
  });

  test('one over many parameters is split, and so counted', () => {
    const names = Array.from({ length: 40 }, (_, i) => `p${i}`);
    const are = (some, word) => some.map((name) => `[${name}] = 1`).join(` ${word} `);
    const constraint = `IF ${are(names.slice(0, 3), 'OR')} THEN ${are(names.slice(3), 'AND')};`;
    const matrix = matrixOf(`${names.map((name) => `${name}: 0, 1\n`).join('')}${constraint}`);
    expect(matrix.count()).toBe(2 ** 37 + 7);
    expect(matrix.explain()).toMatch(/line 41, part 111: IF \[p0\]/);
  });

  test('random ones allow the rows that JavaScript does', () => {
    const name = fc.constantFrom('a', 'b', 'c', 'd');
    const term = fc
      .tuple(name, fc.constantFrom('=', '<>', '<', '<=', '>', '>='), fc.oneof(name, fc.nat(2)))
      .map(
        ([left, relation, right]) =>
          `[${left}] ${relation} ${typeof right === 'string' ? `[${right}]` : right}`,
      );
    const { predicate } = fc.letrec((tie) => ({
      predicate: fc.oneof(
        { maxDepth: 4 },
        term,
        tie('predicate').map((inner) => `NOT (${inner})`),
        fc
          .tuple(tie('predicate'), fc.constantFrom('AND', 'OR'), tie('predicate'))
          .map((parts) => parts.join(' ')),
      ),
    }));
    const inJs = (text) =>
      text
        .replace(/\[(.)\]/g, 'r.$1')
        .replaceAll(' = ', '==')
        .replaceAll('<>', '!=')
        .replaceAll('NOT', '!')
        .replaceAll('AND', '&&')
        .replaceAll('OR', '||');
    const parameters = 'a: 0, 1, 2\nb: <a>\nc: <a>\nd: <a>\n';
    const all = matrixOf(parameters).toArray();
    const agrees = (...parts) => {
      const [premise, then, otherwise] = parts.map(inJs);
      const allows = new Function('r', `return (${premise}) ? (${then}) : (${otherwise})`);
      const matrix = matrixOf(`${parameters}IF ${parts[0]} THEN ${parts[1]} ELSE ${parts[2]};`);
      expect(matrix.toArray()).toEqual(all.filter(allows));
    };
    fc.assert(fc.property(predicate, predicate, predicate, agrees), { seed: 1, numRuns: 150 });
  });
});

test('a sub-model raises the strength among its parameters', async () => {
  const model = 'a: 0, 1, 2\nb: <a>\nc: <a>\nd: <a>\n{ A, b, c, c } @ 3\n{ d } @ 2\n{a,d}';
  const rows = await rowsOf('x=1,2', fileWith(model, 'm.pict'), '--cover', '2');
  expect(new Set(rows.map(({ a, b, c }) => `${a}${b}${c}`)).size).toBe(27);
  expect(rows.length).toBeLessThan(40);
});

describe('a broken model', () => {
  test.each([
    ['c', /line 4: expected a parameter/],
    ['A: 3', /line 4: "A" is given twice, first on line 1/],
    ['c: ~1', /line 4: every value of "c" is marked invalid/],
    ['{ a, b } @ 0', /line 4: expected a sub-model/],
    ['{ a }\nc: 1', /line 5: .*Parameters come first/],
    ['{ a, z } @ 2', /line 4: there is no parameter "z"/],
    ['IF [a] = 1\nTHEN [z] = 1;', /line 5: there is no parameter "z". The parameters are "a", "b"/],
    ['[a] = 1\n\n[a] = 2;', /line 4: expected a ; .* on line 6/],
    ['IF [a] = 1 [b] = "x";', /line 4: expected THEN/],
    ['([a] = 1;', /line 4: expected \)/],
    ['[a] == 1;', /line 4: expected a number/],
    ['[a] IS 1;', /line 4: expected =, <>/],
    ['[b] = “x”;', /line 4: .*straight double quotes/],
    ['[b] = "x;\n[b] = "y";', /line 4: .*no closing "/],
    ['[a] IN {1,\n"2"};', /line 5: \[a\] holds numbers.*without quotes/],
    ['[b] = 1;', /line 4: \[b\] holds text.*Put it in quotes/],
    ['[a] = [b];', /line 4: .*cannot be compared/],
    ['[a] LIKE "1*";', /line 4: LIKE is for text/],
    ['[a] = 1 AND', /line 4: .*the end of the model/],
    ['('.repeat(9000), /line 4: .*nested more than/],
  ])('names its line: %#', (more, message) =>
    fails(() => matrixOf(`a: 1, 2\nb: x, y\n# c\n${more}`), 'INVALID_FILE', message),
  );

  test('after any edits, it loads or is refused at a line that it has', () => {
    const model = `a: 1, ~2 (3)\nb,x|y,<a>\n{ a, b } @ 2\n# c\nIF NOT ([a] IN {1, 2} OR IsNegative(a))\nTHEN [b] LIKE "x*" ELSE [a] >= [a] AND [b] <> "\\"";\n`;
    const piece = fc.constantFrom('', ...'[]{}()<>"\\,;:|~@#=*\n\r 1a', 'IF ', ' NOT ', '\0');
    const edits = fc.array(fc.tuple(fc.nat(model.length), fc.nat(4), piece), {
      minLength: 1,
      maxLength: 4,
    });
    const outcomes = new Set();
    const survives = (changes) => {
      const text = changes.reduce(
        (old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut),
        model,
      );
      try {
        const matrix = matrixOf(text);
        expect(matrix.toArray()).toHaveLength(matrix.count());
        outcomes.add('loads');
      } catch (error) {
        if (!(error instanceof CombinatorError)) throw error;
        const line = Number(
          /^data-combinator: m\.pict, line (\d+): .*\.$/.exec(error.message)?.[1],
        );
        expect(line, error.message).toBeLessThanOrEqual(text.split(/\r\n?|\n/).length);
        outcomes.add('refused');
      }
    };
    fc.assert(fc.property(edits, survives), { seed: 1, numRuns: 2000 });
    expect(outcomes.size).toBe(2);
  });
});

describe('a .txt file', () => {
  const load = (text, flags = {}) => loadSource(fileWith(text, 'a.txt'), flags);

  test('with a header of two cells is a table, however uneven its rows', () =>
    fails(
      () => load('user,groups\nada,admin,dev\nbo,dev\ncy,dev,ops,qa'),
      'INVALID_FILE',
      /line 2/,
    ));

  test('with e-mail addresses in its first column is not suspected of being a model', async () => {
    const { records, warnings } = await load('email,name,note\na@x.org,Ada,x\nb@x.org,Bo');
    expect([records.length, warnings]).toEqual([2, undefined]);
  });

  test.each([
    'OS: Win, Mac',
    'OS:\tWin, Mac\nRAM: 4',
    'a:0,1\nb:0,1',
    'os:win,mac,bsd\ncc:gcc,clang',
    '# model\nos:win,mac\ncc:gcc,clang',
    'A,a1,a2\nB,b1,b2\nif [A] = "a1" then [B] = "b2";',
    'A,a1,a2\nB,b1,b2\n{A, B} @ 2',
    'Inf: a, b\nNan: c, d',
    '# cars\nMake,a,b\nDoors,2,3,4',
    '#\n# machines\n#\nCPU,x,y,z\nDISK,a,b',
  ])('is a model: %j', async (text) => expect(await load(text)).toHaveProperty('matrix'));

  test.each([
    'name,role\nAda,admin',
    'name,role,note\nAda,admin\nBo,user,x',
    '# exported\nname,role\nAda,admin',
    '# exported\nid,name,note\n1,Ada\n2,Bo,x',
    'time,note\n12:30,a\n13:30,b',
    'url\nhttps://a.example/x',
    'note\nTODO: a\nDONE: b',
    'Report: 2024\n\nid,name\n1,Ada',
    'rule,n\n[a] = 1,1',
    'tag,n\n[a],1\n{b},2',
    'rule,n\n"[a] = 1;",1',
    'a\tb\nx: 1, 2\ty',
  ])('is CSV: %j', async (text) => expect(await load(text)).toHaveProperty('records'));

  test.each(['host:port,state\nweb:80,up', '# export\nname,role,note\nAda,admin'])(
    'could be either, until a flag tells: %j',
    async (text) => {
      await fails(() => load(text), 'INVALID_ARGUMENT', /\.pict or \.csv/);
      expect((await load(text, { headerLine: text[0] === '#' ? 2 : 1 })).records).toHaveLength(1);
    },
  );

  test.each([
    ['A,x,y\nB,1,2,3\nC,u,v', 12, []],
    ['A,x,y,z\nB,1,2\nC,u,v', 2, ['read as CSV']],
    ['A,x,y\nB,1,2\nC,u,v\nD,1,2\nE,1,2,3', 48, ['read as a PICT model']],
    ['A,x,y\nB,1,2\nC,u,v', 2, []],
    ['name,role,note\nAda,admin,\nBo,user', 2, []],
    ['Printed,today,now\n\nid,name,role,age\nA1,Ada,admin,3\nB2,Bo,user,4', 2, []],
  ])('of lines with commas: %j', async (text, count, doubts) => {
    const { rows, warnings } = await chosen(fileWith(text, 'a.txt'));
    expect(rows.count()).toBe(count);
    expect(warnings).toEqual(doubts.map((doubt) => expect.stringMatching(`${doubt}.*\\.pict`)));
  });

  test('with a stray comma in two columns is faulty CSV', () =>
    fails(() => load('name,city\nAda,Rome\nBo,Paris,TX'), 'INVALID_FILE', /line 3: the row has/));

  test('is recognised at any length', async () => {
    const lines = (line) => Array.from({ length: 2100 }, (_, i) => line(i)).join('\n');
    const long = 'x'.repeat(1000);
    await fails(() => load(lines((i) => `P${i}: a, ${long}`)), 'TOO_LARGE', /limit is 2,000,000/);
    expect((await load(lines((i) => `P${i},${long}`))).records).toHaveLength(2099);
  });

  test('with a mistake is still a model', () =>
    fails(() => load('a: 1, 2\nb 1 2\nc: 1, 2'), 'INVALID_FILE', /line 2: expected a parameter/));
});

const MODELS = '../shared/models/pict';

describe.runIf(existsSync(MODELS))(
  `the models of microsoft/pict (skipped without ${MODELS})`,
  () => {
    test('all load, with the known counts', async () => {
      const counts = {};
      for (const name of readdirSync(MODELS).filter((file) => file.startsWith('real'))) {
        expect(await loadSource(`${MODELS}/${name}`, {})).toHaveProperty('matrix');
        counts[name] = await countOf(`${MODELS}/${name}`);
      }
      expect(counts).toMatchObject({
        'real001.txt': 1232,
        'real022.txt': 390_653_952,
        'real035.txt': 13,
      });
    });
  },
);
