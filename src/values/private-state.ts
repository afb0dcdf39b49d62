import { isPlain, kindOf } from './equality/kind';

const answers = /* @__PURE__ */ new WeakMap<object, boolean>();

/**
 * Whether an instance shows signs of state that a copy would lose: it has no keys at all, or one of
 * its getters fails on an object that has only its keys.
 */
export function hasPrivateState(value: object): boolean {
  if (isPlain(value) || kindOf(value) !== 'Object') return false;
  if (!answers.has(value))
    answers.set(value, Reflect.ownKeys(value).length === 0 || failsAsCopy(value));
  return answers.get(value)!;
}

function failsAsCopy(value: object): boolean {
  const standIn: unknown = Object.create(value);
  try {
    for (let holder = value; holder; holder = Object.getPrototypeOf(holder) as object) {
      for (const { get } of Object.values(Object.getOwnPropertyDescriptors(holder)))
        get?.call(standIn);
    }
    return false;
  } catch (thrown) {
    return (thrown as Error | undefined)?.name === 'TypeError';
  }
}
