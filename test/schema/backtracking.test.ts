import { fromSchema, violations } from 'data-combinator/schema';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { isSlowToMatch } from '../../src/schema/candidates/backtracking';
import { expectAgreement } from './support';

const email = /^\w+([.-]?\w+)*@\w+([.-]?\w+)*(\.\w{2,3})+$/;
const link = /^https:\/\/(([a-z]([a-z-]*[a-z])*)\.)+[a-z]{2,}(\/[a-z]*)*$/;
const long = 'a'.repeat(60);

test.each([
  [email, `${long}@example.com`, false],
  [email, long, true],
  [email, `user@${long}.museum`, true],
  [link, `https://${long}.com`, false],
  [link, `https://example.${long}`, true],
  [/^(?=(a+)+b)/, long, true],
  [/^(?!a)(a+)+b/, long, false],
  [/^(a+?)+?b/, long, true],
  [/^(a*)*$/, long, false],
  [/^([a-z]+\.)+com$/, 'a.'.repeat(50_000), false],
])(
  'a text is slow to match only where the pattern backtracks on it: %s, %#',
  (pattern, text, expected) => {
    expect(isSlowToMatch([pattern], text)).toBe(expected);
  },
);

test.each([
  z.email().regex(email).max(255),
  z.url().regex(link).max(255),
  z.string().regex(email).min(40).max(60),
])('a pattern that backtracks gives rows and violations: %#', (text) => {
  const schema = z.object({ text });
  const wrong = violations(schema).toArray();
  expectAgreement((row) => schema.safeParse(row).success, fromSchema(schema).toArray(), wrong);
  expect(wrong.map(({ keyword }) => keyword)).toContain('maxLength');
});
