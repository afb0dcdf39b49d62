// Checks and reads the arguments that all three public functions take.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { badArgument, checkInteger, checkOneOf, checkOptions, isRecord } from '../../values/checks';
import { CombinatorError } from '../../support/errors';
import { absent } from '../../values/markers';
import { quoteString } from '../../values/show/text';
import { freshCopy } from '../copy';
import { wrapperKey } from '../read/extensions';
import { parse, type ParsedSchema } from '../read/parse';
import { readInput } from '../read/standard';
import { type Issue, type Validator, validatorOf } from '../read/validator';
import { refinementIssues } from '../refinements';
import { isDemanding, type Json } from '../schema';
import { type Judge, judgeWith } from './judge';
import { ValuesOption } from './values-option';

const DEFAULT_DEPTH = 2;
const OPTIONS = ['values', 'root', 'depth', 'validator', 'direction', 'documents', 'strict'];
const OMITTED_BY = { request: 'readOnly', response: 'writeOnly' } as const;

export interface RawOptions {
  readonly values?: unknown;
  readonly root?: unknown;
  readonly depth?: number | undefined;
  readonly validator?: unknown;
  readonly direction?: keyof typeof OMITTED_BY | undefined;
  readonly documents?: unknown;
  readonly strict?: boolean | undefined;
}

export interface SchemaRequest extends ParsedSchema {
  readonly method: string;
  readonly depth: number;
  readonly isStrict: boolean;
  readonly valuesOption: ValuesOption;
  /** Both are set if the schema has checks in code. Plain JSON Schema has none. */
  readonly judge?: Judge;
  readonly issuesOf?: (value: unknown) => Issue[];
}

function readValidator(method: string, validator: unknown): Validator | undefined {
  if (validator === undefined) return undefined;
  const schema = validator as Partial<StandardSchemaV1> | null;
  if (typeof schema?.['~standard']?.validate === 'function')
    return validatorOf(schema as StandardSchemaV1);
  throw badArgument(
    method,
    'validator must be a Standard Schema',
    validator,
    'zod has that from 3.24 on, and yup from 1.7.',
  );
}

function asyncError(method: string): CombinatorError {
  return new CombinatorError(
    'UNSUPPORTED_SCHEMA',
    `${method}: the schema's validate gave a promise, so no value can be checked. ` +
      'It has an async refinement, or one that threw. Pass the schema without that refinement.',
  );
}

function checksInCode(
  method: string,
  { schema, parts }: ParsedSchema,
  validator?: Validator,
): Pick<SchemaRequest, 'judge' | 'issuesOf'> {
  if (validator) {
    const issuesOf = (value: unknown): Issue[] => {
      const issues = validator(value);
      if (!issues) throw asyncError(method);
      return issues;
    };
    return { issuesOf, judge: judgeWith(validator) };
  }
  if (!parts.some((each) => each.refinements)) return {};
  return {
    issuesOf: (value) => refinementIssues([schema], freshCopy(value), true),
    judge: (_, schemas, value) =>
      value === absent ? [] : refinementIssues(schemas, freshCopy(value), false),
  };
}

/** `further` names the options that the caller reads itself. */
export function readRequest(
  method: string,
  source: unknown,
  options?: RawOptions,
  further: readonly string[] = [],
): SchemaRequest {
  checkOptions(method, options, [...OPTIONS, ...further]);
  const { root, documents, direction, depth = DEFAULT_DEPTH, strict = false } = options ?? {};
  checkInteger(method, 'depth', depth, 0);
  checkOneOf(method, 'strict', strict, [true, false]);
  if (direction !== undefined) checkOneOf(method, 'direction', direction, Object.keys(OMITTED_BY));
  if (root !== undefined && !isRecord(root))
    throw badArgument(method, 'root must be an object', root);
  const isSchema = (each: unknown): boolean => isRecord(each) || typeof each === 'boolean';
  if (documents !== undefined && !(isRecord(documents) && Object.values(documents).every(isSchema)))
    throw badArgument(
      method,
      'documents must be an object from each URI to its parsed schema',
      documents,
    );
  const validator = readValidator(method, options?.validator);

  const input = readInput(method, source);
  const omittedBy = direction && OMITTED_BY[direction];
  const parsed = parse(input, { root, documents: documents as Json | undefined, omittedBy });
  const wrapper = isDemanding(parsed.schema) ? undefined : wrapperKey(source);
  if (wrapper !== undefined && input.json === source) {
    const advice = `If the schema is under ${quoteString(wrapper)}, pass that part. A whole document goes in root.`;
    throw badArgument(method, 'schema must have a keyword of JSON Schema', source, advice);
  }
  const checks = checksInCode(method, parsed, validator ?? input.validator);
  const valuesOption = new ValuesOption(method, options?.values, validator && checks.judge);
  return { method, ...parsed, depth, isStrict: strict, valuesOption, ...checks };
}
