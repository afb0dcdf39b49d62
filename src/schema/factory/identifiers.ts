// Gives each uuid, email and key named `id` of an object a value of its own for one build.
import { replayable } from '../memoized';
import { distinctOf } from '../solve/items';
import { partsInside, type Position, type ValuePart, withPart } from '../solve/parts';
import type { SchemaSolver } from '../solve/solver';
import {
  distinctFitting,
  isPlainRecord,
  plainValue,
  type ValueCheck,
  type ValueSet,
} from '../solve/value-set';
import { surelyAccepts } from '../validate';
import type { Given } from './overrides';

const UUIDS = /[\da-f]{8}((?:-[\da-f]{4}){3}-)[\da-f]{12}/gi;
/** The middle of a uuid of version 4, for where the plain one is the nil uuid. */
const USUAL_MIDDLE = '-e89b-42d3-a456-';
const EMAIL = /^[^\s@/]+@[^\s@/]+\.[^\s/]+$/;
/** Up to this many values are listed one by one. Raising it slows a high `firstId`. */
const MAX_LISTED_IDS = 10_000;

type Kind = 'uuid' | 'email' | 'id';

function kindOfPart({ value, keys }: ValuePart): Kind | undefined {
  if (typeof value === 'string' && value.match(UUIDS)) return 'uuid';
  if (typeof value === 'string' && EMAIL.test(value)) return 'email';
  const isScalar = ['string', 'number', 'bigint'].includes(typeof value);
  return isScalar && keys.at(-1) === 'id' ? 'id' : undefined;
}

const modulo = (n: number, size: number): number => ((n % size) + size) % size;
const digits = (n: number, length: number): string =>
  String(modulo(n, 10 ** length)).padStart(length, '0');

/** The n-th `id`, if one fits. Numbers count from 1 if they may, and else from the plain one. */
function countedId(plain: unknown, n: number, fits: ValueCheck): unknown {
  if (typeof plain === 'bigint') return [plain + BigInt(n - 1)].find(fits);
  if (typeof plain === 'number') return [(fits(1) && fits(2) ? 1 : plain) + n - 1].find(fits);
  const text = String(plain);
  const length = Math.min(8, text.length);
  return [`${text}${n}`, text.slice(0, -length) + digits(n, length)].find(fits);
}

/** The text with its uuids numbered by their build, their part of the object and their order. */
function withUuids(text: string, part: number, id: number, middle?: string): string {
  let order = 0;
  return text.replace(
    UUIDS,
    (_, own: string) => digits(order++, 2) + digits(part, 6) + (middle ?? own) + digits(id, 12),
  );
}

const listedIds = new WeakMap<ValueSet, ReturnType<typeof replayable>>();

/** A check may reject some counted ids. The others are listed, so that none stands in twice. */
function nthId(values: ValueSet, n: number, fits: ValueCheck): unknown {
  const plain = plainValue(values);
  function* candidates(): Iterable<unknown> {
    function* counted(): Iterable<unknown> {
      for (let k = 1; ; k++) yield countedId(plain, k, fits);
    }
    yield* distinctFitting(counted(), (value) => value !== undefined);
    yield* distinctOf(values);
  }
  if (!listedIds.has(values))
    listedIds.set(values, replayable(distinctFitting(candidates(), () => true)));
  const isListed = n >= 1 && n <= MAX_LISTED_IDS;
  const counted = isListed ? undefined : countedId(plain, n, fits);
  return counted ?? listedIds.get(values)!.at(modulo(n - 1, MAX_LISTED_IDS));
}

function textsIn(value: unknown): unknown[] {
  const hasParts = Array.isArray(value) || isPlainRecord(value);
  return hasParts
    ? Object.values(value).flatMap(textsIn)
    : typeof value === 'string'
      ? [value]
      : [];
}

/** No new uuid or email is one that `given` has. */
export function withIdentifiers(
  solver: SchemaSolver,
  root: Position,
  start: unknown,
  id: number,
  given: Given,
): unknown {
  const parts = [{ ...root, keys: [], value: start }, ...partsInside(solver, root, start)];
  // Uuids are counted through the whole object, and so are emails. Ids are counted in each array.
  const alike = new Map<string, ValuePart[]>();
  for (const part of parts) {
    const kind = kindOfPart(part);
    if (!kind || solver.valuesAt(part.place, part.schemas).isFromOption) continue;
    const name = kind === 'id' ? part.place.path.join('.') : `(${kind})`;
    if (!alike.get(name)?.push(part)) alike.set(name, [part]);
  }
  const taken = new Set(textsIn(given));

  const replacementOf = (part: ValuePart, index: number, count: number): unknown => {
    const { place, schemas, value } = part;
    const fits: ValueCheck = (each) =>
      surelyAccepts(schemas, each) &&
      (solver.settings.judge?.(place, schemas, each) ?? []).length === 0;
    const values = solver.valuesAt(place, schemas);
    if (values.problem) return value;
    const n = (id - 1) * count + index + 1;
    const kind = kindOfPart(part);
    if (kind === 'id') return nthId(values, n, fits);
    const textsAt = (k: number): string[] =>
      kind === 'uuid'
        ? [withUuids(String(value), k, id), withUuids(String(value), k, id, USUAL_MIDDLE)]
        : [String(value).replaceAll('@', `${id}${k > 0 ? `.${k}` : ''}@`)];
    while (textsAt(index).some((text) => taken.has(text))) index += count;
    return textsAt(index).find(fits) ?? distinctOf(values).at(modulo(n - 1, MAX_LISTED_IDS));
  };
  const changes = [...alike.values()].flatMap((list) =>
    list.map(
      (part, index) => (whole: unknown) =>
        withPart(whole, part.keys, replacementOf(part, index, list.length)),
    ),
  );
  // Only the validator can tell whether a new Set or Map fits.
  const hasContainer = parts.some(({ value }) => value instanceof Set || value instanceof Map);
  const fitsRoot: ValueCheck = (whole) =>
    hasContainer && solver.settings.judge
      ? !solver.settings.judge(root.place, root.schemas, whole)?.length
      : surelyAccepts(root.schemas, whole);
  const changed = changes.reduce((whole, change) => change(whole), start);
  // `start` lacks the required keys that only an override can give.
  if (fitsRoot(changed) || !fitsRoot(start)) return changed;
  // A keyword of an array around them, such as `contains`, may leave no room for some of them.
  return changes.reduce((whole, change) => [change(whole)].find(fitsRoot) ?? whole, start);
}
