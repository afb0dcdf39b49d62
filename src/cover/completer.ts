import { OPEN } from './cells';
import { menderFor } from './constraints';
import type { IntegerModel } from './problem';
import { forbidding } from './mender-rule';

export interface Completer {
  /** Whether some allowed row agrees with `partial`. */
  allows(partial: Int32Array): boolean;
  /**
   * A new allowed row that agrees with `partial`, if there is one. It keeps values of `preferred`
   * until no further one can be kept. `preferred` need not be allowed, and may have open cells.
   */
  complete(partial: Int32Array, preferred: Int32Array): Int32Array | undefined;
}

/** Completes partial rows to ones that the rules allow and that hold none of `forbidden`. */
export function completer(
  { sizes, constraints }: Pick<IntegerModel, 'sizes' | 'constraints'>,
  forbidden: readonly Int32Array[] = [],
): Completer {
  const mender = menderFor(sizes, [...(constraints?.diagrams ?? []), ...forbidden.map(forbidding)]);
  return {
    allows: (partial) => mender.allows(partial.slice()),
    complete(partial, preferred) {
      const row = preferred.map((value) => Math.max(value, 0));
      const pins = partial.slice();
      if (!mender.witness || !mender.decide(row, pins)) return undefined;
      // The mender is greedy, so try to put back each preferred value that it changed.
      for (const axis of mender.everyAxis) {
        if (partial[axis] !== OPEN || preferred[axis] === OPEN) continue;
        if (row[axis] === preferred[axis]) continue;
        row.forEach((value, other) => value === preferred[other] && (pins[other] = value));
        pins[axis] = preferred[axis];
        if (!mender.decide(row, pins, [axis])) pins[axis] = OPEN;
      }
      return row;
    },
  };
}
