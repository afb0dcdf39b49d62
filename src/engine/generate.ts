import type { Plan } from '../plan/plan';
import { isCached, lambdaScope, widthOf } from '../plan/scope';
import { asCallbackFailure } from '../space/callback-failure';
import type { Chooser } from '../space/model';
import type { Origin } from './context';
import { runGenerated } from '../support/generated';
import type { Build } from './interpreter';
import { buildCode, type PassCode, passCode, type AdvanceMode } from './pass-code';
import type { Program } from './program';

/** Returned in place of a row when the pass has ended. */
export const NO_ROW = Symbol();

/** Advances the chooser, and builds the row that it is then on. */
export type GeneratedStep = (origin: Origin, offset: number) => unknown;

/** One pass's generated functions. */
export interface GeneratedPass {
  /** Takes over from the row that the chooser is on. Call it again after each seek. */
  resume(): GeneratedStep;
  /** Visits the rest of the rows, after `resume`. */
  drain(origin: Origin, offset: number, visit: (row: unknown, index: number) => void): void;
}

/** Ends a pass, and gives the error to throw. */
export type Abort = (thrown: unknown, offset: number, isBuilding: boolean) => unknown;

export type PassMaker = (chooser: Chooser, abort: Abort) => GeneratedPass;

/** Raising this speeds up wider matrices, until V8 stops optimising so long a function. */
const MAX_FIELDS = 250;

/** Raising this speeds up lambdas that see more slots. The code grows with its square. */
const MAX_VIEW_WIDTH = 64;

/** Compiles a pass to JavaScript. Gives `undefined` if that is off, forbidden or of no use. */
export function generatePass(program: Program, mode: AdvanceMode): PassMaker | undefined {
  return canGenerate(program.plan) ? evaluate(passCode(program, mode)) : undefined;
}

/** Compiles only the building of a row, for a caller that moves the chooser itself. */
export function generateBuild(program: Program, chooser: Chooser): Build | undefined {
  if (!canGenerate(program.plan)) return undefined;
  return evaluate<(chooser: Chooser) => Build>(buildCode(program))?.(chooser);
}

function evaluate<T>({ source, values, callbacks }: PassCode): T | undefined {
  const withCallback = (thrown: unknown, running: number): unknown =>
    running < 0 ? thrown : asCallbackFailure(callbacks[running], thrown);
  const head = `var withCallback=v${values.length},NO_ROW=v${values.length + 1};`;
  return runGenerated(head + source, [...values, withCallback, NO_ROW]);
}

function canGenerate({ fields, model, root, forks }: Plan): boolean {
  return (
    forks.length === 0 &&
    root.layout.options.codegen &&
    Math.max(fields.length, model.axes.length) <= MAX_FIELDS &&
    fields.every(
      (field) =>
        !isCached(field) &&
        field.block.layout.options.codegen &&
        (field.slot.kind !== 'lambda' || widthOf(lambdaScope(field)) <= MAX_VIEW_WIDTH),
    )
  );
}
