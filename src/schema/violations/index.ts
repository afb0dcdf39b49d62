import { type Rows, rows } from 'data-combinator';
import { freshCopy } from '../copy';
import type { Solution } from '../solve';
import { ROOT_PLACE } from '../solve/place';
import type { Violation } from '../types';
import { valueMap } from '../value-map';
import { CandidateChooser } from './candidate-chooser';
import { constraintsAt } from './constraints';

/** After this many violations, a constraint that several paths share is broken at one only. */
const MAX_AT_EACH_PATH = 2000;

/** The methods of Rows whose result holds the same kind of row. */
const SELECTING_METHODS = [
  'cache',
  'clone',
  'difference',
  'drop',
  'dropWhile',
  'filter',
  'intersection',
  'pick',
  'sample',
  'shard',
  'shuffle',
  'slice',
  'sort',
  'sortBy',
  'step',
  'take',
  'takeWhile',
  'unique',
] as const;

function nameOf({ path, keyword }: Violation): string {
  return `${path || '(root)'}: ${keyword}`;
}

/** Gives `cases()` its default name, also after `filter` and the like. */
function withCaseNames(list: Rows<Violation>): Rows<Violation> {
  const cases = list.cases.bind(list);
  const methods: Record<string, unknown> = { cases: (nameFn = nameOf) => cases(nameFn) };
  for (const name of SELECTING_METHODS) {
    const select = list[name] as (...args: unknown[]) => Rows<Violation>;
    methods[name] = (...args: unknown[]) => withCaseNames(select.apply(list, args));
  }
  for (const [name, value] of Object.entries(methods)) {
    Object.defineProperty(list, name, { value, writable: true, configurable: true });
  }
  return list;
}

export function violationsOf(solution: Solution): Rows<Violation> {
  const found: Violation[] = [];
  const done = new Set<string>();
  const seen = valueMap();
  const met = new Set<string | object>();
  const isRepeat = (what: string | object): boolean => {
    const isMet = met.has(what);
    // A constraint that cannot be broken in one alternative may be broken in the next.
    if (typeof what === 'object') met.add(what);
    return isMet && found.length >= MAX_AT_EACH_PATH;
  };
  for (const constraint of constraintsAt(
    { solution, isRepeat },
    { place: ROOT_PLACE, schemas: [solution.schema] },
  )) {
    const id = JSON.stringify([constraint.id, constraint.path]);
    const candidate = done.has(id)
      ? undefined
      : new CandidateChooser(solution, constraint).choose();
    if (!candidate) continue;
    done.add(id);
    met.add(constraint.id);
    const violation = {
      value: candidate[0],
      path: [...constraint.path, ...(constraint.contentsPath ?? [])].join('.'),
      keyword: constraint.keyword,
    };
    if (seen.size < seen.set(violation, true).size) found.push(violation);
  }
  return withCaseNames(rows(found).map((each) => ({ ...each, value: freshCopy(each.value) })));
}
