import { INSPECT } from '../plan/inheriting-view';
import type { Plan } from '../plan/plan';
import { fieldsIn, forbid, forbiddenKeys, lambdaScope, lookUp, widthOf } from '../plan/scope';
import type { Scope } from '../plan/scope';
import type { View } from '../plan/slots';
import { absent } from '../values/markers';
import { recordFromFrame } from './records';

/**
 * Each lambda gets a copy of the slots before it, so n lambdas cost n² a row. Raising this gives
 * more matrices plain objects in place of proxies. This many values take about half a second.
 */
const MAX_COPIED = 2_000_000;
/** What a proxy cannot answer without all its keys, so it first copies them into its target. */
const COPY_TRAPS = [
  'has',
  'ownKeys',
  'getOwnPropertyDescriptor',
  'set',
  'deleteProperty',
  'defineProperty',
  'preventExtensions',
] as const;

/** Whether a plan has so many lambdas that each gets a proxy, which copies only if it must. */
export function needsLazyViews({ fields }: Plan): boolean {
  if (fields.length ** 2 <= MAX_COPIED) return false;
  const lambdas = fields.filter(({ slot }) => slot.kind === 'lambda');
  return lambdas.reduce((sum, field) => sum + widthOf(lambdaScope(field)), 0) > MAX_COPIED;
}

/** Makes the argument of a lambda or `into`. A lazy one keeps `frame`, so never reuse that. */
export function viewMaker(scope: Scope, isLazy = false): (frame: readonly unknown[]) => View {
  const forbidden = forbiddenKeys(scope);
  const seen = isLazy ? undefined : fieldsIn(scope);
  const copy = (frame: readonly unknown[]): View =>
    forbid(recordFromFrame(seen ?? fieldsIn(scope), frame), forbidden) as View;
  if (!isLazy) return copy;

  return (frame) => {
    // Node prints a proxy's target and runs no trap, so an empty target needs this method.
    const target = { [INSPECT]: () => filled() } as View;
    const handler: ProxyHandler<View> = {};
    // With its traps gone, the proxy is the target in all but identity.
    const filled = (): View => {
      for (const trap in handler) delete handler[trap as keyof typeof handler];
      Reflect.deleteProperty(target, INSPECT);
      return Object.defineProperties(target, Object.getOwnPropertyDescriptors(copy(frame)));
    };
    for (const trap of COPY_TRAPS) {
      handler[trap] = (_: View, ...args: unknown[]) =>
        (Reflect[trap] as (...all: unknown[]) => never)(filled(), ...args);
    }
    handler.get = (_, key, receiver) => {
      const [field] = typeof key === 'string' ? lookUp(scope, key) : [];
      const value = field ? frame[field.register] : absent;
      return value !== absent ? value : Reflect.get(filled(), key, receiver);
    };
    return new Proxy(target, handler);
  };
}
