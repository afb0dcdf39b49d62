import { isRecord } from '../../values/checks';

/** A schema as it was written, with the URL that its references are relative to. */
export interface LocatedSchema {
  readonly json: unknown;
  readonly base: string;
}

/** Stands in for the URL of a document that has no `$id`. */
export const NO_URL = 'schema:/document';

/** The values of these keywords are data, in which a key named `$id` means nothing. */
const DATA_KEYWORDS = ['const', 'enum', 'default', 'example', 'examples'];
/** The keys under these are the user's names, so one called `default` is not that keyword. */
const MAP_KEYWORDS = ['properties', 'patternProperties', '$defs', 'definitions', 'schemas'];

/** Where OpenAPI 3 and 2 keep their schemas. */
const COMPONENTS = ['/components/schemas', '/definitions'];

function split(reference: string, base: string): [url: string, fragment: string] | undefined {
  const [target, ...fragment] = reference.split('#');
  try {
    const url = target ? new URL(target, base).href : base;
    return [url, decodeURIComponent(fragment.join('#'))];
  } catch {
    return undefined;
  }
}

export function baseInside(json: unknown, base: string): string {
  return (isRecord(json) && typeof json.$id === 'string' && split(json.$id, base)?.[0]) || base;
}

/** Finds what a `$ref` names among the given documents. Nothing is fetched. */
export class References {
  private named?: Map<string, LocatedSchema>;
  private components?: Map<unknown, string>;

  constructor(private readonly documents: readonly unknown[]) {}

  resolve(reference: string, base: string): LocatedSchema | undefined {
    const parts = split(reference, base);
    if (!parts) return undefined;
    const [url, fragment] = parts;
    if (fragment && !fragment.startsWith('/')) return this.#byName(`${url}#${fragment}`);
    const starts = [url === NO_URL ? undefined : this.#byName(url)];
    // Bundlers often keep the `$id` of a part whose pointers they made relative to the whole.
    if (reference.startsWith('#') || url === NO_URL) {
      starts.push(...this.documents.map((json) => ({ json, base: NO_URL })));
    }
    return starts.map((start) => start && follow(start, fragment)).find(Boolean);
  }

  /** The name that an OpenAPI document gives a schema. */
  nameOf(json: unknown): string | undefined {
    this.components ??= new Map(
      this.documents
        .flatMap((document) => COMPONENTS.map((at) => follow({ json: document, base: NO_URL }, at)))
        .flatMap((found) => (isRecord(found?.json) ? Object.entries(found.json) : []))
        .map(([name, each]) => [each, name]),
    );
    return this.components.get(json);
  }

  /** The names are listed at first need, since a whole OpenAPI document can be large. */
  #byName(name: string): LocatedSchema | undefined {
    return (this.named ??= namesIn(this.documents)).get(name);
  }
}

function follow(start: LocatedSchema, pointer: string): LocatedSchema | undefined {
  let { json, base } = start;
  for (const token of pointer.split('/').slice(1)) {
    const key = token.replaceAll('~1', '/').replaceAll('~0', '~');
    if (typeof json !== 'object' || json === null || !Object.hasOwn(json, key)) return undefined;
    base = baseInside(json, base);
    json = (json as Record<string, unknown>)[key];
  }
  return { json, base };
}

/** Every schema that has an `$id` or an `$anchor`, by its full URL. */
function namesIn(documents: readonly unknown[]): Map<string, LocatedSchema> {
  const named = new Map<string, LocatedSchema>();
  const visited = new Set<unknown>();
  const queue = documents.map((json) => ({ json, base: NO_URL, isMap: false }));
  for (const { json, base, isMap } of queue) {
    if (typeof json !== 'object' || json === null || visited.has(json)) continue;
    visited.add(json);
    const inside = baseInside(json, base);
    const { $id, $anchor } = json as Record<string, unknown>;
    const oldAnchor = typeof $id === 'string' ? $id.split('#')[1] : undefined;
    const anchor = typeof $anchor === 'string' ? $anchor : oldAnchor;
    for (const name of [inside !== base && inside, anchor && `${inside}#${anchor}`]) {
      if (name && !named.has(name)) named.set(name, { json, base });
    }
    for (const [key, each] of Object.entries(json)) {
      if (!isMap && DATA_KEYWORDS.includes(key)) continue;
      queue.push({ json: each, base: inside, isMap: !isMap && MAP_KEYWORDS.includes(key) });
    }
  }
  return named;
}
