/**
 * For each object that a slot's function returned, its index among the slot's values, or -1 if it
 * had several. Each pass makes new objects, and those with private state cannot be compared by
 * content, so `coverage` recognises them by this index.
 */
export type ObjectPositions = WeakMap<object, number>;

export function notePosition(positions: ObjectPositions, value: unknown, position: number): void {
  const isObject = typeof value === 'function' || (typeof value === 'object' && value !== null);
  if (!isObject || isFlatData(value)) return;
  const known = positions.get(value);
  if (known !== position) positions.set(value, known === undefined ? position : -1);
}

/** Most objects are flat and can be compared by content, which spares them the slow WeakMap. */
function isFlatData(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== Array.prototype) return false;
  return Object.values(value).every((part) => Object(part) !== part);
}
