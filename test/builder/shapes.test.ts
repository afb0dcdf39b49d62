import { absent, combine } from 'data-combinator';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/errors';

class Base {
  log = [];
  set size(value) {
    this.log.push(value);
  }
}

class Box extends Base {
  label = 'default';
  colour = 'red';
  #secret = 1;
  get secret() {
    return this.#secret;
  }
  open() {}
}

const twice = () => combine().set('label', ['a', 'b']);

test('fields and inherited setters are assigned, and the rest keep their defaults', () => {
  const [, box] = twice().constant('size', 3).as(Box);
  expect(box).toBeInstanceOf(Box);
  expect({ ...box }).toEqual({ log: [3], label: 'b', colour: 'red' });
});

test('null and undefined are assigned; absent is not', () => {
  const m = combine().set('colour', [null, undefined, absent]).as(Box);
  expect(m.toArray().map((box) => box.colour)).toEqual([null, undefined, 'red']);
});

test('slots with no field are omitted, assigned or refused', () => {
  const m = twice()
    .constant('other', 1)
    .constant('secret', 2)
    .constant('open', 3)
    .constant('__proto__', {});
  expect(Object.keys(m.as(Box).toArray()[1])).toEqual(['log', 'label', 'colour']);
  const [, assigned] = m.as(Box, { extra: 'assign' });
  expect([assigned.other, assigned.secret, assigned.open, assigned instanceof Box]).toEqual([
    1,
    2,
    3,
    true,
  ]);
  expectError(() => [...m.as(Box, { extra: 'error' })], 'SHAPE_MISMATCH', 'Box', '"other"');
});

test('a class whose fields were erased is explained', () => {
  class Erased {}
  expectError(
    () => [...twice().as(Erased)],
    'SHAPE_MISMATCH',
    'useDefineForClassFields',
    'declare',
    "'assign'",
  );
  expect(twice().as(Erased, { extra: 'assign' }).at(0).label).toBe('a');
});

test('unmatched lists both sides', () => {
  expect(twice().constant('other', 1).as(Box).unmatched()).toEqual({
    missing: ['log', 'colour', 'size'],
    extra: ['other'],
  });
  expect(twice().unmatched()).toEqual({ missing: [], extra: [] });
});

test("a setter's error names the slot and the row", () => {
  class Strict {
    set label(value) {
      if (value === 'b') throw new Error('no b');
    }
  }
  expectError(() => [...twice().as(Strict)], 'CALLBACK_FAILED', '"label"', 'row 1', 'no b');
});

test('a list keeps declaration order, and a place for what is absent', () => {
  const m = combine().set('9', ['nine']).set('1', ['one', absent]).alias('0', '9').asList();
  expect([...m]).toStrictEqual([
    ['nine', 'one', 'nine'],
    ['nine', undefined, 'nine'],
  ]);
});

test('into sees aliases and later slots, and the last shape wins', () => {
  const m = combine()
    .into((r) => r.b + r.a)
    .set('a', ['x', 'y'])
    .alias('b', 'a');
  expect([...m]).toEqual(['xx', 'yy']);
  expect(m.as(Box).asList().asObject().at(0)).toEqual({ a: 'x', b: 'x' });
});

test("into is stored as earlier releases store it, since copies run one another's matrices", () => {
  const fn = () => 1;
  const draft = combine().into(fn)[Symbol.for('data-combinator.draft')];
  expect(draft.layout().shape).toStrictEqual({ kind: 'into', fn });
});
