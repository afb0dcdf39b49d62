// Builds rows with a tree of closures, one for each field (closure compilation). Values stay in the
// frame from row to row, and only those that may have changed are worked out again.

import { type Block, type Field, keptFields } from '../plan/plan';
import { isCached, lambdaScope, shapeScope } from '../plan/scope';
import { callOf, type View } from '../plan/slots';
import type { Chooser } from '../space/model';
import { asCallbackFailure } from '../space/callback-failure';
import { ALL_MOVED, ChangedFields } from './changed-fields';
import { type Origin, RowContext } from './context';
import { assign, assignmentsFor, construct } from './instances';
import type { Program } from './program';
import { listFromFrame, recordMaker } from './records';
import { RowCache } from './row-cache';
import { viewMaker } from './views';

type Lambda = (view: View, context: unknown) => unknown;

/** The values of the fields while a row is built, indexed by `Field.register`. */
type Frame = unknown[];
type FrameStep = (frame: Frame, origin: Origin, offset: number, moved: number) => unknown;

/** `moved` is the first axis that has changed since the last row, or ALL_MOVED. */
export type Build = (origin: Origin, offset: number, moved: number) => unknown;

/** Builds the row for the choices on the dials. It is the reference for the generated code. */
export function interpreter(program: Program, chooser: Chooser): Build {
  const { root, fields } = program.plan;
  const build = blockStep(root, program, chooser);
  let frame: Frame = fields.map(() => undefined);
  return (origin, offset, moved) => {
    if (program.hasLazyViews) frame = frame.slice();
    return build(frame, origin, offset, moved);
  };
}

function blockStep(block: Block, program: Program, chooser: Chooser): FrameStep {
  const fields = block.fields.filter(({ slot }) => slot.kind !== 'alias');
  const { dials } = chooser;
  const changes = new ChangedFields(fields);
  // A plain axis has no step. Most fields are such, and reading the dial directly saves a call.
  const steps = block.fields.map((field) => fieldStep(field, program, chooser));
  const shape = shapeStep(block, program);
  return (frame, origin, offset, moved) => {
    const changed = changes.after(moved);
    for (let i = 0; i < changed.length; i++) {
      const { register, axis, order } = changed[i];
      const step = steps[order];
      frame[register] = step ? step(frame, origin, offset, moved) : dials[axis].read();
    }
    return shape(frame, moved);
  };
}

function fieldStep(field: Field, program: Program, chooser: Chooser): FrameStep | undefined {
  const { slot, axis } = field;
  switch (slot.kind) {
    case 'constant':
      return () => slot.value;
    case 'default':
    case 'once':
    case 'copy':
      return () => slot.make();
    case 'column':
      return () => (chooser.dials[axis].read() as readonly unknown[])[slot.column];
    case 'lambda':
      return lambdaStep(field, slot.fn, program, chooser);
    case 'nested': {
      const build = blockStep(field.child!, program, chooser);
      return isCached(field) ? cachedStep(field.child!, build, program, chooser) : build;
    }
    default:
      return undefined;
  }
}

function lambdaStep(field: Field, fn: Lambda, program: Program, chooser: Chooser): FrameStep {
  const viewOf = viewMaker(lambdaScope(field), program.hasLazyViews);
  return (frame, origin, offset) => {
    try {
      return fn(viewOf(frame), new RowContext(origin, offset, field, chooser.invalid));
    } catch (thrown) {
      throw asCallbackFailure(callOf(field.method, field.path), thrown);
    }
  };
}

/** A cached row must not depend on the outer row, so `ctx.index` counts within its own matrix. */
function cachedStep(block: Block, build: FrameStep, program: Program, chooser: Chooser): FrameStep {
  const cache = program.caches.get(block.axes) ?? new RowCache(block);
  program.caches.set(block.axes, cache);
  return (frame, { ids }) =>
    cache.rowFor(chooser.dials, frame, block.registers, (position) => {
      let base: bigint | undefined;
      const origin = {
        ids,
        get base(): bigint {
          return (base ??= position());
        },
      };
      return build(frame, origin, 0, ALL_MOVED);
    });
}

export function intoName({ owner }: Block): string {
  return owner ? `into() of ${callOf('matrix', owner.path)}` : 'into()';
}

function shapeStep(
  block: Block,
  { assignments }: Program,
): (frame: Frame, moved: number) => unknown {
  const { shape } = block;
  const fields = keptFields(block);
  switch (shape.kind) {
    case 'object':
      return recordMaker(fields);
    case 'list':
      return (frame) => listFromFrame(fields, frame);
    case 'class':
      return (frame) => {
        const instance = construct(shape);
        if (!assignments.has(block)) assignments.set(block, assignmentsFor(block, shape, instance));
        return assign(instance, shape, assignments.get(block)!, frame);
      };
    case 'into': {
      const fn = shape.functionFor?.(block) ?? shape.fn;
      const viewOf = viewMaker(shapeScope(block));
      return (frame) => {
        try {
          return fn(viewOf(frame));
        } catch (thrown) {
          throw asCallbackFailure(intoName(block), thrown);
        }
      };
    }
  }
}
