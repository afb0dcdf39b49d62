import { CombinatorError } from '../support/errors';
import { absent } from '../values/markers';
import { defineOwn } from '../values/own-keys';
import { type Block, type Field, keptFields } from '../plan/plan';
import { possibleRowKeys } from '../plan/variant';
import type { ClassShape } from '../plan/slots';
import { show } from '../values/show';
import { asCallbackFailure } from '../space/callback-failure';

/** A slot that goes into an instance: by assignment, or as a new own property. */
export interface Assignment {
  readonly field: Field;
  readonly define: boolean;
}

function shapeName({ type }: ClassShape): string {
  return `as(${type.name || 'class'})`;
}

export function constructorName(shape: ClassShape): string {
  return `The constructor in ${shapeName(shape)}`;
}

export function construct(shape: ClassShape): object {
  try {
    return new shape.type();
  } catch (thrown) {
    throw asCallbackFailure(constructorName(shape), thrown);
  }
}

/** The names that can be assigned: an instance's own fields, and the setters that it inherits. */
function assignableNames(instance: object): Set<string> {
  const names = new Set<string>();
  const seen = new Set<string>();
  for (let holder = instance; holder; holder = Object.getPrototypeOf(holder) as object) {
    const own = holder === instance;
    for (const [name, { set, writable }] of Object.entries(
      Object.getOwnPropertyDescriptors(holder),
    )) {
      if (!seen.has(name) && (own ? set || writable : set && name !== '__proto__')) names.add(name);
      seen.add(name);
    }
  }
  return names;
}

export interface Unmatched {
  missing: string[];
  extra: string[];
}

export function unmatchedIn({ items }: Block, instance: object): Unmatched {
  const names = assignableNames(instance);
  const keys = new Set(possibleRowKeys(items));
  return {
    missing: [...names].filter((name) => !keys.has(name)),
    extra: [...keys].filter((name) => !names.has(name)),
  };
}

/** Works out, from the first instance, which slots go in. */
export function assignmentsFor(block: Block, shape: ClassShape, instance: object): Assignment[] {
  const extra = new Set(unmatchedIn(block, instance).extra);
  const fields = keptFields(block);
  // If a slot of another alternative matches, the class's fields cannot have been erased.
  const othersMatch = [...(block.fullPlanByName?.keys() ?? [])].some((name) => name in instance);
  const names = [...extra].slice(0, 10).map(show).join(', ');
  if (shape.extra !== 'assign' && extra.size > 0 && extra.size === fields.length && !othersMatch) {
    throw new CombinatorError(
      'SHAPE_MISMATCH',
      `${shapeName(shape)}: no slot (${names}) matches a field of the class. The usual cause is ` +
        'fields erased at compile time, by useDefineForClassFields: false or by declare. ' +
        "Pass { extra: 'assign' } to set the slots anyway.",
    );
  }
  if (shape.extra === 'error' && extra.size > 0) {
    throw new CombinatorError(
      'SHAPE_MISMATCH',
      `${shapeName(shape)}: the class has no field or setter for ${names}, and extra is 'error'. ` +
        "Add the field, or pass { extra: 'omit' } or { extra: 'assign' }.",
    );
  }
  return fields
    .filter(({ name }) => shape.extra === 'assign' || !extra.has(name))
    .map((field) => ({ field, define: extra.has(field.name) && field.name in instance }));
}

export function assignmentName(shape: ClassShape, { path }: Field): string {
  return `Setting ${show(path)} in ${shapeName(shape)}`;
}

export function assign(
  instance: object,
  shape: ClassShape,
  assignments: readonly Assignment[],
  frame: readonly unknown[],
): object {
  for (const { field, define } of assignments) {
    const value = frame[field.register];
    if (value === absent) continue;
    try {
      if (define) defineOwn(instance, field.name, value);
      else (instance as Record<string, unknown>)[field.name] = value;
    } catch (thrown) {
      throw asCallbackFailure(assignmentName(shape, field), thrown);
    }
  }
  return instance;
}
