import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { badArgument } from '../../values/checks';
import { CombinatorError, messageOf } from '../../support/errors';
import { isObject, isPlain } from '../../values/equality/kind';
import { withComputedDefault } from './defaults';
import { LIBRARY_OPTIONS } from './libraries';
import { type Validator, validatorOf } from './validator';

type Props = Partial<StandardJSONSchemaV1.Props & StandardSchemaV1.Props>;

export interface SchemaInput {
  readonly json: unknown;
  /** The parts of `json` whose `default` is not to be used. */
  readonly computedDefaults?: ReadonlySet<unknown>;
  /** Validates with the schema's own library. Plain JSON Schema has none. */
  readonly validator?: Validator;
}

/** Turns the first argument of `method` into JSON Schema. */
export function readInput(method: string, schema: unknown): SchemaInput {
  if (typeof schema === 'boolean') return { json: schema };
  // ArkType's schemas are functions.
  const hasMembers = isObject(schema) || typeof schema === 'function';
  const props = hasMembers ? (schema as { '~standard'?: Props })['~standard'] : undefined;
  if (props?.jsonSchema) {
    const validator = props.validate && validatorOf(schema as StandardSchemaV1);
    return { ...readStandard(method, props), validator };
  }
  const advice = hasMembers ? adviceOn(schema as Record<string, unknown>, props) : undefined;
  if (advice) throw new CombinatorError('UNSUPPORTED_SCHEMA', `${method}: ${advice}`);
  if (isObject(schema) && isPlain(schema)) return { json: schema };
  throw badArgument(method, 'schema must be a JSON Schema or a Standard JSON Schema', schema);
}

function adviceOn(schema: Record<string, unknown>, props?: Props): string | undefined {
  if ('_zod' in schema) {
    return (
      'this zod schema has no JSON Schema of its own, as with zod/mini and zod before 4.2. ' +
      "Update zod, or pass z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' })."
    );
  }
  if ('_def' in schema && 'safeParse' in schema) {
    return (
      'a zod 3 schema has no JSON Schema. Write it with zod 4 (4.2 or later), ' +
      'or pass zodToJsonSchema(schema) from the package zod-to-json-schema, and the schema as validator.'
    );
  }
  if (props?.vendor === 'valibot') {
    return 'wrap a Valibot schema in toStandardJsonSchema() from @valibot/to-json-schema.';
  }
  return (
    props &&
    `this ${props.vendor} schema does not implement Standard JSON Schema. ` +
      'Convert it to JSON Schema, and pass that, with this schema as validator.'
  );
}

function readStandard(method: string, props: Props): SchemaInput {
  const { vendor = '' } = props;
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
  return { json, computedDefaults: withComputedDefault(json, convert()) };
}
