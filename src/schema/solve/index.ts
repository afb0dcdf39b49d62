import { checkInteger, checkOptions, badArgument, isRecord } from '../../values/checks';
import { show } from '../../values/show';
import { quoteString } from '../../values/show/text';
import { unsupportedError } from '../problem';
import { wrapperKey } from '../read/extensions';
import { parse } from '../read/parse';
import { type SchemaInput, readInput } from '../read/standard';
import { refinedCheck } from '../refinements';
import { isDemanding, type Schema } from '../schema';
import { brokenKeyword } from '../validate';
import { ROOT_PLACE } from './place';
import { SchemaSolver } from './solver';
import { coveringValues, type ValueSet } from './value-set';
import { ValuesOption } from './values-option';

const DEFAULT_DEPTH = 2;

interface RawOptions {
  readonly values?: unknown;
  readonly root?: unknown;
  readonly depth?: number | undefined;
}

export interface Solution extends Pick<SchemaInput, 'issuesOf'> {
  readonly schema: Schema;
  readonly solver: SchemaSolver;
  /** The valid values of the whole schema. There is at least one. */
  readonly values: ValueSet;
}

/** Checks the arguments of `method`, and finds the valid values. */
export function solveSchema(method: string, source: unknown, options?: RawOptions): Solution {
  checkOptions(method, options, ['values', 'root', 'depth']);
  const { root, depth = DEFAULT_DEPTH } = options ?? {};
  checkInteger(method, 'depth', depth, 0);
  if (root !== undefined && !isRecord(root))
    throw badArgument(method, 'root must be an object', root);
  const valuesOption = new ValuesOption(method, options?.values);
  const input = readInput(method, source);
  const [schema, parts] = parse(input, root);
  const wrapper = isDemanding(schema) ? undefined : wrapperKey(source);
  if (wrapper !== undefined && input.json === source) {
    const advice = `If the schema is under ${quoteString(wrapper)}, pass that part. A whole document goes in root.`;
    throw badArgument(method, 'schema must have a keyword of JSON Schema', source, advice);
  }
  const unsupported = parts.find((each) => each.unsupported)?.unsupported;
  const isRefined = parts.some((each) => each.refinements);
  const issuesOf = input.issuesOf ?? (isRefined ? refinedCheck(schema) : undefined);

  const solver = new SchemaSolver(method, depth, valuesOption);
  const values = solver.valuesAt(ROOT_PLACE, [schema]);
  valuesOption.checkValid(values.problem);
  if (values.problem) throw unsupportedError(method, values.problem);
  // No value was made for the unsupported part, but validation has assumed that it accepts all.
  if (unsupported && valuesOption.isEmpty)
    throw unsupportedError(method, { path: [], ...unsupported });
  valuesOption.checkUsed(values);
  // In case the solver has a bug, each value of each key is validated once, in a whole row.
  for (const value of coveringValues(values)) {
    const keyword = brokenKeyword([schema], value);
    if (keyword)
      throw unsupportedError(method, { path: [], keyword, reason: `${show(value)} breaks it` });
  }
  return { schema, solver, values, issuesOf };
}
