// The real schemas of schema-real.mjs. Each subject is { name, schema, options, accepts }, where
// `accepts` is an independent judge: the schema's own library, or Ajv.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';

/** Files under node_modules that export zod schemas. A package that is not installed is skipped. */
const MODULES = [
  '@modelcontextprotocol/sdk/dist/esm/types.js',
  '@modelcontextprotocol/sdk/dist/esm/shared/auth.js',
  'better-auth/dist/api/index.mjs',
  'better-auth/dist/db/index.mjs',
  '@farcaster/miniapp-core/dist/index.js',
  '@ag-ui/core/dist/schemas.mjs',
  '@astrojs/rss/dist/index.js',
  '@camunda/camunda-api-zod-schemas/dist/8.8.js',
  '@carrot-foundation/schemas/dist/index.js',
  '@lens-protocol/metadata/dist/index.js',
  'astro/dist/core/config/schemas/index.js',
  'astro/dist/core/csp/config.js',
  'astro/dist/env/schema.js',
  'astro/dist/assets/fonts/config.js',
  'x402/dist/esm/types/index.mjs',
];

const isZod = (value) => typeof value?.safeParse === 'function';
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** An exported schema, or those of an endpoint. Astro has few, so its sections count too. */
function schemasOfExport(name, value) {
  const found = Object.entries({ '': value, ...value?.options });
  const sections = name === 'AstroConfigSchema' ? Object.entries(value.shape) : [];
  return [...found.filter(([key]) => ['', 'body', 'query'].includes(key)), ...sections]
    .filter(([, schema]) => isZod(schema))
    .map(([key, schema]) => [key ? `${name}.${key}` : name, schema]);
}

/** drizzle-zod exports no schemas, but makes them from tables. */
function drizzleSchemas(require) {
  const pg = require('drizzle-orm/pg-core');
  const sqlite = require('drizzle-orm/sqlite-core');
  const makers = require('drizzle-zod');
  const columns = (from, names) =>
    Object.fromEntries(names.split(' ').map((name) => [name, from[name]().notNull()]));
  const tables = {
    scalars: pg.pgTable('a', columns(pg, 'serial uuid text boolean smallint real numeric')),
    times: pg.pgTable('b', columns(pg, 'timestamp date time interval')),
    others: pg.pgTable('c', {
      ...columns(pg, 'jsonb inet point line'),
      big: pg.bigint({ mode: 'bigint' }),
      tags: pg.varchar({ length: 20 }).array(),
      vector: pg.vector({ dimensions: 3 }),
    }),
    sqlite: sqlite.sqliteTable('d', {
      ...columns(sqlite, 'integer text real'),
      bytes: sqlite.blob({ mode: 'buffer' }).notNull(),
    }),
  };
  return Object.entries(tables).flatMap(([name, table]) =>
    ['Select', 'Insert', 'Update'].map((use) => [name + use, makers[`create${use}Schema`](table)]),
  );
}

export async function zodSubjects(folder) {
  const require = createRequire(join(folder, 'index.js'));
  const { zodToJsonSchema } = require('zod-to-json-schema');
  const found = new Map();
  for (const file of MODULES) {
    const path = join(folder, 'node_modules', file);
    if (!existsSync(path)) continue;
    const from = file.split('/dist/')[0];
    for (const [key, value] of Object.entries(await import(pathToFileURL(path)))) {
      for (const [name, schema] of schemasOfExport(key, value)) found.set(schema, { from, name });
    }
  }
  for (const [name, schema] of drizzleSchemas(require))
    found.set(schema, { from: 'drizzle-zod', name });
  return [...found].map(([original, names]) => ({
    ...names,
    major: original._zod ? 4 : 3,
    schema: original._zod ? original : zodToJsonSchema(original),
    options: original._zod ? {} : { validator: original },
    accepts: (value) => original.safeParse(value).success,
  }));
}

/** Compiles at first use, since that takes longer than much of what is measured. */
function judgeOf(schema, documents = {}) {
  let validate;
  return (value) => {
    if (!validate) {
      const options = { strict: false, logger: false, validateSchema: false, unicodeRegExp: false };
      const ajv = addFormats(new Ajv({ ...options, inlineRefs: false, code: { optimize: false } }));
      // Ajv refuses the `id` of draft 4.
      ajv.removeKeyword('id');
      for (const [uri, each] of Object.entries(documents)) ajv.addSchema(each, uri);
      validate = ajv.compile(schema);
    }
    return validate(value);
  };
}

export function storeSubjects(folder) {
  const files = readdirSync(join(folder, 'schemastore')).filter((name) => name.endsWith('.json'));
  const all = files.map((name) => [name, readJson(join(folder, 'schemastore', name))]);
  return all.map(([name, schema]) => {
    const documents = Object.fromEntries(all.filter(([other]) => other !== name));
    return { name, schema, options: { documents }, accepts: judgeOf(schema, documents) };
  });
}

/** Ajv wants a `type` beside `nullable`, so this spells out what Stripe means by it. */
function withoutNullable(_, json) {
  if (json?.nullable !== true) return json;
  return { anyOf: [{ ...json, nullable: undefined }, { type: 'null' }] };
}

export function stripeSubjects(folder) {
  const root = readJson(join(folder, 'stripe-openapi.json'));
  const plain = (json) => JSON.parse(JSON.stringify(json, withoutNullable));
  const isModel = judgeOf({
    components: plain(root.components),
    properties: Object.fromEntries(
      Object.keys(root.components.schemas).map((name) => [
        `model ${name}`,
        { $ref: `#/components/schemas/${name}` },
      ]),
    ),
  });
  const models = Object.entries(root.components.schemas).map(([name, schema]) => ({
    name,
    schema,
    options: { root },
    accepts: (value) => isModel({ [`model ${name}`]: value }),
  }));
  const bodies = Object.values(root.paths).flatMap(({ post }) => {
    const schema = Object.values(post?.requestBody?.content ?? {})[0]?.schema;
    if (!schema) return [];
    return { name: post.operationId, schema, options: { root }, accepts: judgeOf(plain(schema)) };
  });
  return { models, bodies };
}
