import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { badArgument } from '../../values/checks';
import { CombinatorError, messageOf } from '../../support/errors';
import { isObject, isPlain } from '../../values/equality/kind';
import type { ValuePath } from '../problem';
import { withComputedDefault } from './defaults';
import { LIBRARY_OPTIONS } from './libraries';

type Props = Partial<StandardJSONSchemaV1.Props & StandardSchemaV1.Props>;

export interface Issue {
  readonly path: ValuePath;
  readonly message: string;
}

export interface SchemaInput {
  readonly json: unknown;
  /** The parts of `json` whose `default` is not to be used. */
  readonly computedDefaults?: ReadonlySet<unknown>;
  /** Validates with the schema's own library. Plain JSON Schema has none. */
  readonly issuesOf?: (value: unknown) => Issue[];
}

/** Turns the first argument of `method` into JSON Schema. */
export function readInput(method: string, schema: unknown): SchemaInput {
  if (typeof schema === 'boolean') return { json: schema };
  // ArkType's schemas are functions.
  const hasMembers = isObject(schema) || typeof schema === 'function';
  const props = hasMembers ? (schema as { '~standard'?: Props })['~standard'] : undefined;
  if (props?.jsonSchema) return readStandard(method, props);
  const advice = hasMembers ? adviceOn(schema as Record<string, unknown>, props) : undefined;
  if (advice) throw new CombinatorError('UNSUPPORTED_SCHEMA', `${method}: ${advice}`);
  if (isObject(schema) && isPlain(schema)) return { json: schema };
  throw badArgument(method, 'schema must be a JSON Schema or a Standard JSON Schema', schema);
}

function adviceOn(schema: Record<string, unknown>, props?: Props): string | undefined {
  if ('_zod' in schema) {
    return (
      'this zod schema has no JSON Schema of its own, as with zod/mini and zod before 4.2. ' +
      "Update zod, or pass z.toJSONSchema(schema, { io: 'input' })."
    );
  }
  if ('_def' in schema && 'safeParse' in schema) {
    return (
      'a zod 3 schema has no JSON Schema. Write it with zod 4 (4.2 or later), ' +
      'or pass zodToJsonSchema(schema) from the package zod-to-json-schema.'
    );
  }
  if (props?.vendor === 'valibot') {
    return 'wrap a Valibot schema in toStandardJsonSchema() from @valibot/to-json-schema.';
  }
  return (
    props &&
    `this ${props.vendor} schema does not implement Standard JSON Schema. ` +
      'Convert it to JSON Schema, and pass that.'
  );
}

function readStandard(method: string, props: Props): SchemaInput {
  const { vendor = '', validate } = props;
  const convert = (): unknown => {
    try {
      const libraryOptions = LIBRARY_OPTIONS.get(vendor);
      return props.jsonSchema!.input({ target: 'draft-2020-12', libraryOptions });
    } catch (cause) {
      const message = `${method}: ${vendor} cannot convert the schema: ${messageOf(cause)}`;
      throw new CombinatorError('UNSUPPORTED_SCHEMA', message, { cause });
    }
  };
  const json = convert();
  const computedDefaults = withComputedDefault(json, convert());
  if (!validate) return { json, computedDefaults };
  const issuesOf = (value: unknown): Issue[] => {
    const result = validate.call(props, value);
    if (!('then' in result)) return Array.from(result.issues ?? [], issueOf);
    result.then(undefined, () => {});
    throw new CombinatorError(
      'UNSUPPORTED_SCHEMA',
      `${method}: the schema's validate gave a promise, so no value can be checked. ` +
        'It has an async refinement, or one that threw. Pass the schema without that refinement.',
    );
  };
  return { json, computedDefaults, issuesOf };
}

function issueOf({ path = [], message }: StandardSchemaV1.Issue): Issue {
  return {
    path: Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)),
    message,
  };
}
