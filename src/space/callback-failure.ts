import { callbackFailed, CombinatorError } from '../support/errors';
import { show } from '../values/show';
import { type Combination, type DependentAxis, isChosen, type Model, type Rule } from './model';

const brand = Symbol.for('data-combinator.fault');

/**
 * Wraps what a user's callback threw, until it reaches code that knows the row's position and calls
 * `toUserError`. `what` names the callback, and `given` describes what it was called with.
 */
export class CallbackFailure {
  constructor(
    readonly what: string,
    readonly cause: unknown,
    readonly given?: string,
  ) {
    Object.assign(this, { [brand]: true });
  }
}

/** As the `what` of a failure: the library's own callback threw, and `cause` is the user's error. */
export const OWN_CALLBACK = '';

/** Not `instanceof`, since a slot may come from a matrix that another copy of the package made. */
export function isCallbackFailure(thrown: unknown): thrown is CallbackFailure {
  return typeof thrown === 'object' && thrown !== null && brand in thrown;
}

/** Wraps what the callback `what` threw, unless a callback nested in it is already named. */
export function asCallbackFailure(what: string, thrown: unknown, given?: string): CallbackFailure {
  return isCallbackFailure(thrown) ? thrown : new CallbackFailure(what, thrown, given);
}

/** The same for a user's iterable. The library's own errors, as from a CSV reader, pass through. */
export function asInputFailure(what: string, thrown: unknown): unknown {
  return thrown instanceof CombinatorError ? thrown : asCallbackFailure(what, thrown);
}

/** How many choices a message shows. */
const MAX_SHOWN = 12;

/** Choices for a message: `os="win", node=18`. */
export function describeChoices(choices: readonly { name: string; value: unknown }[]): string {
  const shown = choices.slice(0, MAX_SHOWN).map(({ name, value }) => `${name}=${show(value)}`);
  const more = choices.length - shown.length;
  return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Wraps what a rule or dependent axis threw, with its choices. Of many, those it read go first. */
export function failureWithChoices(
  { axes }: Model,
  caller: Rule | DependentAxis,
  combination: Combination,
  thrown: unknown,
): CallbackFailure {
  if (isCallbackFailure(thrown)) return thrown;
  const isRule = 'after' in caller;
  const count = isRule ? caller.after : axes.indexOf(caller);
  const callback = isRule ? 'callback' in caller && caller.callback : caller.list;
  const order = new Set<number>();
  try {
    if (callback && count > MAX_SHOWN) callback.watch(combination, { read: (a) => order.add(a) });
  } catch {
    // It is expected to throw again. By then `order` has the axes that it read.
  }
  for (let axis = 0; axis < count; axis++) order.add(axis);
  const choices = [...order]
    .filter((axis) => isChosen(axes[axis].when, combination.read) && !('selects' in axes[axis]))
    .map((axis) => ({ name: axes[axis].name, value: combination.values[axis] }));
  return new CallbackFailure(
    isRule ? caller.what() : caller.what,
    thrown,
    describeChoices(choices),
  );
}

/** The schema entry checks values in callbacks that the user did not write, and so is not named. */
export function isSchemaRefusal(thrown: unknown): boolean {
  return thrown instanceof CombinatorError && thrown.code === 'UNSUPPORTED_SCHEMA';
}

/** The error that a user sees. `row` describes the choices, if the failure has none of its own. */
export function toUserError(thrown: unknown, where: string, row?: () => string): unknown {
  if (!isCallbackFailure(thrown)) return thrown;
  const { cause } = thrown;
  if (thrown.what === OWN_CALLBACK || isSchemaRefusal(cause)) return cause;
  const given = thrown.given ?? row?.();
  return callbackFailed(thrown.what, given ? `${where}, given ${given}` : where, cause);
}

/** Runs a task that may call users' callbacks, so that an error says "while counting rows". */
export function whileDoing<T>(activity: string, task: () => T): T {
  try {
    return task();
  } catch (thrown) {
    throw toUserError(thrown, `while ${activity}`);
  }
}

export function impureCallbackError(): CombinatorError {
  return new CombinatorError(
    'INVALID_ARGUMENT',
    'A rule or dependent axis gave two answers for the same choices. They must be pure: ' +
      'no random numbers, clocks or changing state. To drop rows by those, use filter().',
  );
}
