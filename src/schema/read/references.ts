import { isRecord } from '../../values/checks';
import type { Json } from '../schema';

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
  private index?: SchemaIndex;
  private readonly others: LocatedSchema[];
  private components?: Map<unknown, string>;

  /** `documents` are the schema and its root. `byUri` has the other files. */
  constructor(
    private readonly documents: readonly unknown[],
    byUri: Json = {},
  ) {
    this.others = Object.entries(byUri).map(([uri, json]) => ({
      json,
      base: split(uri, NO_URL)?.[0] ?? uri,
    }));
  }

  /** The URL that the references of a whole document are relative to, unless it has an `$id`. */
  urlOf(document: unknown): string {
    return this.others.find(({ json }) => json === document)?.base ?? NO_URL;
  }

  /** Where a reference may lead. A dynamic one may lead to each schema that has its anchor. */
  targetsOf(keyword: string, reference: string, base: string): LocatedSchema[] {
    const target = this.resolve(reference, base);
    if (keyword === '$ref') return target ? [target] : [];
    const anchor = keyword === '$dynamicRef' ? reference.split('#')[1] : true;
    if (target && (!anchor || dynamicAnchorOf(target.json) !== anchor)) return [target];
    return this.#indexed().dynamic.filter(({ json }) => dynamicAnchorOf(json) === anchor);
  }

  resolve(reference: string, base: string): LocatedSchema | undefined {
    const parts = split(reference, base);
    if (!parts) return undefined;
    const [url, fragment] = parts;
    const asKey = split(reference, NO_URL)?.[0];
    // A key of `documents` is also found as it is written, whatever `$id` the referring file has.
    const resource =
      url === NO_URL
        ? undefined
        : (this.#indexed().named.get(url) ?? this.others.find((each) => each.base === asKey));
    if (fragment && !fragment.startsWith('/')) {
      const inside = resource ? baseInside(resource.json, resource.base) : url;
      return this.#indexed().named.get(`${inside}#${fragment}`);
    }
    const starts = [resource];
    const isOtherFile = (json: unknown): boolean =>
      this.urlOf(json) !== NO_URL && !this.documents.includes(json);
    // Bundlers often keep the `$id` of a part whose pointers they made relative to the whole.
    if ((reference.startsWith('#') && !isOtherFile(resource?.json)) || url === NO_URL) {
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
  #indexed(): SchemaIndex {
    const own = this.documents.map((json) => ({ json, base: this.urlOf(json) }));
    return (this.index ??= indexSchemas([...own, ...this.others]));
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

interface SchemaIndex {
  /** Every file, and every schema that has an `$id` or an anchor, by its full URL. */
  readonly named: Map<string, LocatedSchema>;
  readonly dynamic: LocatedSchema[];
}

function dynamicAnchorOf(json: unknown): unknown {
  return isRecord(json) ? (json.$dynamicAnchor ?? json.$recursiveAnchor) : undefined;
}

function indexSchemas(documents: readonly LocatedSchema[]): SchemaIndex {
  const named = new Map(documents.map((each) => [each.base, each]));
  const dynamic: LocatedSchema[] = [];
  const visited = new Set<unknown>();
  const queue = documents.map((each) => ({ ...each, isMap: false }));
  for (const { json, base, isMap } of queue) {
    if (typeof json !== 'object' || json === null || visited.has(json)) continue;
    visited.add(json);
    const inside = baseInside(json, base);
    const { $id, $anchor, $dynamicAnchor } = json as Record<string, unknown>;
    const oldAnchor = typeof $id === 'string' ? $id.split('#')[1] : undefined;
    const anchors = [$anchor ?? oldAnchor, $dynamicAnchor].filter((a) => typeof a === 'string');
    if (!isMap && dynamicAnchorOf(json)) dynamic.push({ json, base });
    for (const name of [inside !== base && inside, ...anchors.map((a) => `${inside}#${a}`)]) {
      if (name && !named.has(name)) named.set(name, { json, base });
    }
    for (const [key, each] of Object.entries(json)) {
      if (!isMap && DATA_KEYWORDS.includes(key)) continue;
      queue.push({ json: each, base: inside, isMap: !isMap && MAP_KEYWORDS.includes(key) });
    }
  }
  return { named, dynamic };
}
