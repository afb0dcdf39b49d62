// Where the three copy policies agree, and where they differ.
import { runInNewContext } from 'node:vm';
import { absent, combine, factory } from 'data-combinator';
import { describe, expect, test } from 'vitest';
import { freshCopy } from '../../src/schema/copy';
import { deepClone } from '../../src/values/clone';

const holders = factory(combine().defaults({ held: 0 }));
const copiers = {
  clone: deepClone,
  override: (held) => holders.build({ held }).held,
  trait: (held) => holders.with({ held }).build().held,
  schema: freshCopy,
};

class Money {
  cents = 1;
}
class Tags extends Array {}
class Registry extends Map {}
class Day extends Date {}
class Bytes extends Uint8Array {}

const key = Symbol('key');
const twice = {};
const first = (iterable) => [...iterable][0];

describe.each(Object.entries(copiers))('%s', (name, copy) => {
  const isAmong = (names) => names.includes(name === 'trait' ? 'override' : name);

  test.each([
    ['an array', [], 'clone override schema'],
    ['a Date', new Date(1), 'clone override schema'],
    ['a Map', new Map([[1, 2]]), 'clone override schema'],
    ['a Set', new Set([1]), 'clone override schema'],
    ['a Buffer', Buffer.from('a'), 'clone override schema'],
    ['a DataView', new DataView(new ArrayBuffer(1)), 'clone override schema'],
    ['a Map of another realm', runInNewContext('new Map()'), 'clone override schema'],
    ['an ArrayBuffer', new ArrayBuffer(1), 'clone schema'],
    ['a URL', new URL('https://a.test/'), 'clone schema'],
    ['a URLSearchParams', new URLSearchParams('a=1'), 'clone schema'],
    ['a subclass of Array', Tags.of(1), 'clone schema'],
    ['a subclass of a typed array', Bytes.of(1), 'clone override'],
    ['a subclass of Map', new Registry(), 'clone'],
    ['a subclass of Date', new Day(1), 'clone'],
    ['a SharedArrayBuffer', new SharedArrayBuffer(1), 'clone'],
    ['a RegExp', /a/, 'clone'],
    ['an Error', new Error('a'), 'clone'],
    ['a boxed number', Object(1), 'clone'],
    ['an instance', new Money(), 'clone'],
    ['a Promise', Promise.resolve(), ''],
  ])('copies or shares %s', (_, value, copiedBy) => {
    for (const result of [copy(value), copy([value])[0]]) {
      expect(result !== value).toBe(isAmong(copiedBy));
      expect(result.constructor.name).toBe(value.constructor.name);
    }
  });

  test.each([
    ['copies the values of a Map', new Map([[1, twice]]), (c) => c.get(1) !== twice, 'all'],
    ['keeps holes', new Array(2), (c) => c.length === 2 && !(0 in c), 'all'],
    ['keeps absent in an array', [absent], (c) => c[0] === absent, 'all'],
    ['keeps absent in a field', [{ a: absent }], (c) => 'a' in c[0], 'clone schema'],
    ['copies Map keys', new Map([[twice, 1]]), (c) => first(c.keys()) !== twice, 'clone schema'],
    ['copies Set members', new Set([twice]), (c) => first(c) !== twice, 'clone schema'],
    ['copies once what occurs twice', [twice, twice], (c) => c[0] === c[1], 'clone override'],
    ['keeps a null prototype', Object.create(null), (c) => !c.toString, 'clone override'],
    ['keeps symbol keys', { [key]: 1 }, (c) => key in c, 'clone override'],
    ['copies under symbol keys', { [key]: twice }, (c) => key in c && c[key] !== twice, 'clone'],
    ['keeps the fields of an array', Object.assign([], { a: 1 }), (c) => 'a' in c, 'clone'],
    ['keeps the fields of a Date', Object.assign(new Date(), { a: 1 }), (c) => 'a' in c, 'clone'],
    ['keeps hidden fields', Object.defineProperty({}, 'a', { value: 1 }), (c) => 'a' in c, 'clone'],
    [
      'keeps getters',
      Object.defineProperty({}, 'a', { get: () => 1, enumerable: true }),
      (c) => 'get' in Object.getOwnPropertyDescriptor(c, 'a'),
      'clone',
    ],
    ['keeps the realm', runInNewContext('({})'), (c) => !(c instanceof Object), 'clone'],
  ])('whether it %s', (_, value, holds, trueOf) => {
    expect(holds(copy(value))).toBe(trueOf === 'all' || isAmong(trueOf));
  });

  test('keeps a cycle', () => {
    const ring = [];
    ring.push({ ring });
    const result = copy(ring);
    expect(result).not.toBe(ring);
    expect(result[0].ring).toBe(result);
  });

  test.skipIf(name === 'clone')('reads a Map behind a proxy, as reactive stores make', () => {
    const get = (map, member) => (member === 'constructor' ? Map : map[member]?.bind(map));
    expect(copy(new Proxy(new Map([[1, 2]]), { get }))).toStrictEqual(new Map([[1, 2]]));
  });
});
