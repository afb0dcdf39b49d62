import { checkOneOf, checkOptions, badArgument, isRecord } from '../values/checks';
import { feedOfRun, Run } from '../engine/run';
import type { Unmatched } from '../engine/instances';
import { Program } from '../engine/program';
import { type Rows, RowsImpl, toRows } from '../rows';
import { once } from '../support/once';
import { appendLayout } from '../plan/append';
import { compile } from '../plan/compile';
import { emptyLayout, layoutBefore, nextNumber, selfAndEnclosing } from '../plan/layout';
import { withEntry } from '../plan/declare';
import { oneOf } from './alternatives';
import { callOf, type ExtraSlotPolicy, type Layout, type Shape, type View } from '../plan/slots';
import { asInputFailure, toUserError } from '../space/callback-failure';
import { spaceOf } from '../space/space';
import { coverMatrix, type CoverRequest } from '../suites/cover';
import { type CoverageCounts, coverage } from '../suites/coverage';
import * as declare from './declarations';
import type { Declaration, SlotFn } from './declarations';
import { attachDraft, Draft, draftOf } from '../plan/draft';
import { explain } from './explain';
import { checkDepth, nested } from './nesting';
import { entriesOfRecords } from './records';
import { alias, checkPath, forwardAlias } from './references';
import { checkExclusion, excludeRule, sumRule, whereRule } from './rules';
import type { SumLimits, Weigh } from './rules';
import { classShape, intoShape, unmatched } from './shapes';
import { checkValues, isCollection } from '../space/domains/iterables';

type NameOrNull = string | null;

const RUN = Symbol();

/** The implementation of the `Matrix` interface, where each member is documented. */
export class MatrixImpl extends RowsImpl<unknown> {
  declare private readonly [RUN]: () => Run;

  constructor(draft: Draft) {
    let made: Run | undefined;
    const run = (): Run => (made ??= runOf(draft.layout()));
    super(feedOfRun(run));
    this[RUN] = run;
    attachDraft(this, draft);
  }

  constant(name: NameOrNull, value: unknown): MatrixImpl {
    return withSlot(this, 'constant', name, (call) => declare.constant(call, value));
  }

  defaults(record: unknown): MatrixImpl {
    if (!isRecord(record)) {
      throw badArgument('defaults', 'its argument must be an object of values', record);
    }
    return Object.entries(record).reduce<MatrixImpl>(
      (matrix, [name, value]) =>
        withSlot(matrix, 'defaults', name, (call) => declare.defaultValue(call, value)),
      this,
    );
  }

  set(name: NameOrNull, values: unknown): MatrixImpl {
    return withSlot(this, 'set', name, (call) => declare.set(call, values));
  }

  setAll(name: NameOrNull, values: unknown): MatrixImpl {
    return withSlot(this, 'setAll', name, (call) => declare.set(call, values));
  }

  transient(name: NameOrNull, values: unknown): MatrixImpl {
    const hidden = (call: string): Declaration => ({
      ...declare.set(call, values),
      transient: true,
    });
    return withSlot(this, 'transient', name, hidden);
  }

  sets(axes: unknown): MatrixImpl {
    if (!isRecord(axes))
      throw badArgument('sets', 'its argument must be an object of arrays', axes);
    return Object.entries(axes).reduce<MatrixImpl>(
      (matrix, [name, values]) => matrix.set(name, values),
      this,
    );
  }

  sequence(name: NameOrNull, min = 0, max = 10, fn?: SlotFn): MatrixImpl {
    return withSlot(this, 'sequence', name, (call) => declare.sequence(call, min, max, fn));
  }

  permute(name: NameOrNull, values: unknown, options?: { size?: number }): MatrixImpl {
    return withSlot(this, 'permute', name, (call) => declare.permute(call, values, options));
  }

  combine(name: NameOrNull, values: unknown, options?: { size?: number }): MatrixImpl {
    return withSlot(this, 'combine', name, (call) => declare.subsets(call, values, options));
  }

  once(name: NameOrNull, fn: SlotFn): MatrixImpl {
    return withSlot(this, 'once', name, (call) => declare.onceValue(call, fn));
  }

  merge(records: unknown): MatrixImpl {
    const other = draftOf(records);
    if (other) return edited(this, (layout) => appendLayout(layout, other.layout()), other.isReady);
    checkValues('merge', records);
    const entries = once(() => entriesOfRecords(records));
    const isInMemory = isCollection(records);
    if (isInMemory) entries();
    return edited(this, (layout) => entries().reduce(withEntry, layout), isInMemory);
  }

  oneOf(...alternatives: unknown[]): MatrixImpl {
    return edited(this, ...oneOf(alternatives, (fn, start) => runBuilder('oneOf', fn, start)));
  }

  matrix(name: NameOrNull, child: unknown, options?: { cache?: boolean }): MatrixImpl {
    const call = checkedCall('matrix', name);
    checkOptions(call, options, ['cache']);
    const cache = options?.cache ?? false;
    checkOneOf(call, 'cache', cache, [true, false]);
    if (typeof child !== 'function') {
      const draft = childDraft(call, child);
      return withLateSlot(
        this,
        'matrix',
        name,
        () => nested(call, draft.layout(), cache, false),
        draft.isReady,
      );
    }
    return withLateSlot(this, 'matrix', name, (layout, slotName) => {
      const start = emptyLayout(
        { ...layout.options, seed: undefined },
        layoutBefore(layout, slotName),
      );
      checkDepth(call, selfAndEnclosing(start).length - 1);
      const made = runBuilder(call, child as SlotFn, start);
      return nested(call, childDraft(call, made).layout(), cache, true);
    });
  }

  lambda(name: NameOrNull, fn: SlotFn): MatrixImpl {
    return withSlot(this, 'lambda', name, (call) => declare.lambda(call, fn));
  }

  copy(name: NameOrNull, value: unknown, options?: { clone?: SlotFn }): MatrixImpl {
    return withSlot(this, 'copy', name, (call) => declare.copy(call, value, options));
  }

  alias(name: NameOrNull, path: unknown): MatrixImpl {
    const call = checkedCall('alias', name);
    checkPath(call, path);
    return withLateSlot(this, 'alias', name, (layout) => alias(call, path, layout));
  }

  forwardAlias(name: NameOrNull, path: unknown): MatrixImpl {
    checkPath(checkedCall('forwardAlias', name), path);
    return withSlot(this, 'forwardAlias', name, () => forwardAlias(path));
  }

  where(predicate: (view: View) => unknown): MatrixImpl {
    const rule = whereRule(predicate);
    return edited(this, (layout) => withEntry(layout, rule));
  }

  exclude(pattern: object): MatrixImpl {
    checkExclusion(pattern);
    const values = { ...pattern };
    return edited(this, (layout) => withEntry(layout, excludeRule(values, layout)));
  }

  whereSum(names: unknown, weigh: Weigh, bounds: SumLimits): MatrixImpl {
    const rule = sumRule(names, weigh, bounds);
    return edited(this, (layout) => withEntry(layout, rule(layout)));
  }

  asObject(): MatrixImpl {
    return withShape(this, { kind: 'object' });
  }

  asList(): MatrixImpl {
    return withShape(this, { kind: 'list' });
  }

  as(type: new () => object, options?: { extra?: ExtraSlotPolicy }): MatrixImpl {
    return withShape(this, classShape(type, options));
  }

  into(fn: (view: View) => unknown): MatrixImpl {
    return withShape(this, intoShape(fn));
  }

  unmatched(): Unmatched {
    return unmatched(this[RUN]().program.plan);
  }

  explain(): string {
    return explain(this[RUN]());
  }

  cover(options?: CoverRequest): Rows<unknown> {
    const run = coverMatrix(this[RUN]().program, options);
    return toRows(feedOfRun(() => run));
  }

  coverage(rows: unknown, options?: { strength?: number }): CoverageCounts {
    return coverage(this[RUN]().program.plan, rows, options);
  }
}

function runOf(layout: Layout): Run {
  const plan = compile(layout);
  return new Run(new Program(plan), spaceOf(plan.model));
}

function edited(matrix: MatrixImpl, edit: (layout: Layout) => Layout, canBeNow = true): MatrixImpl {
  return new MatrixImpl(draftOf(matrix)!.edited(edit, canBeNow));
}

/** Runs a user's `m => ...` on a matrix that starts from the layout `start`. */
function runBuilder(call: string, fn: (matrix: never) => unknown, start: Layout): unknown {
  try {
    return fn(new MatrixImpl(Draft.of(start)) as never);
  } catch (thrown) {
    throw toUserError(asInputFailure(call, thrown), 'while declaring its slots');
  }
}

export function withShape(matrix: MatrixImpl, shape: Shape): MatrixImpl {
  return edited(matrix, (layout) => ({ ...layout, shape }));
}

function checkedCall(method: string, name: unknown): string {
  if (typeof name !== 'string' && name !== null) {
    throw badArgument(method, 'name must be a string, or null for the next number', name);
  }
  return callOf(method, name);
}

function withSlot(
  matrix: MatrixImpl,
  method: string,
  name: NameOrNull,
  make: (call: string) => Declaration,
): MatrixImpl {
  const declaration = make(checkedCall(method, name));
  return withLateSlot(matrix, method, name, () => declaration);
}

/** Adds a slot whose declaration needs the layout so far, and so may have to wait for it. */
function withLateSlot(
  matrix: MatrixImpl,
  method: string,
  given: NameOrNull,
  make: (layout: Layout, name: string) => Declaration,
  canBeNow = true,
): MatrixImpl {
  const edit = (layout: Layout): Layout => {
    const name = given ?? nextNumber(layout);
    const { slot, optional, transient } = make(layout, name);
    return withEntry(layout, { name, method, numbered: given === null, optional, transient, slot });
  };
  return edited(matrix, edit, canBeNow);
}

function childDraft(call: string, child: unknown): Draft {
  const draft = draftOf(child);
  if (draft) return draft;
  const expectation = 'child must be a matrix, or a function that returns one';
  throw badArgument(call, expectation, child, 'For other rows, use set().');
}
