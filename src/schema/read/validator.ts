import type { StandardSchemaV1 } from '@standard-schema/spec';
import { messageOf } from '../../support/errors';
import { freshCopy } from '../copy';
import type { ValuePath } from '../problem';

export interface Issue {
  readonly path: ValuePath;
  readonly message: string;
  /** A check threw, so the issue has no path, and hides all others. */
  readonly isThrown?: boolean;
  /** It is known to come from a check in code. */
  readonly isRefinement?: boolean;
  /** For a union of zod's that nothing fits, the issues of each of its members. */
  readonly members?: readonly (readonly Issue[])[];
}

/** What is wrong with a value. It gives `undefined` if the library answers with a promise. */
export type Validator = (value: unknown) => Issue[] | undefined;

interface ZodIssue extends StandardSchemaV1.Issue {
  readonly code?: unknown;
  /** zod 4's, with paths from the union. */
  readonly errors?: unknown;
  /** zod 3's, with paths from the root. */
  readonly unionErrors?: readonly { readonly issues: ZodIssue[] }[];
}

interface SyncZodSchema {
  safeParse(value: unknown): { readonly error?: { readonly issues: ZodIssue[] } };
}

interface YupSchema {
  validateSync(value: unknown, options: object): unknown;
}

function issueOf(issue: ZodIssue, start: ValuePath = []): Issue {
  const { message, errors, unionErrors } = issue;
  const steps = Array.from(issue.path ?? [], (step) =>
    typeof step === 'object' ? step.key : step,
  );
  const path = [...start, ...steps.map(String)];
  const members =
    Array.isArray(errors) && errors.every(Array.isArray)
      ? errors.map((issues) => issues.map((each: ZodIssue) => issueOf(each, path)))
      : unionErrors?.map(({ issues }) => issues.map((each) => issueOf(each, start)));
  return { path, message, members, isRefinement: issue.code === 'custom' };
}

const thrownIssue = (thrown: unknown): Issue => ({
  path: [],
  message: `a check threw (${messageOf(thrown)})`,
  isThrown: true,
});

/** zod's standard `validate` answers a throw with a promise, and may leave others unhandled. */
function zodIssues(schema: SyncZodSchema, value: unknown): Issue[] | undefined {
  try {
    return schema.safeParse(value).error?.issues.map((issue) => issueOf(issue)) ?? [];
  } catch (thrown) {
    if (/synchronous parse/i.test(messageOf(thrown))) return undefined;
    throw thrown;
  }
}

/** yup's standard `validate` always gives a promise. */
function yupIssues(schema: YupSchema, value: unknown): Issue[] {
  try {
    schema.validateSync(value, { abortEarly: false });
    return [];
  } catch (thrown) {
    const { inner } = thrown as { inner?: { path?: string; message: string }[] };
    if (!inner?.length) throw thrown;
    return inner.map(({ path, message }) => ({ path: path?.match(/[^.[\]"]+/g) ?? [], message }));
  }
}

function issuesIn(schema: StandardSchemaV1, value: unknown): Issue[] | undefined {
  const props = schema['~standard'];
  if (props.vendor === 'yup') return yupIssues(schema as unknown as YupSchema, value);
  if (props.vendor === 'zod' && 'safeParse' in schema)
    return zodIssues(schema as SyncZodSchema, value);
  const result = props.validate(value);
  if (!('then' in result)) return Array.from(result.issues ?? [], (issue) => issueOf(issue));
  result.then(undefined, () => {});
  return undefined;
}

export function validatorOf(schema: StandardSchemaV1): Validator {
  return (value) => {
    try {
      // The library gets a copy, since a transform may change its input.
      return issuesIn(schema, freshCopy(value));
    } catch (thrown) {
      return [thrownIssue(thrown)];
    }
  };
}
