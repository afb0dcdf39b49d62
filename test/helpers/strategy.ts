import { onTestFinished, vi } from 'vitest';
import { strategy } from '../../src/space/strategy';
import { Formula } from '../../src/space/trace/formula';

/** Moves the thresholds between the methods of a space, for the current test. */
export function useStrategy(settings) {
  const before = { ...strategy };
  Object.assign(strategy, settings);
  onTestFinished(() => void Object.assign(strategy, before));
}

/** For a test of what a refusal says, which would otherwise wait some seconds for it. */
export const refuseSoon = () => useStrategy({ tracingSteps: 100_000, alwaysWalked: 1_000_000 });

/** Makes the counter run out of steps whenever tables could take over, for the current test. */
export function forceTables() {
  const { withinBudget } = Formula.prototype;
  const spy = vi
    .spyOn(Formula.prototype, 'withinBudget')
    .mockImplementation(function (task, steps) {
      return withinBudget.call(this, task, steps === undefined ? undefined : 0);
    });
  onTestFinished(() => spy.mockRestore());
}
