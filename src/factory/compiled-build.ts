import { ALL_MOVED } from '../engine/changed-fields';
import { choicesOn } from '../engine/choices';
import type { Origin } from '../engine/context';
import { generateBuild } from '../engine/generate';
import type { Build } from '../engine/interpreter';
import { Program } from '../engine/program';
import { builderFor } from '../engine/variants';
import { compile } from '../plan/compile';
import type { Plan } from '../plan/plan';
import type { Layout } from '../plan/slots';
import type { Dial } from '../space/domains/domain';
import { describeChoices } from '../space/callback-failure';
import { type Chooser, isFree, type Model, type Space } from '../space/model';
import { spaceOf } from '../space/space';
import { ROWS_BEFORE_CODE } from '../support/threshold';
import { copyForRow } from './copy';
import { type FirstCombination, firstCombinationOf, passesRules } from './first-combination';
import type { ForkMatches } from './match-alternatives';
import { isListDomain } from './name-index';
import { OverriddenLayout } from './overridden-layout';
import { OverrideValues } from './override-values';
import type { ParsedOverrides } from './parse-overrides';

/** With no rules, a row further ahead than this is jumped to, which costs bigint arithmetic. */
const MAX_STEPPED = 32;

/**
 * A matrix compiled for one set of overridden paths, and its current position among the rows. A
 * call is `choose` and then `build`, and must end before the next starts.
 */
export class CompiledBuild {
  private readonly values: OverrideValues;
  private readonly program: Program;
  private readonly isFree: boolean;
  /** Whether each axis is a list or an override. Rows then get no object that choosing has made. */
  private readonly hasOnlyLists: boolean;
  /** What `builder` reads. A builder is bound to one chooser, so this forwards to `current`. */
  private readonly rowReader: Chooser;
  private builder: Build;
  private rowsToInterpret = ROWS_BEFORE_CODE;

  private readonly firstCombination: FirstCombination | undefined;
  private isFirstAllowed: boolean | undefined;
  /** The chooser whose dials hold the row to build: `chooser`, or that of `firstCombination`. */
  private current: FirstCombination['chooser'] | undefined;
  private space: Space | undefined;
  /** The number of rows, once a list has run past the last one. */
  private size = Infinity;
  private chooser: Chooser | undefined;
  private position = 0;
  private listId: object | undefined;

  constructor(layout: Layout, overrides: ParsedOverrides, matches: ForkMatches | undefined) {
    this.values = new OverrideValues(overrides);
    const overridden = new OverriddenLayout(layout, overrides, matches, this.values);
    const plan = compile(overridden.layout);
    this.program = new Program(plan);
    this.isFree = isFree(plan.model);
    const { axes, rules } = plan.model;
    // Callbacks see the axes before this one. An axis with no domain is a dependent one.
    const lastReader = Math.max(
      rules.at(-1)?.after ?? 0,
      axes.findLastIndex(({ domain }) => !domain),
    );
    const replaced = new Set<number>();
    for (const { slot, axis } of plan.fields) {
      const replacement = overridden.replacedDependents.get(slot);
      if (!replacement) continue;
      replacement.isVisible = axis < lastReader;
      replaced.add(axis);
    }
    this.hasOnlyLists = axes.every(({ domain }, i) =>
      domain ? isListDomain(domain) : replaced.has(i),
    );
    const hasOnlyDeclaredLists = this.hasOnlyLists && replaced.size === 0;
    this.firstCombination = hasOnlyDeclaredLists ? firstCombinationOf(plan.model) : undefined;
    this.rowReader = rowReaderOf(plan, overridden, this.values, () => this.current!);
    this.builder = builderFor(this.program, this.rowReader);
  }

  /**
   * Goes to the row at `index`, wrapping round at the end; false if there are no rows. It never
   * asks for the size, which an endless axis or a wide rule would refuse. `listId` is one object
   * for all the rows of a list.
   */
  choose(overrides: ParsedOverrides, index: number, listId: object | undefined): boolean {
    if (!this.values.load(overrides)) {
      this.space = this.chooser = this.isFirstAllowed = undefined;
      this.size = Infinity;
    }
    const first = index === 0 ? this.firstCombination : undefined;
    if (first && (this.isFirstAllowed ??= passesRules(first))) {
      this.current = first.chooser;
      return true;
    }
    let target = index % this.size;
    const canResume = this.hasOnlyLists
      ? target >= this.position
      : target > this.position && listId === this.listId;
    this.listId = listId;
    let chooser = canResume ? this.chooser : undefined;
    // Unset meanwhile, since a callback that throws leaves the dials anywhere.
    this.chooser = undefined;
    chooser ??= this.#restart();
    const isFar = this.isFree && target - this.position > MAX_STEPPED;
    if (isFar && chooser?.seek(BigInt(target))) this.position = target;
    while (chooser && this.position < target) {
      if (chooser.next()) this.position++;
      else {
        this.size = this.position + 1;
        target = index % this.size;
        chooser = this.#restart();
      }
    }
    return (this.current = this.chooser = chooser) !== undefined;
  }

  build(origin: Origin, objectNumber: number): unknown {
    const row = this.builder(origin, objectNumber, ALL_MOVED);
    if (--this.rowsToInterpret === 0) {
      this.builder = generateBuild(this.program, this.rowReader) ?? this.builder;
    }
    return row;
  }

  describeRow(): string {
    return describeChoices(choicesOn(this.program.plan, this.current!.dials));
  }

  #restart(): Chooser | undefined {
    const chooser = (this.space ??= spaceOf(withFreshSums(this.program.plan.model))).open();
    this.position = 0;
    return chooser.seek(0n) ? chooser : undefined;
  }
}

/** Copies the sums, since the analysis stores bounds on them that new overrides make wrong. */
function withFreshSums({ axes, rules }: Model): Model {
  return {
    axes,
    rules: rules.map((rule) => ('sum' in rule ? { ...rule, sum: { ...rule.sum } } : rule)),
  };
}

/** The part of a chooser that building reads. It gives each row its own copy of an override. */
function rowReaderOf(
  plan: Plan,
  { copiedPerRow, replacedDependents }: OverriddenLayout,
  values: OverrideValues,
  current: () => FirstCombination['chooser'],
): Chooser {
  const copy = (value: unknown): unknown => copyForRow(value, values.replacedValues());
  const dials = plan.model.axes.map((_, axis) => ({ read: () => current().dials[axis].read() }));
  for (const { slot, axis } of plan.fields) {
    const replaced = replacedDependents.get(slot);
    if (replaced) dials[axis].read = replaced.make;
    if (!copiedPerRow.has(slot)) continue;
    const { read } = dials[axis];
    dials[axis].read =
      slot.kind === 'column'
        ? () => (read() as unknown[]).map((v, i) => (i === slot.column ? copy(v) : v))
        : () => copy(read());
  }
  return {
    dials: dials as Dial[] as readonly Dial[],
    get invalid() {
      return current().invalid;
    },
  } as Chooser;
}
