// Under the `direction` option the parser marks the schemas of `readOnly` or `writeOnly` keys. Here
// those keys are taken out of `required`, which may stand in another member of an `allOf`.
import { memoized } from '../memoized';
import type { Schema } from '../schema';

// These two do without `flattenAllOf`, whose cache would outlive the changes made here.
const isOmitted = (schema: Schema): boolean =>
  !!schema.isOmitted || !!schema.allOf?.some(isOmitted);

const omittedKeys = memoized((schema: Schema): string[] => [
  ...[...(schema.properties ?? [])].filter(([, each]) => isOmitted(each)).map(([key]) => key),
  ...(schema.allOf ?? []).flatMap((each) => omittedKeys(each)),
]);

/** A copy if anything changes, since the schema may also be used where the keys stay. */
function withoutRequired(schema: Schema, outerKeys: readonly string[]): Schema {
  const keys = [...outerKeys, ...omittedKeys(schema)];
  if (keys.length === 0) return schema;
  const changes: Schema = {};
  const required = schema.required?.filter((key) => !keys.includes(key));
  if (required?.length !== schema.required?.length) changes.required = required;
  for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const) {
    const members = schema[keyword]?.map((each) => withoutRequired(each, keys));
    if (members?.some((each, i) => each !== schema[keyword]![i])) changes[keyword] = members;
  }
  for (const keyword of ['then', 'else'] as const) {
    const branch = schema[keyword] && withoutRequired(schema[keyword], keys);
    if (branch !== schema[keyword]) changes[keyword] = branch;
  }
  return Object.keys(changes).length > 0 ? { ...schema, ...changes } : schema;
}

export function dropOmittedFromRequired(schemas: Iterable<Schema>): void {
  for (const schema of schemas) Object.assign(schema, withoutRequired(schema, []));
}
