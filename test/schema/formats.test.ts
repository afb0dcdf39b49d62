import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fitsFormat, FORMATS } from '../../src/schema/candidates/formats';
import { rowsOf } from './support';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

test('the package whose undocumented format checks are used is pinned to the tested version', () => {
  const name = '@cfworker/json-schema';
  const { version } = read(`node_modules/${name}/package.json`);
  expect(read('package.json').dependencies[name]).toBe(version);
  expect(read('package-lock.json').packages[''].dependencies[name]).toBe(version);
});

// A format without a check would accept every string.
test.each([
  'date',
  'time',
  'date-time',
  'duration',
  'uri',
  'uri-reference',
  'uri-template',
  'url',
  'email',
  'hostname',
  'ipv4',
  'ipv6',
  'regex',
  'uuid',
  'json-pointer',
  'json-pointer-uri-fragment',
  'relative-json-pointer',
])('the format %s is checked', (name) => {
  expect(fitsFormat(name, FORMATS.get(name).example)).toBe(true);
  expect(fitsFormat(name, '( ~')).toBe(false);
});

test('a length counts code points', () => {
  const texts = ['😀', '😀😀', 'a\ud83d', 'e\u0301', '😀😀😀'];
  expect(rowsOf({ enum: texts, minLength: 2, maxLength: 2 })).toEqual(texts.slice(1, 4));
});

test('a string has its format, and fits patterns for its two ends', () => {
  const allOf = [{ pattern: '^ops\\+' }, { pattern: '@mail\\.acme\\.museum$' }];
  const rows = rowsOf({ type: 'string', format: 'email', allOf, maxLength: 60 });
  expect(rows[0]).toBe('ops+user@mail.acme.museum');
  expect(rows.at(-1)).toHaveLength(60);
});
