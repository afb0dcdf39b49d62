// Turns rows of value numbers into the texts of their choices, and back. Invariant: a row of this
// matrix comes back as it was. Where its texts would fit something else first, such as another
// unnamed function or another alternative with the same slots, the row also gets an *ordinal*: the
// place of the right one among those that fit. Users' files hold those, so their order must stay.

import type { Field, Guard, NumberedMatrix, Plan, PreviousRow } from '../../suites/store';
import { OPEN, openRow } from '../../suites/store';
import {
  allValuesOf,
  AxisTexts,
  constantTexts,
  joinedKey,
  keyOfField,
  type OfferedValues,
} from './axis-texts';
import { choiceText, isOrdinal, type SavedRow } from './texts';

/** What a slot that the row lacks takes from an alternative's fit. It only breaks ties. */
const LACKING = 2 ** -20;

type TextEntry = readonly [key: string, text: string];

/** What one alternative of a `oneOf` holds, outside the forks within it. */
interface AlternativeParts {
  readonly axes: number[];
  /** The constants that tell it from the others. */
  readonly constants: TextEntry[];
}

interface RankedAlternative {
  readonly index: number;
  readonly fit: number;
}

export class RowTexts {
  /** By the axis of a fork. */
  private readonly alternatives = new Map<number, AlternativeParts[]>();
  private readonly offered: OfferedValues[];
  private readonly axisTexts = new Map<OfferedValues, Map<string, AxisTexts>>();

  constructor(
    private readonly plan: Plan,
    private readonly numbered: NumberedMatrix,
  ) {
    const { axes } = plan.model;
    for (const fork of plan.forks) {
      const parts = fork.alternatives.map((_, index) => {
        const constants: TextEntry[] = constantTexts(numbered, fork.axis, index);
        // A lone alternative needs none, until an edit adds a second.
        if (fork.alternatives.length === 1)
          constants.push(...this.#primitiveConstants(({ when }) => when?.axis === fork.axis));
        return { axes: [], constants };
      });
      this.alternatives.set(fork.axis, parts);
    }
    axes.forEach(
      ({ when }, axis) => when && this.alternatives.get(when.axis)![when.index].axes.push(axis),
    );
    this.offered = axes.map((_, axis) => allValuesOf(plan, numbered, axis));
  }

  textsOf(cells: Int32Array): SavedRow {
    const row = new Map<string, string>();
    const active = [...cells.keys()].filter((axis) =>
      isChosenBy(this.plan.model.axes[axis].when, cells),
    );
    for (const axis of active) {
      const entries =
        this.alternatives.get(axis)?.[cells[axis]].constants ??
        this.#textsIn(axis, cells).entriesOf(cells[axis]);
      for (const [key, text] of entries) row.set(key, text);
    }
    for (const axis of active) {
      const ranked = this.alternatives.has(axis) ? this.#ranked(axis, row) : undefined;
      const fitting =
        ranked?.map(({ index }) => index) ?? this.#textsIn(axis, cells).numbersFor(row);
      const place = fitting.indexOf(cells[axis]);
      if (place > 0 || (ranked && ranked[0].fit < 0))
        row.set(this.#ordinalKey(axis), `${place + 1}`);
    }
    return row;
  }

  /** First as the ordinals say. Then with each alternative that ties, in case they moved. */
  waysOf(saved: SavedRow): PreviousRow[] {
    const row = this.#withCurrentKeysOfLabels(saved);
    const ties: [fork: number, index: number][] = [];
    const first = this.#numberRow(row, (axis, ranked) => {
      const named = ranked[Number(row.get(this.#ordinalKey(axis))) - 1];
      // With none of its keys, the row is from before this fork was added.
      const chosen = named ?? (ranked[0].fit < 0 ? undefined : ranked[0]);
      for (const each of chosen ? ranked : []) {
        if (each !== chosen && each.fit === ranked[0].fit) ties.push([axis, each.index]);
      }
      return chosen?.index ?? OPEN;
    });
    const others = ties.map(([fork, index]) =>
      this.#numberRow(row, (axis, ranked) => {
        if (axis === fork) return index;
        return isChosenBy(this.plan.model.axes[axis].when, first.cells)
          ? first.cells[axis]
          : ranked[0].index;
      }),
    );
    return [first, ...others];
  }

  #numberRow(
    row: SavedRow,
    choose: (fork: number, ranked: RankedAlternative[]) => number,
  ): PreviousRow {
    const { axes } = this.plan.model;
    const cells = openRow(axes.length);
    const unread = new Set([...row.keys()].filter((key) => !isOrdinal(key)));
    const read = (entries: readonly TextEntry[]): void => {
      for (const [key, text] of entries) if (row.get(key) === text) unread.delete(key);
    };
    // Decide the forks first: an alternative can hold keys of merged records on an earlier axis.
    for (const [axis, alternatives] of this.alternatives) {
      if (!isChosenBy(axes[axis].when, cells)) continue;
      cells[axis] = choose(axis, this.#ranked(axis, row));
      read(alternatives[cells[axis]]?.constants ?? []);
    }
    axes.forEach(({ when }, axis) => {
      if (!isChosenBy(when, cells)) {
        if (cells[when!.axis] !== OPEN) cells[axis] = this.numbered.model.idle![axis]!;
      } else if (!this.alternatives.has(axis)) {
        const texts = this.#textsIn(axis, cells);
        cells[axis] =
          texts.numbersFor(row)[Number(row.get(this.#ordinalKey(axis)) ?? 1) - 1] ?? OPEN;
        if (cells[axis] !== OPEN) read(texts.entriesOf(cells[axis]));
      }
    });
    // A choice may have become a constant.
    if (unread.size > 0) read(this.#primitiveConstants(({ when }) => isChosenBy(when, cells)));
    return { cells, isIntact: unread.size === 0 };
  }

  #primitiveConstants(isWanted: (field: Field) => boolean): TextEntry[] {
    return this.plan.fields.flatMap((field): TextEntry[] => {
      const { slot } = field;
      const isPrimitive = slot.kind === 'constant' && Object(slot.value) !== slot.value;
      return isPrimitive && isWanted(field) ? [[keyOfField(field), choiceText(slot.value)]] : [];
    });
  }

  /** The label of a record stands under all the keys of its `merge`, which a new record may add to. */
  #withCurrentKeysOfLabels(saved: SavedRow): SavedRow {
    const row = new Map(saved);
    this.numbered.numbering.fieldsOf.forEach((all, axis) => {
      const { labels } = this.offered[axis];
      const fields = labels
        ? all.filter(({ slot, when }) => slot.kind === 'column' && when === all[0].when)
        : [];
      if (fields.length === 0 || row.has(joinedKey(fields))) return;
      const keys = fields.map(keyOfField);
      for (const [key, text] of saved) {
        const sharesKey = keys.some((each) => `+${key}+`.includes(`+${each}+`));
        if (!sharesKey || !labels!.some((label) => choiceText(label) === text)) continue;
        row.delete(key);
        row.set(joinedKey(fields), text);
      }
    });
    return row;
  }

  /** A fork's alternatives, the best fit first. The fit is about how many of the texts it has. */
  #ranked(fork: number, row: SavedRow): RankedAlternative[] {
    const fitOf = (keys: readonly string[], isFound: boolean): number => {
      const given = keys.filter((key) => row.has(key)).length;
      return isFound ? given : given > 0 ? 0 : -LACKING;
    };
    const ranked = this.alternatives.get(fork)!.map(({ axes, constants }, index) => {
      let fit = 0;
      for (const [key, text] of constants) fit += fitOf([key], row.get(key) === text);
      for (const axis of axes) {
        if (this.alternatives.has(axis)) fit += this.#ranked(axis, row)[0].fit;
        else {
          const { when, domain } = this.plan.model.axes[axis];
          const texts = this.#textsOn(axis, (field) => field.when === when, this.offered[axis]);
          // The labels of a dependent axis are known only with its list, so any text may fit.
          fit += fitOf(
            texts.keys,
            domain ? texts.numbersFor(row).length > 0 : row.has(texts.keys[0]),
          );
        }
      }
      return { index, fit };
    });
    return ranked.sort((a, b) => b.fit - a.fit);
  }

  /** The texts of an axis, under the alternatives and the dependent list that `cells` decide. */
  #textsIn(axis: number, cells: Int32Array): AxisTexts {
    const list = this.numbered.space.formula.dependents.get(axis)?.find(cells);
    return this.#textsOn(axis, ({ when }) => isChosenBy(when, cells), list ?? this.offered[axis]);
  }

  #textsOn(axis: number, isShown: (field: Field) => boolean, offered: OfferedValues): AxisTexts {
    const fields = this.numbered.numbering.fieldsOf[axis].filter(isShown);
    const id = fields.map(({ register }) => register).join();
    let known = this.axisTexts.get(offered);
    if (!known) this.axisTexts.set(offered, (known = new Map()));
    if (!known.has(id)) known.set(id, new AxisTexts(this.numbered, axis, fields, offered));
    return known.get(id)!;
  }

  #ordinalKey(axis: number): string {
    if (this.alternatives.has(axis)) return `##${[...this.alternatives.keys()].indexOf(axis) + 1}`;
    return `#${joinedKey(this.numbered.numbering.fieldsOf[axis])}`;
  }
}

function isChosenBy(guard: Guard | undefined, cells: Int32Array): boolean {
  return !guard || cells[guard.axis] === guard.index;
}
