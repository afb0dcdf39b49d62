// Compiles `where`, `exclude` and `whereSum`, which name slots, to rules that read axes.

import type { Read, Rule, Sum, Term } from '../space/model';
import { CombinatorError } from '../support/errors';
import { once } from '../support/once';
import { isEqual } from '../values/equality';
import { isObject } from '../values/equality/kind';
import { absent } from '../values/markers';
import { valueAtPath } from '../values/paths';
import { show } from '../values/show';
import { callbackOf } from './callback';
import type { Field } from './plan';
import { isAlwaysChosen, lookUp, type Scope, scopeInside } from './scope';
import { callOf, type RuleEntry, type SumEntry, type ExcludedValue } from './slots';
import { chosenValue, plainView, ResolvedScope } from './view';

/** `number` names the rule in messages, from 1. `after` is how many axes precede it. */
export function ruleOf(entry: RuleEntry, scope: Scope, number: number, after: number): Rule {
  const { block, when } = scope;
  const inside = block.owner ? ` in ${callOf('matrix', block.owner.path)}` : '';
  const text = (): string => `${entry.method}(${entry.describe()})${inside}`;
  const rule = { text, what: () => `Rule ${number}, ${text()},`, after, when };
  if (entry.method === 'whereSum') return { ...rule, sum: sumOf(entry, scope) };
  if (entry.method === 'exclude') return { ...rule, ...exclusion(entry.wanted, scope) };
  return { ...rule, callback: callbackOf(scope, entry.predicate, verdictOf) };
}

function verdictOf(returned: unknown): boolean {
  if (typeof returned === 'object' && returned instanceof Promise) {
    throw new TypeError('it returned a promise, but a rule must answer at once');
  }
  return Boolean(returned);
}

type ExclusionTest = Pick<Extract<Rule, { test: unknown }>, 'test' | 'inline'>;

function exclusion(wanted: readonly ExcludedValue[], scope: Scope): ExclusionTest {
  const resolved = once(() => new ResolvedScope(scope));
  const plainAxes = once(() => wanted.map(({ path }) => plainAxisAt(path, scope)));
  return {
    test(read) {
      const axes = plainAxes();
      for (let i = 0; i < axes.length; i++) {
        const { path, value } = wanted[i];
        const found = axes[i] >= 0 ? read(axes[i]) : valueAt(path, resolved(), read);
        if (!isEqual(found, value)) return true;
      }
      return false;
    },
    inline(writer) {
      if (plainAxes().includes(-1)) return undefined;
      const matches = plainAxes().map((axis, i) => {
        const [found, value] = [writer.readAxis(axis), writer.value(wanted[i].value)];
        const isExact = !isObject(wanted[i].value) && !Number.isNaN(wanted[i].value);
        return isExact ? `${found}===${value}` : `${writer.value(isEqual)}(${found},${value})`;
      });
      return { isUnsure: 'false', result: `!(${matches.join('&&')})` };
    },
  };
}

/** The axis that always holds the value at a path, so that no lookup is needed, or else -1. */
function plainAxisAt(path: readonly string[], scope: Scope): number {
  const [field] = path.length === 1 ? lookUp(scope, path[0]) : [];
  return field && isAlwaysChosen(field, scope) && field.slot.kind !== 'column' ? field.axis : -1;
}

function valueAt([name, ...rest]: readonly string[], resolved: ResolvedScope, read: Read): unknown {
  const field = resolved.find(name, read);
  if (!field) return absent;
  if (field.child) {
    const inside = resolved.inside(field);
    return rest.length > 0 ? valueAt(rest, inside, read) : plainView(inside, read);
  }
  // A plain value may have overwritten the nested matrix.
  return valueAtPath(chosenValue(field, read), rest);
}

/** Groups the weights by axis, so that a sum can be bounded before all its axes are chosen. */
function sumOf({ paths, weigh, min, max }: SumEntry, scope: Scope): Sum {
  const parts = new Map<number, Term['weigh'][]>();
  for (const path of paths) {
    const name = path.join('.');
    for (const field of fieldsAt(path, scope)) {
      const { axis, when } = field;
      const weightOf = (value: unknown): number => {
        const chosen = chosenValue(field, () => value);
        return chosen === absent ? 0 : weigh(chosen, name);
      };
      // A constant of an alternative is weighed when its fork chooses that alternative.
      const isOnFork = axis < 0 && when !== undefined;
      const termAxis = isOnFork ? when.axis : axis;
      const part = isOnFork
        ? (index: unknown) => (index === when.index ? weightOf(0) : 0)
        : weightOf;
      if (!parts.get(termAxis)?.push(part)) parts.set(termAxis, [part]);
    }
  }
  const terms = Array.from(parts, ([axis, list]) => ({
    axis,
    weigh: (value: unknown) =>
      value === absent ? 0 : list.reduce((sum, part) => sum + part(value), 0),
  }));
  return { terms: terms.sort((a, b) => a.axis - b.axis), min, max };
}

/** The fields that a path can mean. At most one of them is chosen at a time. */
function fieldsAt([name, ...rest]: readonly string[], scope: Scope): Field[] {
  const fields = lookUp(scope, name);
  // An overwrite can leave a name on fields whose weight depends on more than one axis.
  const isMixed = (field: Field): boolean =>
    field.block !== fields[0].block ||
    (!isAlwaysChosen(field, scope) && field.axis >= 0 && field.axis < field.when!.axis) ||
    (field.child !== undefined && rest.length === 0);
  if (fields.some(isMixed)) {
    throw new CombinatorError(
      'INVALID_OVERWRITE',
      `whereSum: ${show(name)} was overwritten, and is no longer one slot to weigh. Use where().`,
    );
  }
  if (rest.length === 0) return fields;
  return fields.flatMap((field) => (field.child ? fieldsAt(rest, scopeInside(field, scope)) : []));
}
