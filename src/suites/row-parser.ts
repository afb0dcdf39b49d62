import { construct } from '../engine/instances';
import { describeSlots } from '../plan/layout';
import { type Block, type Field, type Fork, isField, type PlanItem } from '../plan/plan';
import { isChoice } from '../plan/slots';
import { chosenValue } from '../plan/view';
import { badArgument, isAsync, isRecord } from '../values/checks';
import { isEqual } from '../values/equality';
import { isObject } from '../values/equality/kind';
import { withoutInvalidMark } from '../values/invalid';
import { absent } from '../values/markers';
import type { Numbering, FieldWithValue } from './numbering';

/** A user's whole or partial row, sorted by axis. Its values are not yet numbered. */
export interface ParsedRow {
  /** By axis, the values that the row has. */
  readonly present: Map<number, FieldWithValue[]>;
  /** By axis, the fields whose keys it lacks. */
  readonly missing: Map<number, Field[]>;
  /** For each fork, the alternatives that the row can be from, the likeliest first. */
  readonly forks: { readonly axis: number; readonly alternatives: ParsedAlternative[] }[];
  /** A constant that the row contradicts, or a key of another alternative. */
  conflict?: FieldWithValue;
  /** The sum of its `MISFIT` penalties. Below 1, it could be a whole row of the matrix. */
  misfit: number;
}

export interface ParsedAlternative {
  readonly index: number;
  readonly parsed: ParsedRow;
}

/** Penalties that rank a fork's alternatives. Each is far above the last, so the worst decides. */
export const MISFIT = { derivedKey: 1e-6, keyMissing: 1, unknownValue: 1e6 };

/** The parsing of one matrix, outer or nested, against its own part of the user's row. */
interface BlockParse {
  readonly block: Block;
  readonly row: Record<string, unknown>;
  readonly byPosition: boolean;
  readonly parsed: ParsedRow;
  /** Set while an alternative is being tried: a mismatch then rules it out, and is no error. */
  readonly isTentative: boolean;
}

export class RowParser {
  /**
   * With `strict`, a key that no row has is an error, since it may be misspelt. With `mayBeStale`,
   * the rows are from before an edit: what the matrix lacks is only a misfit, and the rest is read.
   */
  constructor(
    private readonly method: string,
    private readonly numbering: Numbering,
    private readonly strict: boolean,
    private readonly mayBeStale = false,
  ) {}

  /** The row's choices by path, if it came from a matrix. They include its transient slots. */
  knownChoices: ReadonlyMap<string, unknown> | undefined;

  parse(row: unknown, root: Block): ParsedRow {
    const parsed = emptyParse();
    this.#parseBlock(row, root, parsed, false);
    return parsed;
  }

  #parseBlock(row: unknown, block: Block, parsed: ParsedRow, isTentative: boolean): void {
    const { fields, shape } = block;
    if (shape.kind === 'into' && shape.slotsOf && isObject(row)) row = shape.slotsOf(row, block);
    const byPosition = Array.isArray(row) && shape.kind === 'list';
    const isOpaque =
      shape.kind === 'into' &&
      !(isObject(row) && fields.some(({ name }) => hasKey(row, name))) &&
      !isEqual(row, {});
    // `into()` made something that hides the slots. That is harmless if they have no axes.
    if (isOpaque && block.axes[0] === block.axes[1]) return;
    if (isTentative && isOpaque) parsed.misfit += MISFIT.unknownValue;
    else if ((isTentative || (this.mayBeStale && block.owner)) && !isObject(row)) {
      this.#contradict(parsed, block.owner!, row);
    } else if (isOpaque || !isObject(row) || (!isTentative && isAsync(row) && !isRecord(row))) {
      const problem = 'each row must show its slots, by name or as a list';
      const advice = isOpaque
        ? 'into(), or a schema of values that are not objects, hides them: pass the rows of asObject().'
        : undefined;
      throw badArgument(this.method, problem, row, advice);
    } else {
      const state = { block, row: row as BlockParse['row'], byPosition, parsed, isTentative };
      // Other shapes may add keys of their own, which do not show that a slot is gone.
      const checksKeys = this.strict || isTentative || (this.mayBeStale && shape.kind === 'object');
      const key = checksKeys ? unknownKey(state) : undefined;
      if (key !== undefined && this.strict && !isTentative) {
        const slots = describeSlots([block.layout]);
        throw badArgument(this.method, 'each key must name a slot', key, slots);
      }
      if (key === undefined || !this.#contradict(parsed, block.owner!, row)) {
        this.#parseItems(block.items, 0, state);
      }
    }
  }

  /** Notes a value that the matrix cannot have there. Returns whether that rules the row out. */
  #contradict(parsed: ParsedRow, ...conflict: FieldWithValue): boolean {
    if (this.mayBeStale) parsed.misfit += MISFIT.unknownValue;
    else parsed.conflict ??= conflict;
    return !this.mayBeStale;
  }

  #parseItems(items: readonly PlanItem[], position: number, state: BlockParse): void {
    for (const [i, item] of items.entries()) {
      if (isField(item)) {
        const isByName = !state.byPosition || item.transient;
        this.#parseField(item, isByName ? item.name : String(position++), state);
      } else if ('axis' in item) {
        // In a list, the positions of later items depend on the alternative, so it parses them too.
        this.#parseFork(item, state.byPosition ? items.slice(i + 1) : [], position, state);
        if (state.byPosition) return;
      }
    }
    const { row, block, byPosition, parsed, isTentative } = state;
    if (byPosition && isTentative && (row.length as number) > position) {
      this.#contradict(parsed, block.fields[0], row);
    }
  }

  #parseField(field: Field, key: string, state: BlockParse): void {
    const { axis, child, slot } = field;
    const { row, block, parsed, isTentative } = state;
    const isKnown = field.transient && this.knownChoices?.has(field.path);
    const isPresent = isKnown || (hasKey(row, key) && !(child && row[key] === undefined));
    // An alias is missing wherever its target is.
    const target = slot.kind === 'alias' ? block.byName.get(slot.path) : undefined;
    if (target && !target.transient && !hasKey(row, target.name)) return;
    if (!isPresent) return this.#noteMissing([field], parsed);
    // A derived slot fits any value, unless that is known to be another alternative's choice.
    if (!isChoice(slot)) {
      if (isTentative && this.#wasChosen(field)) parsed.misfit += MISFIT.derivedKey;
      return;
    }
    const value = isKnown ? this.knownChoices!.get(field.path) : withoutInvalidMark(row[key]);
    if (child) return this.#parseBlock(value, child, parsed, isTentative);
    if (axis >= 0) {
      push(parsed.present, axis, [field, value] as const);
      if (isTentative && !this.numbering.mayHave(field, value))
        parsed.misfit += MISFIT.unknownValue;
    } else if (isTentative || this.strict) {
      const only = chosenValue(field, () => undefined);
      if (!this.numbering.appearsAs(only, value, field)) this.#contradict(parsed, field, value);
    }
  }

  #wasChosen({ path }: Field): boolean {
    const paths = [...(this.knownChoices?.keys() ?? [])];
    return paths.some((each) => each === path || each.startsWith(`${path}.`));
  }

  #noteMissing(items: readonly PlanItem[], parsed: ParsedRow): void {
    for (const field of items.filter(isField)) {
      const { axis, child, slot, transient } = field;
      if (child) this.#noteMissing(child.items, parsed);
      if (transient) continue;
      if (axis >= 0) push(parsed.missing, axis, field);
      const mayBeAbsent = axis < 0 ? field.optional : this.numbering.mayHave(field, absent);
      if (!isChoice(slot)) parsed.misfit += MISFIT.derivedKey;
      else if (!mayBeAbsent) parsed.misfit += MISFIT.keyMissing;
    }
  }

  /** Parses the row once for each alternative, and keeps those that it does not contradict. */
  #parseFork(fork: Fork, rest: PlanItem[], position: number, state: BlockParse): void {
    const { row, byPosition, parsed } = state;
    const claimed = (byPosition ? [] : fieldsOf([fork])).filter(
      (field) =>
        hasKey(row, field.name) && !this.numbering.appearsAs(absent, row[field.name], field),
    );
    const alternatives = fork.alternatives.map((items, index): ParsedAlternative => {
      const attempt = emptyParse();
      const own = new Set(fieldsOf(items).map(({ name }) => name));
      const foreign = claimed.find(({ name }) => !own.has(name));
      const tentative = { ...state, parsed: attempt, isTentative: true };
      if (!foreign || !this.#contradict(attempt, foreign, row[foreign.name])) {
        this.#parseItems([...items, ...rest], position, tentative);
      }
      return { index, parsed: attempt };
    });
    const fitting = alternatives.filter((each) => !each.parsed.conflict);
    fitting.sort((a, b) => a.parsed.misfit - b.parsed.misfit);
    if (fitting.length === 0) parsed.conflict ??= alternatives[0].parsed.conflict;
    parsed.misfit += fitting[0]?.parsed.misfit ?? 0;
    // A row that has none of a fork's keys, and needs some, is from before the fork was added.
    if (this.mayBeStale && !byPosition && !claimed[0] && fitting[0].parsed.misfit >= 1) return;
    parsed.forks.push({ axis: fork.axis, alternatives: fitting });
  }
}

function emptyParse(): ParsedRow {
  return { present: new Map(), missing: new Map(), forks: [], misfit: 0 };
}

function push<T>(lists: Map<number, T[]>, key: number, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

function fieldsOf(items: readonly PlanItem[]): Field[] {
  return items.flatMap((item) =>
    'alternatives' in item ? fieldsOf(item.alternatives.flat()) : isField(item) ? item : [],
  );
}

/** A key of the row that is neither a slot nor a field of its class. */
function unknownKey({ block, row, byPosition }: BlockParse): string | undefined {
  const { shape, fields, byName } = block;
  if (shape.kind === 'class' && row instanceof shape.type) return undefined;
  const isSlot = (key: string): boolean => (byPosition ? key in fields : byName.has(key));
  const unknown = Object.keys(row).filter((key) => !isSlot(key));
  const defaults = unknown.length > 0 && shape.kind === 'class' ? construct(shape) : {};
  return unknown.find((key) => !Object.hasOwn(defaults, key));
}

/** Whether the key is the row's own, or a getter of its class. */
function hasKey(row: object, key: string): boolean {
  for (let holder = row; holder; holder = Object.getPrototypeOf(holder) as object) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return holder === row || (key !== '__proto__' && descriptor.get !== undefined);
  }
  return false;
}
