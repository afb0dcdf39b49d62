import { formatCount, formatNames } from '../support/limits';
import { show } from '../values/show';
import { VALUES_PER_OBJECT, type MemoryBudget } from './memory-budget';
import { splitAtCommas } from './formats/inline';
import type { NamedAxis, Input } from './library';
import { usageError } from './usage-error';

/** The sources, with the axes of each list such as `a,b` as one axis where the first one stood. */
export function zipAxes(
  sources: readonly Input[],
  lists: readonly string[],
  budget: MemoryBudget,
): Input[] {
  let zipped = sources.flatMap((source): Input[] =>
    'axes' in source ? source.axes.map((axis) => ({ from: source.from, axes: [axis] })) : [source],
  );
  for (const list of lists) {
    const from = `--zip ${list}`;
    const parts = partsNamed(from, splitAtCommas(list), zipped);
    const axes = parts.flatMap(axesOf);
    const columns = axes.map(([name]) => name);
    const records = recordsOf(from, axes, budget);
    zipped = zipped.flatMap((source) => {
      if (source === parts[0]) return [{ from, records, columns }];
      return parts.includes(source) ? [] : [source];
    });
  }
  return zipped;
}

function axesOf(source: Input): readonly NamedAxis[] {
  return 'axes' in source ? source.axes : [];
}

/** In the order of the sources, each of which has one axis at most. */
function partsNamed(from: string, names: readonly string[], sources: readonly Input[]): Input[] {
  if (names.length < 2 || new Set(names).size < names.length) {
    throw usageError(`${from}: give two or more different axes, as in --zip os,shell.`);
  }
  const nameOf = (source: Input): string => axesOf(source)[0]?.[0];
  const parts = names.map((name) => {
    const part = sources.find((source) => nameOf(source) === name);
    if (part) return part;
    const owner = sources.find((source) => source.columns?.includes(name));
    const free = sources.flatMap(axesOf).map(([other]) => show(other));
    throw usageError(
      owner
        ? `${from}: ${show(name)} is bound to others by ${owner.from}. Only a free axis can be zipped.`
        : `${from}: there is no axis ${show(name)} to zip. There is ${formatNames(free) || 'none'}.`,
    );
  });
  return sources.filter((source) => parts.includes(source));
}

function recordsOf(from: string, axes: readonly NamedAxis[], budget: MemoryBudget): unknown[] {
  const [[, { length }]] = axes;
  if (axes.some(([, values]) => values.length !== length)) {
    const lengths = axes.map(([name, values]) => `${name} has ${formatCount(values.length)}`);
    throw usageError(`${from}: the axes must be of equal length, but ${lengths.join(' and ')}.`);
  }
  budget.takeValues(from, length * (axes.length + VALUES_PER_OBJECT));
  return Array.from({ length }, (_, i) =>
    Object.fromEntries(axes.map(([name, values]) => [name, values.at(i)])),
  );
}
