// Most rules allow the first value of every axis. To ask them that takes a fraction of the time of
// setting up a walk, which a factory would otherwise do whenever an override's value changes.

import { type Chooser, type Combination, isChosen, type Model, type Rule } from '../space/model';
import { Walker } from '../space/walk/walker';

/** The first combination of a model, before its rules. */
export interface FirstCombination extends Combination {
  readonly chooser: Pick<Chooser, 'dials' | 'invalid'>;
  /** Those of the alternatives that it is in. */
  readonly rules: readonly Rule[];
}

/** For a model whose axes are all lists. */
export function openingOf({ axes, rules }: Model): FirstCombination | undefined {
  const walker = new Walker({ axes, rules: [] }, true);
  if (walker.start(0) !== 'found') return undefined;
  const values = walker.dials.map((dial) => dial.read());
  const read = (axis: number): unknown => values[axis];
  const active = rules.filter(({ when }) => isChosen(when, read));
  return { chooser: walker, rules: active, values, read, share: () => undefined };
}

/** False also where it takes a walk to tell: to add up a sum, or to report what a rule threw. */
export function allows(opening: FirstCombination): boolean {
  try {
    return opening.rules.every((rule) =>
      'callback' in rule ? rule.callback.run(opening) : 'test' in rule && rule.test(opening.read),
    );
  } catch {
    return false;
  }
}
