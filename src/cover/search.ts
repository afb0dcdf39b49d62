// Tabu search, as in TCA and FastCA. A *gap* is a combination that no row holds. Each step closes
// one, in the row where that uncovers the least weight of other combinations, and freezes the
// changed cells for a few steps. Invariant: every row stays allowed. So that the search does not go
// in circles, gaps gain weight for a while (the breakout method), and a gap accepts a more costly
// move each time it is looked at.

import { type Cells, OPEN, openRow } from './cells';
import type { Gap, Tally } from './tally';
import { randomBelow, type Task } from './task';

const FOREVER = 2 ** 31 - 1;
/** About how long a changed cell is frozen. Raising this explores further, but bars good moves. */
const TABU_STEPS = 3;
/** Rows tried against the rules for each gap. Raising this finds better moves, but fewer. */
const ROWS_TRIED = 4;
/** Choosing a move may cost this many times as much as making one, with the same trade. */
const CHOICE_COST_RATIO = 3;
/** Steps between weight gains. Lowering this leaves dead ends sooner, but distorts the scores. */
const WEIGHT_INTERVAL = 2;
/**
 * How many weight gains are in force at once. Many shake the table up and few let it settle, so the
 * number halves from the longest to the shortest, and starts again. Large tables get more.
 */
const LONGEST_MEMORY = 32;
const SHORTEST_MEMORY = 2;
const CELLS_PER_MEMORY = 50;
/** It halves after 1/PHASES of the steps so far. Raising this leaves less time to settle. */
const PHASES = 16;
/** Mender steps per look at a gap. Raising this finds moves of many cells sooner, but slowly. */
const STEPS_PER_LOOK = 500;

/** Returns a function that closes one gap, if it finds a good enough move, and returns its cost. */
export function createSearch(task: Task, tally: Tally): () => number {
  const { random } = task;
  const { mender } = task.submodel;
  const { used, gaps, cells, loss, weights, width } = tally;
  /** The step until which each cell must stay as it is. */
  const frozenUntil = new Int32Array(cells.length);
  const pins = openRow(width);
  /** Rows that could close the current gap, and the cost in each, ignoring the rules. */
  const candidates = new Int32Array(used.length + 1);
  const scores = new Float64Array(used.length + 1);
  /** The gaps that gained weight, oldest first. */
  const weighed: Gap[] = [];
  let memory = 0;
  let nextHalving = 0;
  let now = 0;
  let work = 0;
  /** What the last change of a cell cost. */
  let moveWork = 0;
  // The best move of this step.
  let best: Cells;
  let bestRow = 0;
  let bestScore = 0;

  task.required.forEach((partial, index) => {
    const locks = partial.map((value) => (value === OPEN ? 0 : FOREVER));
    frozenUntil.set(locks, index * width);
  });
  return step;

  function step(): number {
    const { gaps, width } = tally;
    work = 0;
    const before = spent();
    if (++now > nextHalving) {
      nextHalving = now + now / PHASES;
      memory =
        memory > SHORTEST_MEMORY ? memory / 2 : LONGEST_MEMORY + cells.length / CELLS_PER_MEMORY;
    }
    if (now % WEIGHT_INTERVAL === 0) {
      const gap = gaps[randomBelow(random, gaps.length)];
      tally.addWeight(gap, 1);
      weighed.push(gap);
      while (weighed.length > memory) tally.addWeight(weighed.shift()!, -1);
    }

    best = [];
    bestScore = FOREVER;
    let left = gaps.length;
    do examine(gaps[randomBelow(random, gaps.length)]);
    while (--left > 0 && spent() - before < CHOICE_COST_RATIO * moveWork);

    for (let m = 0; m < best.length; m += 2) {
      const began = tally.work;
      tally.change(bestRow, best[m], best[m + 1]);
      moveWork = tally.work - began;
      frozenUntil[bestRow * width + best[m]] =
        now + (TABU_STEPS >> 1) + randomBelow(random, TABU_STEPS);
    }
    return spent() - before;
  }

  function spent(): number {
    return work + tally.work + 2 * mender.work;
  }

  /** Looks for a better move among those that close `gap`. */
  function examine(gap: Gap): void {
    const looks = ++gap.looks;
    let limit = Math.min(looks + Math.floor((looks * looks) / 8), bestScore);
    const count = scoreRows(gap.cells, limit);
    for (let tries = 0; tries < ROWS_TRIED && count > 0; tries++) {
      let least = 0;
      for (let i = 1; i < count; i++) if (scores[i] < scores[least]) least = i;
      let score = Math.floor(scores[least]);
      if (score >= limit) break;
      scores[least] = FOREVER;
      const changes = changesFor(candidates[least], gap);
      if (changes.length > 2) score = costOf(candidates[least], changes);
      if (changes.length === 0 || score >= limit) continue;
      best = changes;
      bestRow = candidates[least];
      bestScore = limit = score;
    }
  }

  /**
   * Scores the rows that lack one cell of `wanted`, and one more at random, and returns how many
   * may be under `limit`. A random fraction breaks ties.
   */
  function scoreRows(wanted: Cells, limit: number): number {
    const { used, gaps, cells, loss, weights, width } = tally;
    for (let m = 0; m < wanted.length; m += 2) pins[wanted[m]] = wanted[m + 1];
    // Only the gaps that share a cell with this one can close along with it.
    const related = [];
    for (const gap of gaps) {
      let shares = false;
      for (let m = 0; m < gap.cells.length; m += 2)
        shares ||= pins[gap.cells[m]] === gap.cells[m + 1];
      if (!shares) continue;
      related.push(gap);
      limit += weights[gap.tuple];
    }
    let count = tally.nearRows(wanted, candidates);
    candidates[count++] = used[randomBelow(random, used.length)];
    const salt = random.uint32() | 1;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const row = candidates[i] * width;
      let score = 0;
      for (let m = 0; m < wanted.length; m += 2) {
        const cell = row + wanted[m];
        if (cells[cell] !== wanted[m + 1]) score += frozenUntil[cell] > now ? FOREVER : loss[cell];
      }
      if (score >= limit) continue;
      next: for (let g = 0; g < related.length; g++) {
        const other = related[g].cells;
        for (let m = 0; m < other.length; m += 2) {
          const pin = pins[other[m]];
          if ((pin === OPEN ? cells[row + other[m]] : pin) !== other[m + 1]) continue next;
        }
        score -= weights[related[g].tuple];
      }
      candidates[kept] = candidates[i];
      scores[kept++] = score + (Math.imul(i + now, salt) >>> 8) / 2 ** 24;
    }
    for (let m = 0; m < wanted.length; m += 2) pins[wanted[m]] = OPEN;
    work += 100 + 6 * gaps.length + (used.length >> 1) + 12 * count + 8 * kept * related.length;
    return kept;
  }

  /** The cells to change for a row to close the gap and stay allowed. Empty if none are found. */
  function changesFor(index: number, { cells: wanted, looks }: Gap): Cells {
    const changes = [];
    const changed = [];
    for (let m = 0; m < wanted.length; m += 2) {
      if (cells[index * width + wanted[m]] === wanted[m + 1]) continue;
      changes.push(wanted[m], wanted[m + 1]);
      if (mender.rulesOn[wanted[m]].length > 0) changed.push(wanted[m]);
    }
    if (changed.length === 0) return changes;
    const row = tally.read(index);
    const required = task.required[index];
    if (required) pins.set(required);
    for (let m = 0; m < wanted.length; m += 2) row[wanted[m]] = pins[wanted[m]] = wanted[m + 1];
    const found = mender.force(row, pins, changed, STEPS_PER_LOOK * (looks + 2));
    pins.fill(OPEN);
    work += 100 + 2 * row.length;
    for (const axis of mender.moved) changes.push(axis, row[axis]);
    return found ? changes : [];
  }

  /** About how much more weight the gaps would have after `changes`. */
  function costOf(index: number, changes: Cells): number {
    const row = tally.read(index);
    let cost = 0;
    for (let m = 0; m < changes.length; m += 2) {
      row[changes[m]] = changes[m + 1];
      cost += loss[index * width + changes[m]];
    }
    next: for (const { tuple, cells: wanted } of gaps) {
      for (let m = 0; m < wanted.length; m += 2)
        if (row[wanted[m]] !== wanted[m + 1]) continue next;
      cost -= weights[tuple];
    }
    work += 2 * width + 6 * gaps.length;
    return cost;
  }
}
