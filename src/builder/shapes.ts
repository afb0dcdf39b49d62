import { checkFunction, checkOneOf, checkOptions, badArgument } from '../values/checks';
import { whileDoing } from '../space/callback-failure';
import { construct, type Unmatched, unmatchedIn } from '../engine/instances';
import type { Plan } from '../plan/plan';
import type { ExtraSlotPolicy, Shape, View } from '../plan/slots';

export function classShape(type: new () => object, options?: { extra?: ExtraSlotPolicy }): Shape {
  try {
    // Tests for a constructor without running it.
    Reflect.construct(Object, [], type);
  } catch {
    throw badArgument('as', 'its argument must be a class', type, 'For a function, use into().');
  }
  checkOptions('as', options, ['extra']);
  const extra = options?.extra ?? 'omit';
  checkOneOf('as', 'extra', extra, ['omit', 'assign', 'error']);
  return { kind: 'class', type, extra };
}

export function intoShape(fn: (view: View) => unknown): Shape {
  checkFunction('into', 'its argument', fn);
  return { kind: 'into', fn };
}

/** Only a class can lack a field for a slot, or have a field that no slot fills. */
export function unmatched({ root }: Plan): Unmatched {
  const { shape } = root;
  if (shape.kind !== 'class') return { missing: [], extra: [] };
  return whileDoing('listing its fields', () => unmatchedIn(root, construct(shape)));
}
