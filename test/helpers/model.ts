import { absent, combine, invalid } from 'data-combinator';
import * as calls from './chains';
import { range } from './matrices';

// A chain of calls as a matrix, and as the plain nested loops that are its meaning.

export { named, textOf } from './chains';
export const chains = calls.chainsUpTo(3000);

export function extend(m, c) {
  const { name, kind } = c;
  const [target] = c.targets;
  if (kind === 'constant') return m.constant(name, c.value);
  if (kind === 'defaults') return m.defaults({ [name]: c.value });
  if (kind === 'set') return m.set(name, c.lazy ? c.values.values() : c.values);
  if (kind === 'invalid') return m.set(name, [...c.bad.map(invalid), ...c.values]);
  if (kind === 'transient') return m.transient(name, c.values);
  if (kind === 'sequence')
    return m.sequence(name, c.min, c.min + c.length + 1, calls.converterFor(c));
  if (kind === 'permute' || kind === 'combine') return m[kind](name, c.values, { size: c.size });
  if (kind === 'merge') return m.merge(calls.recordsOf(c));
  if (kind === 'dependent') return m.set(name, calls.listFor(c, invalid));
  if (kind === 'where') return m.where(calls.acceptsFor(c));
  if (kind === 'whereSum') return m.whereSum(c.targets, calls.weighFor(c), calls.boundsOf(c));
  if (kind === 'lambda') return m.lambda(name, calls.summary);
  if (kind === 'exclude') return target ? m.exclude({ [target]: c.value }) : m;
  if (kind === 'alias') return target ? m.alias(name, target) : m;
  if (kind === 'oneOf') return m.oneOf(...c.options.map((o) => (inner) => o.reduce(extend, inner)));
  return m.matrix(name, (child) => c.calls.reduce(extend, c.list ? child.asList() : child));
}

export const matrixOf = (chain, options = undefined) => chain.reduce(extend, combine(options));

function orderings(list, length) {
  if (length === 0) return [[]];
  return list.flatMap((v, i) =>
    orderings(list.toSpliced(i, 1), length - 1).map((rest) => [v, ...rest]),
  );
}

function subsets(list, length) {
  const all = range(2 ** list.length).map((bits) => list.filter((_, i) => bits & (1 << i)));
  return all.filter((subset) => length === undefined || subset.length === length);
}

class Bad {
  constructor(value) {
    this.value = value;
  }
}

const present = (entries) => Object.fromEntries(entries.filter(([, v]) => v !== absent));
const viewOf = (steps) => present(steps.flatMap((step) => step.seen ?? []));
const leavesOf = (steps) => steps.flatMap((step) => (step.inner ? leavesOf(step.inner) : step));

/** The values of one loop, or `undefined` if the call is not a slot with values. */
function valuesOf(c, view) {
  if (c.kind === 'constant') return [c.value];
  if (c.kind === 'defaults') return [structuredClone(c.value)];
  if (c.kind === 'set' || c.kind === 'transient') return c.values;
  if (c.kind === 'invalid') return [...c.bad.map((v) => new Bad(v)), ...c.values];
  if (c.kind === 'sequence')
    return range(c.length + 1).map((i) => calls.converterFor(c)(c.min + i));
  if (c.kind === 'permute') return orderings(c.values, c.size ?? c.values.length);
  if (c.kind === 'combine') return subsets(c.values, c.size);
  return c.kind === 'dependent' ? [...calls.listFor(c, (v) => new Bad(v))(view)] : undefined;
}

function allows(c, view) {
  const [target] = c.targets;
  if (c.kind === 'where') return calls.acceptsFor(c)(view);
  if (c.kind === 'exclude') return !(target && target in view && view[target] === c.value);
  if (c.kind !== 'whereSum') return true;
  const weights = c.targets.filter((n) => n in view).map((n) => calls.weighFor(c)(view[n], n));
  const total = weights.reduce((a, b) => a + b, 0);
  const { min = -Infinity, max = Infinity } = calls.boundsOf(c);
  return total >= min && total <= max;
}

/** Each combination as a list of steps, one for each call on its way. `before` is the steps so far. */
function choose(chain, before, path, place) {
  let partials = [[]];
  for (const c of chain) {
    const axis = `${place}/${c.name}`;
    partials = partials.flatMap((steps) => {
      const all = [...before, ...steps];
      const view = viewOf(all);
      if (c.kind === 'oneOf') {
        return c.options.flatMap((option, i) =>
          choose(option, all, path, `${axis}|${i}`).map((inner) => [
            ...steps,
            { c, cell: `${axis}=${i}` },
            ...inner,
          ]),
        );
      }
      if (c.kind === 'matrix') {
        return choose(c.calls, all, `${path}${c.name}.`, axis).map((inner) => [
          ...steps,
          { c, inner, seen: [[c.name, viewOf(inner)]] },
        ]);
      }
      if (c.kind === 'merge') {
        const records = calls.recordsOf(c);
        const keys = [...new Set(records.flatMap(Object.keys))];
        return records.map((r) => [
          ...steps,
          {
            c,
            cell: `${axis}=${calls.textOf(r)}`,
            seen: keys.map((k) => [k, k in r ? r[k] : absent]),
          },
        ]);
      }
      const values = valuesOf(c, view);
      if (!values) return allows(c, view) ? [[...steps, { c }]] : [];
      const isSpoilt = leavesOf(all).some((step) => step.invalid);
      return values.flatMap((given) => {
        const invalid = given instanceof Bad ? path + c.name : undefined;
        const value = invalid ? given.value : given;
        const cell = `${axis}=${calls.textOf(value)}${invalid ? '!' : ''}`;
        return invalid && isSpoilt
          ? []
          : [[...steps, { c, cell, invalid, seen: [[c.name, value]] }]];
      });
    });
  }
  return partials;
}

function build(steps, outer, list, ctx) {
  const entries = [];
  const seen = [...outer];
  for (const { c, inner, seen: chosen = [] } of steps) {
    let added = chosen;
    if (c.kind === 'lambda') added = [[c.name, calls.summary(present(seen), ctx)]];
    if (inner) added = [[c.name, build(inner, seen, c.list, ctx)]];
    if (c.kind === 'alias' && c.targets[0]) {
      entries.push([c.name, (seen.find(([name]) => name === c.targets[0]) ?? [0, absent])[1]]);
    }
    if (c.kind !== 'transient') entries.push(...added);
    seen.push(...added);
  }
  return list ? entries.map(([, v]) => (v === absent ? undefined : v)) : present(entries);
}

/** Each row, with a text for each of its choices. That of an invalid value ends in `!`. */
export function combinationsOf(chain) {
  return choose(chain, [], '', '').map((steps) => {
    const leaves = leavesOf(steps);
    const ctx = { invalid: leaves.find((step) => step.invalid)?.invalid };
    return { row: build(steps, [], false, ctx), cells: leaves.flatMap((step) => step.cell ?? []) };
  });
}

export const rowsOf = (chain) => combinationsOf(chain).map(({ row }) => row);
