// TypeBox has no `validate` on its schemas, so its refinements are run here.
import type { Issue } from './read/validator';
import type { Schema } from './schema';
import { type SeenKeys, Validation } from './validate';

class RefinedValidation extends Validation {
  /** From the last refinement that failed. */
  issue?: Issue;
  private readonly path: string[] = [];

  override broken(schema: Schema, value: unknown, outer?: SeenKeys): string | undefined {
    const keyword = super.broken(schema, value, outer);
    const failed = keyword ? undefined : schema.refinements?.find((each) => !each.check(value));
    if (!failed) return keyword;
    this.issue = { path: [...this.path], message: failed.error?.(value) ?? 'a refinement fails' };
    return 'refine';
  }

  protected override brokenAt(
    step: string | number,
    schema: Schema,
    part: unknown,
  ): string | undefined {
    this.path.push(String(step));
    const keyword = this.broken(schema, part);
    this.path.pop();
    return keyword;
  }
}

/** Validates with the refinements too, and gives the first issue that it finds. */
export function refinementIssues(
  schemas: readonly Schema[],
  value: unknown,
  isLenient: boolean,
): Issue[] {
  const validation = new RefinedValidation(isLenient);
  const keyword = validation.broken({ allOf: schemas }, value);
  return keyword ? [validation.issue ?? { path: [], message: keyword }] : [];
}
