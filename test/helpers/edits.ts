// Random models and random edits of them. A model is plain data, from which come a matrix and, by
// plain loops, its allowed rows. A row here is the list of its choices, as a case name has them.

import { absent, combine, invalid } from 'data-combinator';
import { choosingAxes, demanded, markedCombinations } from '../cover/checker.mjs';
import { range } from '../cover/models';

function first() {}
function second() {}
const VALUES = new Map([
  ['0', 0],
  ['"0"', '0'],
  ['a', 'a'],
  ['null', null],
  ['absent', absent],
  ['{ k: 1 }', { k: 1 }],
  ['[2]', [2]],
  ['[Function first]', first],
  ['[Function second]', second],
  ['-1 (invalid)', -1],
]);
const isInvalid = (text) => text.endsWith('(invalid)');
const marked = (text) => (isInvalid(text) ? invalid(VALUES.get(text)) : VALUES.get(text));

export function matrixOfModel({ items, rules }) {
  const add = (m, item) => {
    if (item.values) return m[item.method](item.name, item.values.map(marked));
    if (item.items) return m.matrix(item.name, (child) => item.items.reduce(add, child));
    const build = (each) => (inner) => each.items.reduce(add, inner.constant(item.name, each.tag));
    return m.oneOf(...item.alternatives.map(build));
  };
  const holds = (r, [path, text]) => {
    const [name, inner] = path.split('.');
    const [holder, key] = inner ? [r[name], inner] : [r, name];
    return !!holder && key in holder && holder[key] === VALUES.get(text);
  };
  return rules.reduce(
    (m, rule) => m.where((r) => !rule.every((choice) => holds(r, choice))),
    items.reduce(add, combine()),
  );
}

/** Every axis, a choice of alternatives too, with the lists that hold it and its values. */
function axesOf(items, prefix = '', isOptional = false) {
  return items.flatMap((item) => {
    if (item.items) return axesOf(item.items, `${item.name}.`, isOptional);
    const texts = item.values ?? item.alternatives.map(({ tag }) => tag);
    const inner = item.alternatives?.flatMap((each) => axesOf(each.items, prefix, true)) ?? [];
    return [{ path: prefix + item.name, texts, isOptional, item, items }, ...inner];
  });
}

export function allowedRows({ items, rules }) {
  const expand = (list, prefix) =>
    list.reduce(
      (rows, item) => rows.flatMap((row) => ways(item, prefix).map((way) => [...row, ...way])),
      [[]],
    );
  const ways = ({ name, values, items, alternatives }, prefix) =>
    values?.map((text) => [`${prefix}${name}=${text}`]) ??
    (items && expand(items, `${name}.`)) ??
    alternatives.flatMap((each) =>
      expand(each.items, prefix).map((way) => [`${name}=${each.tag}`, ...way]),
    );
  return expand(items, '').filter(
    (row) =>
      row.filter(isInvalid).length < 2 &&
      !rules.some((rule) => rule.every((choice) => row.includes(choice.join('=')))),
  );
}

export const choicesOf = (rows) => [...rows.cases()].map(([name]) => name.split(', '));

/** What is wrong with `rows` as a cover of the model: an empty list if nothing is. */
export function coverFaults(model, rows, strength) {
  const axes = axesOf(model.items);
  const numbered = {
    sizes: axes.map(({ texts, isOptional }) => texts.length + Number(isOptional)),
    idle: axes.map(({ texts, isOptional }) => (isOptional ? texts.length : undefined)),
    invalid: axes.map(({ texts }) => texts.flatMap((text, i) => (isInvalid(text) ? i : []))),
  };
  const numbers = (row) =>
    axes.map(({ path, texts }) => {
      const index = texts.findIndex((text) => row.includes(`${path}=${text}`));
      return index < 0 ? texts.length : index;
    });
  const allowed = allowedRows(model);
  const legal = new Set(allowed.map(String));
  const choosing = choosingAxes(numbered);
  const seen = markedCombinations(rows.map(numbers), numbered, choosing, strength);
  return [
    ...rows.filter((row) => !legal.delete(String(row))).map((row) => `bad or repeated ${row}`),
    ...demanded(allowed.map(numbers), numbered, choosing, strength).filter(
      (each) => !seen.has(each),
    ),
  ];
}

/** Draws a model, and edits of it, with the helpers of `dice`. */
export function modelMaker({ below, some, one }) {
  let names = 0;
  const axis = () => ({
    method: below(5) ? 'set' : 'transient',
    name: `s${names++}`,
    values: some(VALUES.keys(), 2 + below(2)),
  });
  const nested = () => ({ name: `n${names++}`, items: [axis(), axis()].slice(below(2)) });
  const alternative = () => ({
    tag: `t${names++}`,
    items: range(below(3)).map(() => (below(5) ? axis() : nested())),
  });
  const fork = () => ({ name: `f${names++}`, alternatives: [alternative(), alternative()] });
  const slots = ({ items }) => axesOf(items).filter(({ item }) => item.values);
  const forks = ({ items }) => items.filter(({ alternatives }) => alternatives);
  const insert = (list, item) => list.splice(below(list.length + 1), 0, item);
  const removeOne = (list, least) => list.length > least && list.splice(below(list.length), 1);
  const reorder = (list) => list.splice(0, list.length, ...some(list, list.length));

  const edits = {
    addValue(model) {
      const { texts } = one(slots(model));
      insert(texts, one([...VALUES.keys()].filter((text) => !texts.includes(text))));
    },
    removeValue: (model) => removeOne(one(slots(model)).texts, 1),
    reorderValues: (model) => reorder(one(slots(model)).texts),
    addAxis: (model) => insert(one(slots(model)).items, axis()),
    removeAxis(model) {
      const { item, items } = one(slots(model));
      if (slots(model).length > 2) items.splice(items.indexOf(item), 1);
    },
    reorderAxes: (model) => reorder(one(slots(model)).items),
    addRule(model) {
      const rule = some(slots(model), 2).map(({ path, texts }) => [path, one(texts)]);
      if (rule.every(([, text]) => text !== 'absent')) insert(model.rules, rule);
    },
    removeRule: (model) => removeOne(model.rules, 0),
    reorderRules: (model) => reorder(model.rules),
    addAlternative(model) {
      if (forks(model).length > 0) insert(one(forks(model)).alternatives, alternative());
      else insert(model.items, fork());
    },
    removeAlternative(model) {
      const [item] = forks(model);
      if (item?.alternatives.length > 2) removeOne(item.alternatives, 2);
      else if (item && model.items.length > 3) model.items.splice(model.items.indexOf(item), 1);
    },
    reorderAlternatives: (model) => forks(model).forEach((item) => reorder(item.alternatives)),
  };
  return {
    model() {
      const model = {
        items: [axis(), axis(), one([axis, nested])(), one([axis, fork])()],
        rules: [],
      };
      for (let left = below(3); left > 0; left--) edits.addRule(model);
      return model;
    },
    edited(model) {
      const copy = structuredClone(model);
      for (const edit of some(Object.values(edits), 1 + below(2))) edit(copy);
      return copy;
    },
  };
}

/** The earlier rows that the model allows, if with new axes, and that `rows` lack or have moved. */
export function lostRows(model, earlier, rows) {
  const allowed = allowedRows(model);
  const holds = (old) => (row) => old.every((choice) => row.includes(choice));
  let from = 0;
  return earlier.filter((old) => {
    if (!allowed.some(holds(old))) return false;
    from = 1 + rows.findIndex((row, i) => i >= from && holds(old)(row));
    return from === 0;
  });
}
