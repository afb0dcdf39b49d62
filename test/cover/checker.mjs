// An independent judge of covers. It lists every row and every combination by brute force, and
// imports nothing from the package.

/** Every way to take one item from each list. */
export function everyRow(lists) {
  return lists.reduce((rows, list) => rows.flatMap((row) => list.map((v) => [...row, v])), [[]]);
}

export function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, i) =>
    subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]),
  );
}

/** The combinations that `rows` show among `keys`, as texts such as `a=1 b=2`. */
export function combinations(rows, keys, strength) {
  const found = new Set();
  for (const set of subsets(keys, Math.min(strength, keys.length))) {
    for (const row of rows) found.add(set.map((key) => `${key}=${row[key]}`).join(' '));
  }
  return found;
}

/** What is wrong with `rows` as a cover of `allowed`: an empty list if nothing is. */
export function faults(rows, { allowed, keys, strength, groups = [], include = [] }) {
  const text = (row) => keys.map((key) => `${key}=${row[key]}`).join(' ');
  const legal = new Set(allowed.map(text));
  const found = rows.filter((row) => !legal.has(text(row))).map((row) => `forbidden ${text(row)}`);
  if (new Set(rows.map(text)).size < rows.length) found.push('a row is repeated');
  for (const demand of [{ keys, strength }, ...groups]) {
    const shown = combinations(rows, demand.keys, demand.strength);
    for (const wanted of combinations(allowed, demand.keys, demand.strength)) {
      if (!shown.has(wanted)) found.push(`missing ${wanted}`);
    }
  }
  for (const part of include) {
    const holds = (row) => Object.entries(part).every(([key, value]) => row[key] === value);
    if (!rows.some(holds)) found.push(`not included ${JSON.stringify(part)}`);
  }
  return found;
}

/** How many combinations `rows` of integers lack, where there are no rules and too many rows to list. */
export function gaps(rows, sizes, strength) {
  let lacking = 0;
  for (const set of subsets([...sizes.keys()], strength)) {
    const shown = new Set();
    for (const row of rows) {
      if (set.some((axis) => !(row[axis] >= 0 && row[axis] < sizes[axis]))) return Infinity;
      shown.add(set.reduce((code, axis) => code * sizes[axis] + row[axis], 0));
    }
    lacking += set.reduce((product, axis) => product * sizes[axis], 1) - shown.size;
  }
  return lacking;
}

/** The sizes of the axes of a model written as `4^2 3^1`. */
export function sizesOf(model) {
  return model.split(' ').flatMap((term) => {
    const [size, count = 1] = term.split('^').map(Number);
    return Array(count).fill(size);
  });
}

/**
 * The combinations that `rows` of integers show in a model with `idle` and `invalid` values. A row
 * with an invalid value shows only those that hold it. A row with too few values that are not idle
 * shows all of them together.
 */
export function markedCombinations(rows, { sizes, idle = [], invalid = [] }, axes, strength) {
  const found = new Set();
  for (const row of rows) {
    const bad = [...sizes.keys()].filter((axis) => invalid[axis]?.includes(row[axis]));
    if (bad.some((axis) => !axes.includes(axis))) continue;
    const rest = axes.filter((a) => sizes[a] > 1 && row[a] !== idle[a] && !bad.includes(a));
    for (const set of subsets(rest, Math.min(strength - bad.length, rest.length))) {
      const all = [...bad, ...set].sort((a, b) => a - b);
      found.add(all.map((axis) => `${axis}=${row[axis]}`).join(' '));
    }
  }
  return found;
}

/** The axes that a model's own strength applies to: all but those of one value, which is valid. */
export function choosingAxes({ sizes, idle = [], invalid = [] }) {
  const count = (axis) => sizes[axis] - (idle[axis] === undefined ? 0 : 1);
  return [...sizes.keys()].filter((axis) => count(axis) > 1 || invalid[axis]?.includes(0));
}

/** The combinations that a cover must show: those of the allowed rows that lie in no longer one. */
export function demanded(allowed, model, axes, strength) {
  const isBad = (cell) => model.invalid?.[cell.split('=')[0]]?.includes(+cell.split('=')[1]);
  const all = [...markedCombinations(allowed, model, axes, strength)].map((text) =>
    text.split(' ').filter(Boolean),
  );
  const within = (short, long) =>
    short.length < long.length &&
    short.every((cell) => long.includes(cell)) &&
    short.some(isBad) === long.some(isBad);
  return all
    .filter((cells) => cells.length === strength || !all.some((other) => within(cells, other)))
    .map((cells) => cells.join(' '));
}

/** Whether some row holds `cells` and none of the `forbidden` lists of `[axis, value]`. */
export function isPossible({ sizes, forbidden }, cells) {
  const solve = (left, live) => {
    for (let settled = false; !settled;) {
      settled = true;
      live = live.filter((list) => list.every(([axis, value]) => left[axis].includes(value)));
      for (const list of live) {
        if (!list.every(([axis, value]) => left[axis].includes(value))) continue;
        const open = list.filter(([axis]) => left[axis].length > 1);
        if (open.length === 0) return false;
        if (open.length > 1) continue;
        const [[axis, value]] = open;
        left[axis] = left[axis].filter((other) => other !== value);
        settled = false;
      }
    }
    if (live.length === 0) return true;
    const [axis] = live[0].find(([each]) => left[each].length > 1);
    return left[axis].some((value) => solve(left.with(axis, [value]), live));
  };
  const left = sizes.map((size) => [...Array(size).keys()]);
  for (const [axis, value] of cells) left[axis] = [value];
  return solve(left, forbidden);
}

/**
 * Checks `rows` of integers against `forbidden` lists, where there are too many rows to list.
 * Returns how many combinations they show, or throws. A combination that they lack must be proved
 * impossible, unless the number of `allowed` ones is known.
 */
export function verify(rows, model, strength, allowed) {
  const { sizes, forbidden } = model;
  for (const row of rows) {
    const strays = sizes.some((size, axis) => !(row[axis] >= 0 && row[axis] < size));
    if (strays || forbidden.some((list) => list.every(([axis, value]) => row[axis] === value))) {
      throw new Error(`forbidden ${row}`);
    }
  }
  let shown = 0;
  const visit = (from, cells, holding) => {
    if (holding.length === 0) {
      if (allowed === undefined && isPossible(model, cells)) {
        throw new Error(`missing ${cells.join(' ')}`);
      }
    } else if (cells.length === strength) shown++;
    else {
      for (let axis = from; axis < sizes.length; axis++) {
        for (let value = 0; value < sizes[axis]; value++) {
          const still = holding.filter((row) => row[axis] === value);
          visit(axis + 1, [...cells, [axis, value]], still);
        }
      }
    }
  };
  visit(0, [], rows);
  if (shown !== (allowed ?? shown)) throw new Error(`${shown} of ${allowed} combinations`);
  return shown;
}
