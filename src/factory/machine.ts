import { AFRESH } from '../engine/changes';
import { choicesOn } from '../engine/choices';
import type { Origin } from '../engine/context';
import { generateBuild } from '../engine/generate';
import type { Build } from '../engine/interpreter';
import { Program } from '../engine/program';
import { builderFor } from '../engine/variants';
import { compile } from '../plan/compile';
import type { Plan } from '../plan/plan';
import type { Layout, Slot } from '../plan/slots';
import type { Dial } from '../space/domains/domain';
import { describeChoices } from '../space/fault';
import { type Chooser, isFree, type Model, type Space } from '../space/model';
import { spaceOf } from '../space/space';
import { ROWS_BEFORE_CODE } from '../support/threshold';
import { copyForRow } from './copy';
import type { Fits } from './fit';
import { allows, type FirstCombination, openingOf } from './opening';
import type { ParsedOverrides } from './order';
import { isList } from './outline';
import { Overridden } from './overridden';
import { OverrideValues } from './supply';

/** Where there are no rules, a longer way is jumped, which takes bigints, and not stepped. */
const NEAR = 32;

/** The compiled program for one form of overrides, and its place among the rows. One call at a time. */
export class CompiledBuild {
  private readonly supply: OverrideValues;
  private readonly program: Program;
  private readonly isFree: boolean;
  /** Whether choosing makes no value, so that the choices of one build can serve the next. */
  private readonly isListed: boolean;
  /** What the builder reads. It outlasts the choosers that it stands for. */
  private readonly front: Chooser;
  private builder: Build;
  private rowsToInterpret = ROWS_BEFORE_CODE;

  private readonly opening: FirstCombination | undefined;
  private isOpeningAllowed: boolean | undefined;
  /** The one whose dials hold the row to build. */
  private current: FirstCombination['chooser'] | undefined;
  private space: Space | undefined;
  /** Known once a list has gone round. */
  private size = Infinity;
  private chooser: Chooser | undefined;
  private position = 0;
  private list: object | undefined;

  constructor(layout: Layout, order: ParsedOverrides, fits: Fits | undefined) {
    this.supply = new OverrideValues(order);
    const overridden = new Overridden(layout, order, fits, this.supply);
    const plan = compile(overridden.layout);
    this.program = new Program(plan);
    this.isFree = isFree(plan.model);
    this.isListed = plan.model.axes.every(({ domain }) => domain && isList(domain));
    this.opening = this.isListed ? openingOf(plan.model) : undefined;
    this.front = frontOf(plan, overridden.borrowed, () => this.current!);
    this.builder = builderFor(this.program, this.front);
  }

  /**
   * Goes to the row at `index`, counting round and round; false if there is none. It counts no
   * rows, which an endless axis or a wide rule would refuse. `list` is the same for one call's rows.
   */
  choose(order: ParsedOverrides, index: number, list: object | undefined): boolean {
    if (!this.supply.load(order)) {
      this.space = this.chooser = this.isOpeningAllowed = undefined;
      this.size = Infinity;
    }
    if (index === 0 && this.opening && (this.isOpeningAllowed ??= allows(this.opening))) {
      this.current = this.opening.chooser;
      return true;
    }
    let target = index % this.size;
    const goesOn = this.isListed
      ? target >= this.position
      : target > this.position && list === this.list;
    this.list = list;
    let chooser = goesOn ? this.chooser : undefined;
    // Unset meanwhile, since a callback that throws leaves the dials anywhere.
    this.chooser = undefined;
    chooser ??= this.first();
    if (chooser && this.isFree && target - this.position > NEAR && chooser.seek(BigInt(target))) {
      this.position = target;
    }
    while (chooser && this.position < target) {
      if (chooser.next()) this.position++;
      else {
        this.size = this.position + 1;
        target = index % this.size;
        chooser = this.first();
      }
    }
    return (this.current = this.chooser = chooser) !== undefined;
  }

  build(origin: Origin, offset: number): unknown {
    const row = this.builder(origin, offset, AFRESH);
    if (--this.rowsToInterpret === 0) {
      this.builder = generateBuild(this.program, this.front) ?? this.builder;
    }
    return row;
  }

  describeRow(): string {
    return describeChoices(choicesOn(this.program.plan, this.current!.dials));
  }

  private first(): Chooser | undefined {
    const chooser = (this.space ??= spaceOf(unanalysed(this.program.plan.model))).open();
    this.position = 0;
    return chooser.seek(0n) ? chooser : undefined;
  }
}

/** The analysis leaves bounds on a sum, which hold only for the overrides that it was made with. */
function unanalysed({ axes, rules }: Model): Model {
  return {
    axes,
    rules: rules.map((rule) => ('sum' in rule ? { ...rule, sum: { ...rule.sum } } : rule)),
  };
}

/** As much of a chooser as building a row reads. */
function frontOf(
  plan: Plan,
  borrowed: ReadonlySet<Slot>,
  current: () => FirstCombination['chooser'],
): Chooser {
  const dials = plan.model.axes.map((_, axis) => ({ read: () => current().dials[axis].read() }));
  for (const { slot, axis } of plan.fields) {
    if (!borrowed.has(slot)) continue;
    const { read } = dials[axis];
    dials[axis].read =
      slot.kind === 'column'
        ? () =>
            (read() as unknown[]).map((cell, i) => (i === slot.column ? copyForRow(cell) : cell))
        : () => copyForRow(read());
  }
  return {
    dials: dials as Dial[] as readonly Dial[],
    get invalid() {
      return current().invalid;
    },
  } as Chooser;
}
