import { emptyMatrix, withAxis, type NamedValues } from '../../library';
import { fits, type JobEntry, type ListedAxis } from './entries';

/** A combination of the axes that matches `entry` and none of `avoided`, if there is one. */
export function findCombination(
  axes: readonly ListedAxis[],
  entry: JobEntry,
  avoided: readonly JobEntry[],
): NamedValues | undefined {
  const narrowed = axes.map(([name, values]): ListedAxis => {
    const matched = entry.matches.get(name);
    return [name, matched ? [...matched] : values];
  });
  if (narrowed.some(([, values]) => values.length === 0)) return undefined;
  const relevant = avoided.filter((other) => overlap(other, entry));
  // A matrix with hundreds of rules, for each of hundreds of entries, would be slow to build.
  const guess = guessCombination(narrowed, relevant);
  if (guess) return guess;
  const product = narrowed.reduce(withAxis, emptyMatrix());
  const ruled = relevant.reduce((all, other) => all.where((row) => !fits(other, row)), product);
  return ruled.at(0) as NamedValues | undefined;
}

/** One greedy try, which nearly always works: on each axis, the value that fewest entries match. */
function guessCombination(
  axes: readonly ListedAxis[],
  avoided: readonly JobEntry[],
): NamedValues | undefined {
  let matching = avoided;
  const pairs = axes.map(([name, values]) => {
    const counts = new Map<unknown, number>();
    for (const { matches } of matching) {
      for (const value of matches.get(name) ?? []) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    const best = values.reduce((a, b) => ((counts.get(b) ?? 0) < (counts.get(a) ?? 0) ? b : a));
    matching = matching.filter(({ matches }) => matches.get(name)?.has(best) ?? true);
    return [name, best];
  });
  return matching.length === 0 ? Object.fromEntries(pairs) : undefined;
}

/** Whether one combination can match both. */
export function overlap(one: JobEntry, other: JobEntry): boolean {
  return [...one.matches].every(([name, values]) =>
    [...values].some((value) => other.matches.get(name)?.has(value) ?? true),
  );
}
