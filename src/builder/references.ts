import { badArgument } from '../values/checks';
import { CombinatorError } from '../support/errors';
import { selfAndEnclosing, describeSlots, slotsNamed } from '../plan/layout';
import { type PathHead, headOf } from '../plan/paths';
import type { Layout, SlotEntry } from '../plan/slots';
import { show } from '../values/show';
import type { Declaration } from './declarations';

export function checkPath(call: string, path: unknown): asserts path is string {
  if (typeof path !== 'string') throw badArgument(call, 'path must be a string', path);
}

export function forwardAlias(path: string): Declaration {
  return { slot: { kind: 'alias', path, outward: undefined }, optional: true };
}

/** Checks the path now, as far as it can be followed before the whole matrix is known. */
export function alias(call: string, path: string, layout: Layout): Declaration {
  const layouts = selfAndEnclosing(layout);
  const find = (within: readonly Layout[], rest: string): PathHead<SlotEntry[]> | undefined =>
    headOf(rest, (name) => {
      const slots = within.flatMap((each) => slotsNamed(each, name));
      return slots.length > 0 ? slots : undefined;
    });
  const unresolved = (advice: string): CombinatorError =>
    new CombinatorError(
      'UNRESOLVED_ALIAS',
      `${call}: the path ${show(path)} names no earlier slot. ${advice}`,
    );

  const level = layouts.findIndex((each) => find([each], path));
  if (level < 0) throw unresolved(`${describeSlots(layouts)} For a later one, use forwardAlias().`);
  let head = find([layouts[level]], path)!;
  while (head.rest !== undefined && head.found.every(({ slot }) => slot.kind !== 'alias')) {
    const [{ name }] = head.found;
    const nested = head.found.flatMap(({ slot }) => (slot.kind === 'nested' ? [slot.layout] : []));
    if (nested.length === 0) {
      throw unresolved(`${show(name)} is not a nested matrix; to read into a value, use lambda().`);
    }
    const next = find(nested, head.rest);
    if (!next) throw unresolved(`Look in ${show(name)}. ${describeSlots(nested)}`);
    head = next;
  }
  // Count only nested matrices, since an alternative is part of the matrix around it.
  const matrices = layouts.slice(0, level).filter(({ inline }) => !inline).length;
  return { slot: { kind: 'alias', path, outward: matrices }, optional: true };
}
