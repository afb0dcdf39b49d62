// Asks a schema's validator about a value at one place. A validator takes only whole values, so the
// value is put into a skeleton: the objects and arrays around it, with nothing in them but the tags
// that select their alternatives. Only the issues at that place count. A refinement across keys may
// report there too, but libraries skip it when another key is wrong. So a value counts as rejected
// only if it is also rejected beside wrong keys, beside equal keys, and under each tag.
import { absent } from '../../values/markers';
import { isSlowToMatch } from '../candidates/backtracking';
import { startsWithPath, type ValuePath } from '../problem';
import type { Issue, Validator } from '../read/validator';
import { flattenAllOf, patternsIn, type Schema, shortestEnum, sizeRange } from '../schema';
import { brokenKeyword, OF_EACH_TYPE } from '../validate';
import {
  type Conjunction,
  demandsOf,
  demandsOnKey,
  namedKeys,
  requiredKeys,
  restIndex,
} from './conjunction';
import { type Place, ROOT_PLACE } from './place';
import { objectFrom } from './value-set';
import { memoized } from '../memoized';

/** The issues of a value, or of `absent`, at a place. It is `undefined` if there is no answer. */
export type Judge = (
  place: Place,
  schemas: readonly Schema[],
  value: unknown,
) => Issue[] | undefined;

/** Tags of one alternative that are tried. Raising this only delays dropping a value. */
const MAX_TAGS = 20;

type Enclosure = NonNullable<Place['outer']>;
type Siblings = 'missing' | 'wrong' | 'equal';

/** The required keys with an enum, if the object is an alternative of a union. */
const unionTagsOf = memoized((conjunction: Conjunction): Map<string, readonly unknown[]> => {
  const isAlternative = conjunction.parts.some((part) => part.anyOf ?? part.oneOf);
  const tags = [...(isAlternative ? requiredKeys(conjunction) : [])].flatMap((key) => {
    const members = shortestEnum(demandsOnKey(conjunction, key).flatMap(flattenAllOf));
    return members ? [[key, members] as const] : [];
  });
  return new Map(tags);
});

const wrongFor = (schemas: readonly Schema[]): unknown =>
  OF_EACH_TYPE.find((each) => brokenKeyword(schemas, each));

function enclose(
  { conjunction, key }: Enclosure,
  value: unknown,
  siblings: Siblings,
  n: number,
): unknown {
  if (typeof key === 'number') {
    const [min, max] = sizeRange(demandsOf(conjunction), 'Items');
    // A further, missing item keeps a refinement of the whole array from running.
    const wanted = Math.max(key + (key < restIndex(conjunction) ? 1 : 2), Math.min(min, 100));
    return Array.from({ length: Math.min(wanted, max) }, (_, i) => (i === key ? value : undefined));
  }
  const tags = unionTagsOf(conjunction);
  const siblingAt = (name: string): unknown => {
    const members = tags.get(name);
    if (members) return members[n % members.length];
    const schemas = demandsOnKey(conjunction, name);
    const takesValue = siblings === 'equal' && !isSlowToMatch(patternsIn(schemas), value);
    return takesValue ? value : wrongFor(schemas);
  };
  const names = siblings === 'missing' ? tags.keys() : namedKeys(conjunction);
  const entries = [...names]
    .filter((name) => name !== key)
    .map((name) => [name, siblingAt(name)] as const);
  return objectFrom([...entries, [key, value] as const].filter(([, each]) => each !== absent));
}

/**
 * The issues at or below the place that `around` leads to, outermost first. Of a union's members,
 * only those count that the skeleton stands for, and each of them has to reject the value.
 */
function issuesInside(
  issues: readonly Issue[],
  around: readonly Enclosure[],
  path: ValuePath,
): Issue[] {
  const isOtherMember = (member: readonly Issue[]): boolean =>
    member.some((issue) => {
      const level = path.findIndex((step, i) => step !== issue.path[i]);
      if (level < 0) return false;
      if (level === issue.path.length) return issue.members?.every(isOtherMember) ?? true;
      const { conjunction, key } = around[level];
      const name = issue.path[level];
      return (
        typeof key === 'string' &&
        (unionTagsOf(conjunction).has(name) || !namedKeys(conjunction).has(name))
      );
    });
  return issues.flatMap((issue) => {
    if (startsWithPath(issue.path, path)) return { ...issue, path: issue.path.slice(path.length) };
    const members = (issue.members ?? []).filter((member) => !isOtherMember(member));
    const found = members.map((member) => issuesInside(member, around, path));
    return found.every(({ length }) => length > 0) ? (found[0] ?? []) : [];
  });
}

export function judgeWith(validator: Validator): Judge {
  return (place, schemas, value) => {
    const around: Enclosure[] = [];
    for (; place.outer; place = place.outer.place) around.unshift(place.outer);
    // The names of keys and the contents of a Set have no path from the root.
    if (place !== ROOT_PLACE) return [];
    if (around.length === 0) return validator(value);
    const path = around.map(({ key }) => String(key));
    const ask = (part: unknown, siblings: Siblings, n = 0): Issue[] | undefined => {
      const issues = validator(
        around.reduceRight((inner, each) => enclose(each, inner, siblings, n), part),
      );
      return issues?.[0]?.isThrown ? issues : issues && issuesInside(issues, around, path);
    };
    const first = ask(value, 'missing');
    if (!first?.length) return first;
    const issues = ask(value, 'wrong');
    if (!issues?.length) return issues;
    // A check may throw on the skeleton itself. Then it does so with a wrong value here too.
    if (issues[0].isThrown && ask(wrongFor(schemas), 'wrong')?.[0]?.isThrown) return undefined;
    const tags = around.flatMap(({ conjunction }) => [...unionTagsOf(conjunction).values()]);
    const count = Math.min(MAX_TAGS, Math.max(1, ...tags.map(({ length }) => length)));
    for (let n = 1; n < count; n++) if (ask(value, 'wrong', n)?.length === 0) return [];
    return ask(value, 'equal')?.length === 0 ? [] : issues;
  };
}
