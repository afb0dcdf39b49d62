import { construct } from '../engine/instances';
import { slotsAre } from '../plan/layout';
import { type Block, type Field, type Fork, isField, type Item } from '../plan/plan';
import { isChoice } from '../plan/slots';
import { chosenValue } from '../plan/view';
import { badArgument } from '../values/checks';
import { isEqual } from '../values/equality';
import { isObject } from '../values/equality/kind';
import { unmarked } from '../values/invalid';
import { absent } from '../values/markers';
import type { Numbering, Wanted } from './numbering';

/** What a whole or partial row says of the choices. */
export interface Reading {
  /** By axis, the values that the row shows. */
  readonly shown: Map<number, Wanted[]>;
  /** By axis, the fields whose keys it lacks. */
  readonly unshown: Map<number, Field[]>;
  /** For each fork, the alternatives that the row can be from, the likeliest first. */
  readonly forks: { readonly axis: number; readonly options: Option[] }[];
  /** A constant that the row contradicts, or a key of another alternative. */
  conflict?: Wanted;
  /** How badly it fits: below 1 if the row could be a whole one of the matrix's own. */
  doubt: number;
}

export interface Option {
  readonly index: number;
  readonly reading: Reading;
}

const DOUBT = { derivedKeyMissing: 1e-6, keyMissing: 1, strangeValue: 1e6 };

/** One matrix's part of a row: by position if it is a list, and otherwise by name. */
interface Part {
  readonly block: Block;
  readonly row: Record<string, unknown>;
  readonly byPosition: boolean;
  /** Whether a mismatch only rules an alternative out, and is no error. */
  readonly isTrial: boolean;
}

export class RowReader {
  /** With `strict`, a key that no row has is an error, since it may be misspelt. */
  constructor(
    private readonly method: string,
    private readonly numbering: Numbering,
    private readonly strict: boolean,
  ) {}

  /** The values of the transient slots by path, where they are known from outside the row. */
  hidden: ReadonlyMap<string, unknown> | undefined;

  read(row: unknown, root: Block): Reading {
    const reading = emptyReading();
    this.block(row, root, reading, false);
    return reading;
  }

  private block(row: unknown, block: Block, reading: Reading, isTrial: boolean): void {
    const { fields, shape } = block;
    const byPosition = Array.isArray(row) && shape.kind === 'list';
    const isHidden =
      shape.kind === 'into' &&
      !(isObject(row) && fields.some(({ name }) => shows(row, name))) &&
      !isEqual(row, {});
    // What into() hides is of no interest where there is nothing to choose.
    if (isHidden && block.axes[0] === block.axes[1]) return;
    if (isTrial && isHidden) reading.doubt += DOUBT.strangeValue;
    else if (isTrial && !isObject(row)) reading.conflict ??= [block.owner!, row];
    else if (isHidden || !isObject(row)) {
      const advice = isHidden
        ? 'into(), or a schema of values that are not objects, hides them: pass the rows of asObject().'
        : undefined;
      throw badArgument(
        this.method,
        'each row must show its slots, by name or as a list',
        row,
        advice,
      );
    } else {
      const part = { block, row: row as Part['row'], byPosition, isTrial };
      const stranger = (this.strict || isTrial) && strangeKey(part);
      if (typeof stranger !== 'string') this.items(block.items, 0, part, reading);
      else if (isTrial) reading.conflict ??= [block.owner!, row];
      else
        throw badArgument(
          this.method,
          'each key must name a slot',
          stranger,
          slotsAre([block.layout]),
        );
    }
  }

  private items(items: readonly Item[], position: number, part: Part, reading: Reading): void {
    for (const [i, item] of items.entries()) {
      if (isField(item)) {
        const isByName = !part.byPosition || item.transient;
        this.field(item, isByName ? item.name : String(position++), part, reading);
      } else if ('axis' in item) {
        // In a list, the alternative decides where all that follows it stands.
        this.fork(item, part.byPosition ? items.slice(i + 1) : [], position, part, reading);
        if (part.byPosition) return;
      }
    }
    const { row, block, byPosition, isTrial } = part;
    if (byPosition && isTrial && (row.length as number) > position) {
      reading.conflict ??= [block.fields[0], row];
    }
  }

  private field(field: Field, key: string, part: Part, reading: Reading): void {
    const { axis, child, slot } = field;
    const isKnown = field.transient && this.hidden?.has(field.path);
    const isShown = isKnown || (shows(part.row, key) && !(child && part.row[key] === undefined));
    // An alias is missing wherever its target is.
    const target = slot.kind === 'alias' ? part.block.byName.get(slot.path) : undefined;
    if (target && !target.transient && !shows(part.row, target.name)) return;
    if (!isShown) return this.unshown([field], reading);
    // Derived slots and aliases follow from the choices.
    if (!isChoice(slot)) return;
    const value = isKnown ? this.hidden!.get(field.path) : unmarked(part.row[key]);
    if (child) return this.block(value, child, reading, part.isTrial);
    if (axis >= 0) {
      push(reading.shown, axis, [field, value] as const);
      if (part.isTrial && !this.numbering.mayHave(field, value))
        reading.doubt += DOUBT.strangeValue;
    } else if (part.isTrial || this.strict) {
      const only = chosenValue(field, () => undefined);
      if (!this.numbering.appearsAs(only, value, field)) reading.conflict ??= [field, value];
    }
  }

  private unshown(items: readonly Item[], reading: Reading): void {
    for (const field of items.filter(isField)) {
      const { axis, child, slot, transient } = field;
      if (child) this.unshown(child.items, reading);
      if (transient) continue;
      if (axis >= 0) push(reading.unshown, axis, field);
      const mayBeAbsent = axis < 0 ? field.optional : this.numbering.mayHave(field, absent);
      if (!isChoice(slot)) reading.doubt += DOUBT.derivedKeyMissing;
      else if (!mayBeAbsent) reading.doubt += DOUBT.keyMissing;
    }
  }

  private fork(fork: Fork, rest: Item[], position: number, part: Part, reading: Reading): void {
    const { row, byPosition } = part;
    const claimed = (byPosition ? [] : fieldsOf([fork])).filter(
      (field) =>
        shows(row, field.name) && !this.numbering.appearsAs(absent, row[field.name], field),
    );
    const options = fork.alternatives.map((items, index): Option => {
      const trial = emptyReading();
      const own = new Set(fieldsOf(items).map(({ name }) => name));
      const foreign = claimed.find(({ name }) => !own.has(name));
      if (foreign) trial.conflict = [foreign, row[foreign.name]];
      else this.items([...items, ...rest], position, { ...part, isTrial: true }, trial);
      return { index, reading: trial };
    });
    const fitting = options.filter((option) => !option.reading.conflict);
    fitting.sort((a, b) => a.reading.doubt - b.reading.doubt);
    if (fitting.length === 0) reading.conflict ??= options[0].reading.conflict;
    reading.doubt += fitting[0]?.reading.doubt ?? 0;
    reading.forks.push({ axis: fork.axis, options: fitting });
  }
}

function emptyReading(): Reading {
  return { shown: new Map(), unshown: new Map(), forks: [], doubt: 0 };
}

function push<T>(lists: Map<number, T[]>, key: number, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

function fieldsOf(items: readonly Item[]): Field[] {
  return items.flatMap((item) =>
    'alternatives' in item ? fieldsOf(item.alternatives.flat()) : isField(item) ? item : [],
  );
}

/** A key of the row that is neither a slot nor a field of its class. */
function strangeKey({ block, row, byPosition }: Part): string | undefined {
  const { shape, fields, byName } = block;
  if (shape.kind === 'class' && row instanceof shape.type) return undefined;
  const isSlot = (key: string): boolean => (byPosition ? key in fields : byName.has(key));
  const unknown = Object.keys(row).filter((key) => !isSlot(key));
  const blank = unknown.length > 0 && shape.kind === 'class' ? construct(shape) : {};
  return unknown.find((key) => !Object.hasOwn(blank, key));
}

/** An own key, or a getter of the row's class. */
function shows(row: object, key: string): boolean {
  for (let holder = row; holder; holder = Object.getPrototypeOf(holder) as object) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return holder === row || (key !== '__proto__' && descriptor.get !== undefined);
  }
  return false;
}
