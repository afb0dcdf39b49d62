import { expect, test } from 'vitest';
import { cover } from '../../src/cover';
import { joinSums } from '../../src/cover/join-sums';
import { projectRules } from '../../src/cover/mender-rule';
import { createRowMender } from '../../src/cover/row-mender';
import { expectError } from '../helpers/errors';
import { constrained, inAlternative, problem, range, sumDiagram } from './models';

test('refuses rules that it cannot decide, rather than take them to allow nothing', () => {
  const pigeons = (holes) => {
    const sizes = Array(holes + 1).fill(holes);
    const rules = range(holes + 1).flatMap((a) =>
      range(a).map((b) => ({ axes: [b, a], test: (row) => row[a] !== row[b] })),
    );
    const { diagrams } = constrained(sizes, rules);
    // With few steps, since a refusal otherwise takes seconds.
    return createRowMender(sizes, projectRules(diagrams, sizes.map(range), range(holes + 1)), 1e7);
  };
  expect(pigeons(5).witness).toBeUndefined();
  expectError(() => pigeons(12), 'RULE_TOO_WIDE', 'too many slots', 'merge()');
});

test('covers an alternative of more axes than the stack has frames', () => {
  const sizes = Array(12_001).fill(2);
  const [template] = constrained([2, 2], [inAlternative([2, 2], 1, 0, 0)]).diagrams;
  const diagrams = range(12_000).map((i) => ({
    ...template,
    children: template.children.map((child) => ({ ...child, axis: i + 1 })),
  }));
  const idle = sizes.map((_, axis) => (axis ? 1 : undefined));
  const rows = cover(problem(sizes, { strength: 1, idle, constraints: { diagrams } }));
  expect(rows.map((row) => [...new Set(row)]).sort()).toEqual([[0], [1]]);
});

test('does not join sums into a diagram too deep to walk', () => {
  const sum = sumDiagram(Array(700).fill(2), (on) => on, 0, 1);
  // The same sum over the first five axes and 695 of its own.
  const moved = (by) => {
    const copies = new Map();
    const place = (axis) => (axis < 5 ? axis : axis + by);
    const copy = (node) => {
      if (node.axis < 0) return node;
      if (!copies.has(node)) {
        copies.set(node, { ...node, axis: place(node.axis), children: node.children.map(copy) });
      }
      return copies.get(node);
    };
    return { ...copy(sum), axes: sum.axes.map(place) };
  };
  const sums = range(2).map((i) => moved(700 * i));
  expect(joinSums(sums).map((rule, i) => rule === sums[i])).toEqual([true, true]);
});
