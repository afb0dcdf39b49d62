// Builds the decision diagram of a `whereSum` rule. It has one layer for each term, and one node
// for each partial sum that can still end up on either side of a bound (the dynamic programme of
// the knapsack problem). A forward pass finds those sums, and a backward pass makes their nodes.

import { formatCount } from '../../support/limits';
import type { Sum } from '../model';
import { TooWide } from './budget';
import { ACCEPT, type Diagram, MAX_DEPTH, REJECT, Runs } from './diagram';
import type { Formula } from './formula';

/** Raising these avoids some RULE_TOO_WIDE errors, and takes more time and memory. */
const MAX_EDGES = 1_000_000;
const MAX_NODES_TIMES_LAYERS = 30_000_000;
/** A walk is unlikely to finish where a sum exceeds those limits, so it gets little work. */
const MIN_WALK_WORK = 6_000_000;

/** For each axis, what each of its values adds to the sum while the axis is not idle. */
export type Weights = Map<number, number[]>;

/** The least and the most that the layers from each one on can add. */
export function remainingRanges(
  layers: readonly (readonly number[])[],
): NonNullable<Sum['remaining']> {
  const remaining: [number, number][] = [[0, 0]];
  for (const weights of layers.toReversed()) {
    const [least, most] = remaining.at(-1)!;
    remaining.push([
      least + weights.reduce((a, b) => Math.min(a, b)),
      most + weights.reduce((a, b) => Math.max(a, b)),
    ]);
  }
  return remaining.reverse();
}

export function tooManySums(what: string): TooWide {
  return new TooWide(
    `${what} has too many partial sums to analyse (the limit is about ${formatCount(MAX_EDGES)})`,
    'Weigh in coarser units, or sum fewer slots.',
    MIN_WALK_WORK,
  );
}

/** The rule that the weights of a row add up to something from `min` to `max`. */
export function sumDiagram(
  formula: Formula,
  weights: Weights,
  { min, max }: Pick<Sum, 'min' | 'max'>,
  what: () => string,
): Diagram {
  if (formula.purpose === 'count') moveIdleWeightsToForks(formula, weights);
  const axes = [...weights.keys()].sort((a, b) => a - b);
  const layers = axes.map((axis) => weights.get(axis)!);
  const remaining = remainingRanges(layers);
  const verdict = (layer: number, total: number): Diagram | undefined => {
    const [least, most] = remaining[layer];
    if (total + least > max || total + most < min) return REJECT;
    return total + least >= min && total + most <= max ? ACCEPT : undefined;
  };

  const totals = [new Set(verdict(0, 0) ? [] : [0])];
  let [nodes, edges] = [0, 0];
  layers.forEach((layer, i) => {
    nodes += totals[i].size;
    edges += totals[i].size * layer.length;
    const isDeep = totals[i].size > 0 && i > MAX_DEPTH;
    if (isDeep || edges > MAX_EDGES || nodes * axes.length > MAX_NODES_TIMES_LAYERS) {
      throw tooManySums(what());
    }
    const next = new Set<number>();
    for (const total of totals[i]) {
      for (const weight of layer) if (!verdict(i + 1, total + weight)) next.add(total + weight);
    }
    totals.push(next);
  });

  let below = new Map<number, Diagram>();
  for (let i = layers.length; i-- > 0;) {
    const here = new Map<number, Diagram>();
    for (const total of totals[i]) {
      const runs = new Runs();
      layers[i].forEach((weight, number) => {
        runs.add(number, verdict(i + 1, total + weight) ?? below.get(total + weight)!);
      });
      here.set(total, formula.diagrams.node(axes[i], runs));
    }
    below = here;
  }
  return verdict(0, 0) ?? below.get(0)!;
}

/**
 * When counting, an idle axis has the number of its first value, but must add nothing. So that
 * value's weight is taken off all of the axis's values, and added to the alternative it is in.
 */
function moveIdleWeightsToForks({ model, domains }: Formula, weights: Weights): void {
  for (let axis = model.axes.length; axis-- > 0;) {
    const { when } = model.axes[axis];
    const own = weights.get(axis);
    if (!when || !own || own[0] === 0) continue;
    const fork = weights.get(when.axis) ?? Array<number>(Number(domains[when.axis].size())).fill(0);
    weights.set(when.axis, fork.with(when.index, fork[when.index] + own[0]));
    weights.set(
      axis,
      own.map((weight) => weight - own[0]),
    );
  }
}
