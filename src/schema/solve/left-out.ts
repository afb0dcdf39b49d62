import { describeProblem, type SchemaProblem } from '../problem';
import type { ValueSet } from './value-set';

/** Why optional keys, alternatives and items that are in the schema are not in the values. */
export function leftOutOf(root: ValueSet): SchemaProblem[] {
  const sets = new Set([root]);
  const problems: SchemaProblem[] = [];
  for (const { groups, leftOut = [], problem } of sets) {
    problems.push(...leftOut, ...(problem ? [problem] : []));
    for (const { properties = [], leftOut: keys = [], items = [] } of groups) {
      for (const { values } of [...properties, ...keys]) sets.add(values);
      for (const values of items)
        if (!values.problem || values.problem.isUncertain) sets.add(values);
    }
  }
  // A key that a condition or the depth rules out in one place has its values in another.
  const isAsAsked = ({ keyword, isUncertain }: SchemaProblem): boolean =>
    !isUncertain && ['$ref', 'not', 'values'].includes(keyword);
  const shown = problems.filter((each) => !isAsAsked(each));
  return [...new Map(shown.map((each) => [describeProblem(each), each])).values()];
}
