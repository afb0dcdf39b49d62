import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import type { Field } from '../plan/plan';
import { ChangedFields } from './changed-fields';

/** A new plain object of the fields' values, without those that are absent. */
export function recordFromFrame(fields: readonly Field[], frame: readonly unknown[]): object {
  const record = {};
  for (const { name, register } of fields) {
    if (frame[register] !== absent) put(record, name, frame[register]);
  }
  return record;
}

export function listFromFrame(fields: readonly Field[], frame: readonly unknown[]): unknown[] {
  return fields.map(({ register }) => (frame[register] === absent ? undefined : frame[register]));
}

/**
 * Makes many records of the same fields. Copying a whole object is much faster than storing its
 * keys one by one, so it keeps a template, and stores only the values that may have changed.
 */
export function recordMaker(
  fields: readonly Field[],
): (frame: readonly unknown[], moved: number) => object {
  const template = {};
  const changes = new ChangedFields(fields);
  const optional = fields.filter((field) => field.optional);
  return (frame, moved) => {
    const changed = changes.after(moved);
    for (let i = 0; i < changed.length; i++) {
      put(template, changed[i].name, frame[changed[i].register]);
    }
    for (let i = 0; i < optional.length; i++) {
      if (frame[optional[i].register] === absent) return recordFromFrame(fields, frame);
    }
    return { ...template };
  };
}
