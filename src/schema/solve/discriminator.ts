// OpenAPI's `discriminator` rejects nothing under JSON Schema, but a server picks the schema by its
// tag. So the tag's values are narrowed, and everything else still has to hold.
import { combinedIn, flattenAllOf, type Schema } from '../schema';
import type { Conjunction } from './conjunction';

/** The named parts that are alternatives of `base`, or else that extend it through `allOf`. */
function chosenSchemas(base: Schema, { parts }: Conjunction): Schema[] {
  const alternatives = [...(base.oneOf ?? []), ...(base.anyOf ?? [])];
  const taken = new Set(alternatives.filter((each) => parts.includes(each)));
  if (taken.size === 0) {
    return parts.filter((each) => each.name && each !== base && flattenAllOf(each).includes(base));
  }
  for (const each of taken) {
    for (const inner of combinedIn(each)) if (parts.includes(inner)) taken.add(inner);
  }
  return [...taken].filter((each) => each.name);
}

/** The tags that select this conjunction, from `mapping` or else from a schema's name. */
export function discriminatorTags(conjunction: Conjunction, key: string): string[] {
  const all = conjunction.parts.flatMap((base) => {
    if (base.discriminator?.key !== key) return [];
    const { mapping } = base.discriminator;
    const names = chosenSchemas(base, conjunction).map(({ name }) => name!);
    const mapped = [...names, base.name].map((name) =>
      mapping.filter(([, to]) => to === name).map(([tag]) => tag),
    );
    // A tag for the base itself counts only where no other schema was chosen.
    const own = mapped.slice(0, names.length || 1).find((tags) => tags.length > 0);
    return { mapped: own ?? [], implied: names.slice(0, 1) };
  });
  return (
    all.find(({ mapped }) => mapped.length > 0)?.mapped ??
    all.flatMap(({ implied }) => implied).slice(0, 1)
  );
}
