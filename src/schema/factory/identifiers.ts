// Gives each uuid, email and key named `id` of an object a value of its own for one build.
import { distinctOf } from '../solve/items';
import { partsInside, type Position, type ValuePart, withPart } from '../solve/parts';
import type { SchemaSolver } from '../solve/solver';
import { plainValue } from '../solve/value-set';
import { surelyAccepts } from '../validate';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const EMAIL = /^[^\s@:/]+@[^\s@/]+\.[^\s@/]+$/;
/** Values that are listed one by one repeat after this many. Raising it takes more memory. */
const MAX_LISTED_IDS = 10_000;

type Kind = 'uuid' | 'email' | 'id';

function kindOfPart({ value, keys }: ValuePart): Kind | undefined {
  if (typeof value === 'string' && UUID.test(value)) return 'uuid';
  if (typeof value === 'string' && EMAIL.test(value)) return 'email';
  const isScalar = ['string', 'number', 'bigint'].includes(typeof value);
  return isScalar && keys.at(-1) === 'id' ? 'id' : undefined;
}

const modulo = (n: number, size: number): number => ((n % size) + size) % size;
const digits = (n: number, length: number): string =>
  String(modulo(n, 10 ** length)).padStart(length, '0');

/** Values for the n-th `id`, best first. Numbers count from 1 if they may, and else from the plain one. */
function idsLike(plain: unknown, n: number, fits: (value: unknown) => boolean): unknown[] {
  if (typeof plain === 'bigint') return [plain + BigInt(n - 1)];
  if (typeof plain === 'number') return [(fits(1) && fits(2) ? 1 : plain) + n - 1];
  const text = String(plain);
  const length = Math.min(8, text.length);
  return [`${text}${n}`, text.slice(0, -length) + digits(n, length)];
}

export function withIdentifiers(
  solver: SchemaSolver,
  root: Position,
  start: unknown,
  id: number,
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

  const replacementOf = (
    part: ValuePart,
    index: number,
    { length }: readonly ValuePart[],
  ): unknown => {
    const { place, schemas, value } = part;
    const fits = (each: unknown): boolean =>
      surelyAccepts(schemas, each) &&
      (solver.settings.judge?.(place, schemas, each) ?? []).length === 0;
    const values = solver.valuesAt(place, schemas);
    const n = (id - 1) * length + index + 1;
    const proposals = {
      uuid: () => [digits(index, 8) + String(value).slice(8, 24) + digits(id, 12)],
      email: () => [String(value).replace('@', `${id}${index > 0 ? `.${index}` : ''}@`)],
      id: () => idsLike(values.problem ? value : plainValue(values), n, fits),
    }[kindOfPart(part)!]();
    return proposals.find(fits) ?? distinctOf(values).at(modulo(n - 1, MAX_LISTED_IDS)) ?? value;
  };
  const changes = [...alike.values()].flatMap((list) =>
    list.map(
      (part, index) => (whole: unknown) =>
        withPart(whole, part.keys, replacementOf(part, index, list)),
    ),
  );
  const changed = changes.reduce((whole, change) => change(whole), start);
  if (surelyAccepts(root.schemas, changed)) return changed;
  // A keyword of an array around them, such as `contains`, may leave no room for some of them.
  return changes.reduce(
    (whole, change) =>
      [change(whole), whole].find((each) => surelyAccepts(root.schemas, each)) ?? whole,
    start,
  );
}
