// TypeBox has no `validate` on its schemas, so its refinements are run here.
import type { Issue } from './read/standard';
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

/** A validator that runs the refinements too, and gives the first issue that it finds. */
export function refinedCheck(schema: Schema): (value: unknown) => Issue[] {
  return (value) => {
    const validation = new RefinedValidation();
    const keyword = validation.broken(schema, value);
    return keyword ? [validation.issue ?? { path: [], message: keyword }] : [];
  };
}
