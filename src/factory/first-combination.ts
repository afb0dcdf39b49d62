// A shortcut for `build`. The rules usually allow the first value of every axis, and asking them is
// much quicker than setting up a walk, which each new value of an override would otherwise need.

import { type Chooser, type Combination, isChosen, type Model, type Rule } from '../space/model';
import { Walker } from '../space/walk/walker';

/** The combination that would come first if the model had no rules. */
export interface FirstCombination extends Combination {
  readonly chooser: Pick<Chooser, 'dials' | 'invalid'>;
  /** The rules that apply to it, which leaves out those of other `oneOf` alternatives. */
  readonly rules: readonly Rule[];
}

/** Every axis must be a list. Undefined if there is no combination at all. */
export function firstCombinationOf({ axes, rules }: Model): FirstCombination | undefined {
  const walker = new Walker({ axes, rules: [] }, true);
  if (walker.start(0) !== 'found') return undefined;
  const values = walker.dials.map((dial) => dial.read());
  const read = (axis: number): unknown => values[axis];
  const active = rules.filter(({ when }) => isChosen(when, read));
  return { chooser: walker, rules: active, values, read, share: () => undefined };
}

/** Also false for a `whereSum`, or a rule that throws: the walk that follows deals with those. */
export function passesRules(first: FirstCombination): boolean {
  try {
    return first.rules.every((rule) =>
      'callback' in rule ? rule.callback.run(first) : 'test' in rule && rule.test(first.read),
    );
  } catch {
    return false;
  }
}
