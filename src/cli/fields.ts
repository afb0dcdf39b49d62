import { fieldOf } from '../node/write/cell';
import { showsItsState } from '../values/json';

/** The value under `name` in a row, or else at the dotted path that `name` is. */
export function valueAt(row: unknown, name: string): unknown {
  if (typeof row !== 'object' || row === null) return undefined;
  const value = fieldOf(row, name);
  const dot = name.indexOf('.');
  if (value !== undefined || dot < 0) return value;
  return valueAt(fieldOf(row, name.slice(0, dot)), name.slice(dot + 1));
}

/** A row's keys and values. A row that has no fields, such as a number, is one `value`. */
export function fieldsOfRow(row: unknown): [key: string, value: unknown][] {
  const hasFields =
    Array.isArray(row) || (typeof row === 'object' && row !== null && showsItsState(row));
  return hasFields ? Object.entries(row) : [['value', row]];
}
