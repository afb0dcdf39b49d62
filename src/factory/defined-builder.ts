import { checkUnmarked } from '../space/domains/replay';
import { callbackFailed, CombinatorError } from '../support/errors';
import { badArgument, isRecord } from '../values/checks';
import { isObject } from '../values/equality/kind';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import { PARENTHESES_ADVICE } from './check-overrides';
import { copyForRow, type PlainObject } from './copy';
import type { Counter } from './counter';
import { DefinitionContext } from './fishery-habits';
import { hasNoKeys, mergeInto } from './merge';
import { mergeOverrides } from './merge-overrides';
import type { ObjectBuilder } from './object-builder';
import { writableCopy } from './writable-copy';

export type Definition = (context: { id: number; given: PlainObject }) => unknown;

/** Builds a factory's objects with the function given to `define`, and merges the overrides in. */
export class DefinedBuilder implements ObjectBuilder<PlainObject> {
  readonly mergesIntoInstances = true;
  readonly shared = new Set<unknown>();
  readonly writable = writableCopy;

  constructor(
    private readonly make: Definition,
    private readonly counter: Counter,
    /** The defaults of the values that `given` holds and the object leaves out. */
    private readonly transient: PlainObject | undefined,
  ) {}

  isTransient(name: string): boolean {
    return this.transient !== undefined && Object.hasOwn(this.transient, name);
  }

  parse(method: string, overrides: PlainObject | undefined): PlainObject {
    const parsed = { ...overrides };
    for (const key in parsed) checkUnmarked(method, parsed[key]);
    return parsed;
  }

  build(overrides: PlainObject): object {
    const { transient } = this;
    const all = transient ? this.#withDefaults(transient, overrides) : overrides;
    const made = this.#run(givenFrom(all));
    const patch = transient ? this.#withoutTransient(overrides, made) : overrides;
    if (hasNoKeys(patch)) return made;
    return mergeInto(writableCopy(made), made, patch, this);
  }

  #run(given: PlainObject): object {
    const id = ++this.counter.current().ids.last;
    const { make } = this;
    let made: unknown;
    try {
      made = make(new DefinitionContext(id, given));
    } catch (thrown) {
      // Definitions call one another, and only the innermost failure has the user's own error.
      if (thrown instanceof CombinatorError && thrown.code === 'CALLBACK_FAILED') throw thrown;
      throw callbackFailed('The function given to factory.define()', `at id ${id}`, thrown);
    }
    if (!isObject(made)) {
      const advice = made === undefined ? PARENTHESES_ADVICE : undefined;
      throw badArgument('factory.define', 'its function must return an object', made, advice);
    }
    if ('then' in made && typeof made.then === 'function' && !isRecord(made)) {
      throw new CombinatorError(
        'INVALID_ARGUMENT',
        'factory.define: its function must return an object, but got a promise. Objects are ' +
          'built at once: do what must be awaited in the create option.',
      );
    }
    return made;
  }

  /** A transient value is never missing, as its type in `given` says. */
  #withDefaults(transient: PlainObject, overrides: PlainObject): PlainObject {
    const all = mergeOverrides(transient, overrides, this);
    for (const key of Object.keys(transient))
      if (all[key] === undefined || all[key] === absent) put(all, key, transient[key]);
    return all;
  }

  /** Also removes a transient value from an object that has it, as after `{ ...given }`. */
  #withoutTransient(overrides: PlainObject, made: object): PlainObject {
    const patch = { ...overrides };
    for (const key of Object.keys(this.transient!)) {
      if (Object.hasOwn(made, key)) put(patch, key, absent);
      else delete patch[key];
    }
    return patch;
  }
}

/**
 * A copy, so that a definition that keeps or changes it harms neither a trait nor the caller. Each
 * value is copied on its own, as in the merge, which is quicker than one copy of them all.
 */
function givenFrom(overrides: PlainObject): PlainObject {
  const given = { ...overrides };
  for (const key of Object.keys(given)) {
    const value = given[key];
    if (isObject(value)) put(given, key, copyForRow(value));
    else if (value === absent) delete given[key];
  }
  return given;
}
