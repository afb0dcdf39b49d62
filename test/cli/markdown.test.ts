import { expect, test } from 'vitest';
import { markdownTable } from '../../src/cli/markdown';

test('a table has the known columns first, and then any that a later row brings', () => {
  expect(markdownTable([{ b: 1, a: null }, { c: [1] }], ['a', 'b'])).toBe(
    '| a | b | c |\n| --- | --- | --- |\n| null | 1 |  |\n|  |  | \\[1\\] |\n',
  );
  expect([markdownTable([], ['a']), markdownTable([])]).toEqual(['| a |\n| --- |\n', '']);
});

test.each([
  ['a|b', 'a\\|b'],
  ['\\|', '\\\\\\|'],
  ['`x`', '\\`x\\`'],
  ['</script>', '\\</script\\>'],
  ['one\ntwo\r\nthree\r', 'one<br>two<br>three\\\\u000d'],
  ['![a](b) &amp; *c* ~d~ $e$', '!\\[a\\](b) \\&amp; \\*c\\* \\~d\\~ \\$e\\$'],
  ['_a_ snake_case', '\\_a\\_ snake_case'],
  [' a ', '&#32;a&#32;'],
])('%j stays text, as a value and as a name', (text, written) => {
  expect(markdownTable([{ [text]: text }])).toBe(`| ${written} |\n| --- |\n| ${written} |\n`);
});
