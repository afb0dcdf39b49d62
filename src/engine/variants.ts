import type { Chooser, Read } from '../space/model';
import { ROWS_BEFORE_CODE } from '../support/threshold';
import { ALL_MOVED } from './changed-fields';
import { generateBuild } from './generate';
import { type Build, interpreter } from './interpreter';
import type { Program } from './program';

/** Builds a chooser's current row. Each choice of alternatives has a builder of its own. */
export function builderFor(program: Program, chooser: Chooser): Build {
  const { forks } = program.plan;
  if (forks.length === 0) return interpreter(program, chooser);
  const lastFork = forks.at(-1)!.axis;
  const read: Read = (axis) => chooser.dials[axis].read();
  const builders = new WeakMap<Program, { variant: Program; build: Build; rows: number }>();
  let current: ReturnType<typeof builders.get>;

  return (origin, offset, moved) => {
    // The alternatives can differ from the last row only if a fork may have moved.
    if (!current || moved <= lastFork) {
      const variant = program.variant(read);
      if (variant !== current?.variant) moved = ALL_MOVED;
      current = builders.get(variant);
      if (!current) {
        current = { variant, build: interpreter(variant, chooser), rows: 0 };
        builders.set(variant, current);
      }
    }
    const row = current.build(origin, offset, moved);
    if (++current.rows === ROWS_BEFORE_CODE) {
      current.build = generateBuild(current.variant, chooser) ?? current.build;
    }
    return row;
  };
}
