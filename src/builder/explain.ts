import type { Run } from '../engine/run';
import { whileDoing } from '../space/callback-failure';
import { CombinatorError } from '../support/errors';
import { formatCount } from '../support/limits';
import { type Field, isField, type PlanItem } from '../plan/plan';
import { TooWide } from '../space/trace/budget';
import { ACCEPT } from '../space/trace/diagram';
import { tracedFormula } from '../space/trace/traced-formula';
import type { Shape } from '../plan/slots';
import { show } from '../values/show';
import { type Axis, isEmptyAxis, type Model, type Rule } from '../space/model';

/** Raising this gives exact sizes for longer lazy axes, and pulls more from one that never ends. */
const MAX_PULLED = 10_000n;
const MAX_LINES = 200;

/** A short text of the plan. It builds no row. */
export function explain({ program, space }: Run): string {
  const { model, root } = program.plan;
  return whileDoing('explaining the matrix', () => {
    const table = linesOf(root.items, '', model.axes);
    const [names, methods] = [0, 1].map((column) =>
      table.reduce((width, line) => Math.min(Math.max(width, line[column].length), 40), 0),
    );
    const slots = table.map(([name, method, rest]) =>
      `  ${name.padEnd(names)}  ${method.padEnd(methods)}  ${rest}`.trimEnd(),
    );
    const needless = needlessExclusions(model);
    const rules = model.rules.map(
      (rule, i) =>
        `  ${i + 1}. ${rule.text()}${needless.has(rule) ? ', which matches nothing' : ''}`,
    );
    return [
      ...section('Slots', slots),
      ...section('Rules', rules),
      `Shape: ${shapeName(root.shape)}`,
      `Rows: ${rowCount(model.axes, model.rules.length > 0, () => space.size())}`,
    ].join('\n');
  });
}

/** A name, a method and a detail for each slot. An alternative's slots are under a heading. */
function linesOf(items: readonly PlanItem[], indent: string, axes: readonly Axis[]): string[][] {
  return items.flatMap((item) => {
    if ('alternatives' in item) {
      return item.alternatives.flatMap((inner, i, all) => [
        [`${indent}${i === 0 ? 'either' : 'or'}`, 'oneOf', `${i + 1} of ${all.length}`],
        ...linesOf(inner, `${indent}  `, axes),
      ]);
    }
    if (!isField(item)) return [];
    const line = [indent + nameOf(item.path), item.method, detail(item, axes)];
    return [line, ...linesOf(item.child?.items ?? [], indent, axes)];
  });
}

/** The `exclude` rules that can match nothing, such as one with a misspelt value. */
function needlessExclusions({ axes, rules }: Model): Set<Rule> {
  const exclusions = rules.slice(0, MAX_LINES).filter((rule) => 'test' in rule);
  if (exclusions.length === 0 || axes.some((axis) => isEmptyAxis(axis) || mayBeEndless(axis)))
    return new Set();
  // The rules before a dependent axis decide what it is called on.
  const last = axes.findLastIndex(({ domain }) => !domain);
  const needed = rules.filter((rule) => rule.after <= last || exclusions.includes(rule as never));
  try {
    const { clauses } = tracedFormula({ axes, rules: needed }, 'count');
    const needless = new Set(
      clauses.filter(({ diagram }) => diagram === ACCEPT).map(({ what }) => what),
    );
    return new Set(exclusions.filter(({ what }) => needless.has(what)));
  } catch (thrown) {
    if (thrown instanceof TooWide) return new Set();
    throw thrown;
  }
}

function section(title: string, lines: readonly string[]): string[] {
  const more =
    lines.length > MAX_LINES ? [`  and ${formatCount(lines.length - MAX_LINES)} more`] : [];
  return lines.length > 0 ? [`${title}:`, ...lines.slice(0, MAX_LINES), ...more] : [];
}

function nameOf(path: string): string {
  return /^[\p{L}\p{N}_$.-]+$/u.test(path) ? path : show(path);
}

function detail({ slot, axis, child }: Field, axes: readonly Axis[]): string {
  if (slot.kind === 'alias') return `of ${nameOf(slot.path)}`;
  if (slot.kind === 'nested') return shapeName(child!.shape) + (slot.cache ? ', cached' : '');
  if (slot.kind === 'lambda' || slot.kind === 'copy') return 'derived';
  if (axis < 0) return '1 value';
  const { domain } = axes[axis];
  if (!domain) return 'depends on earlier choices';
  const size = domain.knownSize ?? domain.size(MAX_PULLED);
  const noun = (slot.kind === 'column' ? 'record' : 'value') + (size === 1n ? '' : 's');
  const invalid = domain.invalid ? `, ${domain.invalid.filter(Boolean).length} invalid` : '';
  return `${formatCount(size)}${mayBeEndless(axes[axis]) ? ' or more' : ''} ${noun}${invalid}`;
}

function mayBeEndless({ domain }: Axis): boolean {
  return domain?.size(MAX_PULLED) === MAX_PULLED && domain.knownSize === undefined;
}

function shapeName(shape: Shape): string {
  return shape.kind === 'class' ? `class ${shape.type.name}`.trim() : shape.kind;
}

function rowCount(axes: readonly Axis[], hasRules: boolean, count: () => bigint): string {
  const empty = axes.filter(isEmptyAxis).map(({ name }) => show(name));
  if (empty.length > 0) return `0, because ${empty.join(', ')} ${empty[1] ? 'are' : 'is'} empty`;
  const lazy = axes.find(mayBeEndless);
  if (lazy) return `not counted, because ${show(lazy.name)} may never end`;
  try {
    const size = count();
    if (size > 0n) return formatCount(size);
  } catch (error) {
    if (!(error instanceof CombinatorError && error.code === 'RULE_TOO_WIDE')) throw error;
    return `not counted. ${error.message}`;
  }
  const dependent = axes.filter(({ domain }) => !domain).map(({ name }) => show(name));
  const causes = [
    ...(hasRules ? ['the rules allow nothing'] : []),
    ...(dependent.length > 0 ? [`${dependent.join(' or ')} is empty for every outer choice`] : []),
  ];
  if (axes.some((axis) => 'selects' in axis)) causes.push('each alternative has an empty slot');
  if (axes.some(({ domain }) => domain?.invalid)) causes.push('each row has two invalid values');
  return `0, because ${causes.join(', or ')}`;
}
