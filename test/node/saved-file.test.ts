import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { combine } from 'data-combinator';
import { savedCover } from 'data-combinator/node';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { expectError } from '../helpers/errors';
import { fileWith, scratch } from './support';

beforeEach(() => void vi.stubEnv('CI', undefined));
afterEach(() => void vi.unstubAllEnvs());

const flags = combine().sets({ os: ['linux', 'mac'], node: [20, 22], tls: ['1', 'é'] });
const wider = flags.set('os', ['linux', 'mac', 'win']);
const TEXT = `{
  "format": "data-combinator cover",
  "version": 1,
  "rows": [
    { "node": 22, "os": "mac", "tls": "1" },
    { "node": 20, "os": "linux", "tls": "1" },
    { "node": 22, "os": "linux", "tls": "é" },
    { "node": 20, "os": "mac", "tls": "é" }
  ]
}
`;
const ROWS = JSON.parse(TEXT).rows;
const saved = (content = TEXT) => fileWith(content, 'suite.json');
const read = (path) => fs.readFileSync(path, 'utf8');

test('a missing file is made, with its folder, from the cover that the options ask for', () => {
  const path = join(scratch(), 'new', 'suite.json');
  const rows = savedCover(pathToFileURL(path), wider, { seed: 5 });
  expect(JSON.parse(read(path)).rows).toEqual(wider.cover({ seed: 5 }).toArray());
  expect(rows.toArray()).toEqual(JSON.parse(read(path)).rows);
  expect(fs.readdirSync(dirname(path))).toEqual(['suite.json']);
});

test('previous starts a missing file, and yields to one that exists', () => {
  const path = join(scratch(), 'suite.json');
  savedCover(path, flags, { previous: ROWS });
  expect(read(path)).toBe(TEXT);
  expect(savedCover(path, flags, { previous: ROWS.toReversed() }).toArray()).toEqual(ROWS);
});

test('an up-to-date file gives its rows whatever the seed, and is not written', () => {
  const path = saved();
  const { ino } = fs.statSync(path);
  expect(savedCover(path, flags, { seed: 9, effort: 'max' }).toArray()).toEqual(ROWS);
  expect(savedCover(path, flags, { strength: 1 }).toArray()).toEqual(ROWS);
  expect(fs.statSync(path).ino).toBe(ino);
});

test('an update adds lines, and keeps the mode and a link to the file', () => {
  const path = saved();
  const link = join(dirname(path), 'link.json');
  fs.chmodSync(path, 0o640);
  fs.symlinkSync(path, link);
  expect(savedCover(link, wider).take(4).toArray()).toEqual(ROWS);
  const lines = read(path).split('\n');
  expect(lines.slice(0, 7)).toEqual(TEXT.split('\n').slice(0, 7));
  expect(lines.filter((line) => line.includes('"win"'))).toHaveLength(2);
  expect(fs.statSync(path).mode & 0o777).toBe(0o640);
});

test('a matrix with no rows is saved too', () => {
  const path = join(scratch(), 'suite.json');
  for (const frozen of [false, true]) {
    expect(savedCover(path, flags.set('os', []), { frozen }).toArray()).toEqual([]);
  }
});

test.each([
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['other spacing', JSON.stringify(JSON.parse(TEXT), null, '\t')],
])('a file saved with %s is up to date', (_, content) => {
  expect(savedCover(saved(content), flags, { frozen: true }).toArray()).toEqual(ROWS);
});

test('an update keeps CRLF', () => {
  const path = saved(TEXT.replaceAll('\n', '\r\n'));
  savedCover(path, wider);
  expect(read(path).match(/\r?\n/g)).toEqual(Array(12).fill('\r\n'));
});

test.each([
  [
    'a merge conflict',
    TEXT.replace(/ {4}.*linux.*\n/, '<<<<<<< HEAD\n$&=======\n>>>>>>> b\n'),
    'line 6: it has a merge conflict',
  ],
  ['a later version', TEXT.replace('1,', '2, "more": 1,'), 'has version 2 of the format'],
  ['no version', TEXT.replace('"version": 1,', ''), 'unknown version undefined'],
  ['a cut', TEXT.slice(0, 150), 'line 6: it is not JSON'],
  ['a bare word', TEXT.replace('"linux"', 'linux'), 'line 6: it is not JSON'],
  ['a last row deleted', TEXT.replace(/ {4}.*}\n/, ''), 'line 7: it is not JSON: a comma'],
  ['a comment', `// mine\n${TEXT}`, 'line 1: it is not JSON'],
  ['nothing', '', 'the file is empty'],
  ['other JSON', '{ "version": 1, "rows": [] }', 'is not a saved cover'],
  ['a note', TEXT.replace('{', '{ "note": "mine",'), '"note", which an update would lose'],
  ['no rows', TEXT.replace(/\[[^]*\]/, '7'), 'no list of "rows"'],
  ['a row that is text', TEXT.replace(/{ .* }/, '"a"'), '"a" for row 1'],
  ['an object for a name', TEXT.replace('20', '{}'), '{} for "node" in row 2'],
  ['an ordinal that is text', TEXT.replace('20', '20, "#node": "b"'), 'not a whole number'],
])('a file with %s is refused, and left as it is', (_, content, words) => {
  const path = saved(content);
  expectError(() => savedCover(path, wider), 'INVALID_FILE', path, words);
  expect(read(path)).toBe(content);
});

describe('frozen', () => {
  test.each([
    [wider, 'it lacks os=win.'],
    [flags.set('db', [1, 2]), 'it lacks the slot db.'],
    [flags.set('node', [22, 24]), 'it lacks node=24; the matrix no longer has node=20.'],
    [flags.constant('tls', 1), 'the matrix no longer has the slot tls.'],
    [flags.exclude({ os: 'linux', node: 20 }), 'row 2 is forbidden or repeated.'],
    [
      flags.set('tls', ['1', 'e\u0301']),
      'it lacks tls="e\\u0301"; the matrix no longer has tls=é.',
    ],
    [flags.where(() => false), 'the matrix no longer allows any row.'],
    [flags, 'it lacks combinations', { strength: 3 }],
  ])('says what has changed: %#', (matrix, words, options) => {
    const path = saved();
    const open = () => savedCover(path, matrix, { frozen: true, ...options });
    expectError(open, 'STALE_COVER', `${path} is out of date: ${words}`, 'frozen: false');
    expect(read(path)).toBe(TEXT);
  });

  test('is the default where CI is set', () => {
    const path = join(scratch(), 'suite.json');
    vi.stubEnv('CI', 'true');
    expectError(() => savedCover(path, flags), 'STALE_COVER', 'does not exist');
    expect(fs.existsSync(path)).toBe(false);
    savedCover(path, flags, { frozen: false });
    vi.stubEnv('CI', 'false');
    expect(savedCover(path, wider).count()).toBe(6);
  });
});

test('bad arguments are refused', () => {
  const path = saved();
  expectError(() => savedCover('', flags), 'INVALID_ARGUMENT', 'path must be');
  expectError(() => savedCover(path, flags.cover()), 'INVALID_ARGUMENT', 'must be a matrix');
  expectError(() => savedCover(path, flags, { frosen: 1 }), 'INVALID_ARGUMENT', 'previous, frozen');
  expectError(() => savedCover(path, flags, { frozen: 1 }), 'INVALID_ARGUMENT', 'true or false');
  expectError(() => savedCover(path, flags, { strength: 0 }), 'INVALID_ARGUMENT', 'strength');
  expectError(() => savedCover(dirname(path), flags), 'FILE_FAILED', 'it is a folder');
});

describe('in other processes', () => {
  /** Runs the built package on the wider matrix, after `prelude`. Resolves to what it prints. */
  async function runOn(path, prelude = '') {
    const script = `
      const fs = require('node:fs');
      const { combine } = require(${JSON.stringify(resolve('dist/index.cjs'))});
      const { savedCover } = require(${JSON.stringify(resolve('dist/node.cjs'))});
      const matrix = combine().sets({ os: ['linux', 'mac', 'win'], node: [20, 22], tls: ['1', 'é'] });
      ${prelude}
      try {
        console.log(JSON.stringify(savedCover(process.argv[1], matrix)));
      } catch ({ code, message }) {
        console.log(JSON.stringify({ code, message }));
      }`;
    return JSON.parse((await promisify(execFile)(process.execPath, ['-e', script, path])).stdout);
  }

  test.each(['missing', 'stale'])('eight at once agree on a %s file', async (state) => {
    const path = state === 'stale' ? saved() : join(scratch(), 'new', 'suite.json');
    const gate = JSON.stringify(scratch());
    const together = `fs.writeFileSync(${gate} + '/' + process.pid, '');
      while (fs.readdirSync(${gate}).length < 8) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);`;
    const results = await Promise.all(Array.from({ length: 8 }, () => runOn(path, together)));
    expect(results).toEqual(Array(8).fill(savedCover(path, wider, { frozen: true }).toArray()));
    expect(fs.readdirSync(dirname(path))).toEqual(['suite.json']);
  });

  test('a write that is killed halfway leaves the old file, and the next run updates it', async () => {
    const path = saved();
    const dies = `fs.writeFileSync = (file, text) => {
      fs.writeSync(file, text.slice(0, 100));
      process.kill(process.pid, 'SIGKILL');
    };`;
    await expect(runOn(path, dies)).rejects.toMatchObject({ signal: 'SIGKILL' });
    expect(read(path)).toBe(TEXT);
    expect(await runOn(path)).toHaveLength(6);
  });

  test('a rename that finds the file locked is tried again', async () => {
    const locked = `const { renameSync } = fs;
      fs.renameSync = () => {
        fs.renameSync = renameSync;
        throw Object.assign(new Error('locked'), { code: 'EBUSY' });
      };`;
    expect(await runOn(saved(), locked)).toHaveLength(6);
  });

  test('a write that fails leaves no temporary file', async () => {
    const path = saved();
    const full = `fs.fsyncSync = () => { throw Object.assign(new Error('full'), { code: 'ENOSPC' }); };`;
    expect((await runOn(path, full)).message).toContain('the disk is full');
    expect([fs.readdirSync(dirname(path)), read(path)]).toEqual([['suite.json'], TEXT]);
  });

  test.skipIf(process.platform === 'win32')(
    'a read-only folder serves until the file is stale',
    async () => {
      const [stale, fresh] = [saved(), saved()];
      const rows = savedCover(fresh, wider).toArray();
      for (const path of [stale, fresh]) {
        fs.chmodSync(dirname(path), 0o555);
        onTestFinished(() => fs.chmodSync(dirname(path), 0o700));
      }
      // Permissions do not hold for root.
      const asUser = 'if (process.getuid() === 0) process.setuid(65534);';
      expect(await runOn(fresh, asUser)).toEqual(rows);
      expect(await runOn(stale, asUser)).toEqual({
        code: 'FILE_FAILED',
        message: `savedCover: cannot write ${stale}: permission is denied (EACCES).`,
      });
      expect(read(stale)).toBe(TEXT);
    },
  );
});
