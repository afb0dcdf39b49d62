import { crossCases, joinCases, zipCases } from './compose';
import { dictionary, distinctPairs, entries, list, of, pairs, tuples } from './create';
import type { CasesFactory } from './factory-type';

export type { Cases } from './cases-type';
export type { CasesFactory } from './factory-type';
export { casesOf } from './from-rows';

/**
 * Creates and composes named argument lists for a test runner.
 *
 * @example
 * const services = cases.cross(cases.list('a.test', 'b.test'), cases.dictionary({ ssh: 22 }));
 * for (const [name, host, port] of services) test(name, () => connect(host, port));
 */
export const cases = {
  list,
  tuples,
  dictionary,
  entries,
  of,
  pairs,
  distinctPairs,
  join: joinCases,
  zip: zipCases,
  cross: crossCases,
} satisfies Record<keyof CasesFactory, unknown> as unknown as CasesFactory;
