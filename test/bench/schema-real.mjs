// How many real schemas work with no `values`, and at what cost.
//
//   npm run build && node test/bench/schema-real.mjs <packages> <schemas> [zod] [store] [stripe]
//
// <packages> is a folder in which npm has installed zod, zod-to-json-schema, drizzle-orm,
// drizzle-zod and the packages that schema-subjects.mjs lists. <schemas> holds stripe-openapi.json
// and a folder schemastore. Each schema that fails is named on stderr, with the reason.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fromSchema, schemaFactory, violations } from 'data-combinator/schema';
import { storeSubjects, stripeSubjects, zodSubjects } from './schema-subjects.mjs';
import { median, printTable, timed } from './support.mjs';

const [MAX_MS, MAX_MB] = [10_000, 1000];

const [packages, schemas, ...asked] = process.argv.slice(2);
if (!schemas) {
  console.error(
    'Usage: node test/bench/schema-real.mjs <packages> <schemas> [zod] [store] [stripe]',
  );
  process.exit(2);
}

const share = (list, test) => {
  const count = list.filter(test).length;
  return `${count} of ${list.length} (${((100 * count) / list.length).toFixed(1)}%)`;
};
const most = (list, key) => Math.round(Math.max(...list.map((each) => each[key] ?? 0)));

/** Only a refusal is a result. Any other error ends the run. */
function unlessRefused(name, work) {
  try {
    return work();
  } catch (error) {
    if (error.code !== 'UNSUPPORTED_SCHEMA') throw error;
    console.error(`${name} is refused. ${error.message.slice(0, 200)}`);
    return { isRefused: true };
  }
}

function counted(name, wrong) {
  if (wrong > 0) console.error(`${name} has ${wrong} wrong values.`);
  if (wrong > 0) process.exitCode = 1;
  return wrong;
}

function cases({ name, schema, options, accepts }) {
  return unlessRefused(name, () => {
    let rows, invalid;
    const ms = timed(() => {
      rows = fromSchema(schema, options).cover().toArray();
      invalid = violations(schema, options).toArray();
    });
    const mb = process.resourceUsage().maxRSS / 1024;
    const wrong =
      rows.filter((row) => !accepts(row)).length +
      invalid.filter(({ value }) => accepts(value)).length;
    return {
      name,
      rows: rows.length,
      violations: invalid.length,
      ms,
      mb,
      wrong: counted(name, wrong),
    };
  });
}

function fixtures({ name, schema, options, accepts }) {
  return unlessRefused(name, () => {
    let made, first;
    const ms = timed(() => (first = (made = schemaFactory(schema, options)).build()));
    const wrong = [first, ...made.buildList(4)].filter((row) => !accepts(row)).length;
    return { ms, wrong: counted(name, wrong) };
  });
}

const isRight = ({ wrong }) => wrong === 0;

async function zod() {
  const results = (await zodSubjects(resolve(packages))).map((subject) => ({
    ...subject,
    cases: cases(subject),
    fixtures: fixtures(subject),
  }));
  const line = (title, list) => [
    title,
    share(list, (each) => isRight(each.cases)),
    share(list, (each) => isRight(each.fixtures)),
    list.filter((each) => each.cases.wrong || each.fixtures.wrong).length,
  ];
  const lines = (key, titleOf) =>
    [...new Set(results.map((each) => each[key]))].map((value) =>
      line(
        titleOf(value),
        results.filter((each) => each[key] === value),
      ),
    );
  printTable(
    ['Schemas', 'A cover and violations', 'A fixture', 'With a wrong value'],
    [...lines('from', String), ...lines('major', (major) => `All of zod ${major}`)],
  );
}

/** Each in a process of its own, for its first call and its own peak of memory. */
function store() {
  const results = storeSubjects(schemas).map(({ name }) => {
    const args = [fileURLToPath(import.meta.url), packages, schemas, '--one', name];
    const options = {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
      timeout: 12 * MAX_MS,
    };
    const { stdout, status } = spawnSync(process.execPath, args, options);
    if (status !== 0) process.exitCode = 1;
    return { name, ...JSON.parse(stdout || '{}') };
  });
  printTable(
    ['Schema', 'Rows', 'Violations', 'ms', 'MB', 'Wrong'],
    results.map((r) => [
      r.name,
      ...[r.rows, r.violations, r.ms, r.mb, r.wrong].map((n) =>
        n === undefined ? '' : Math.round(n),
      ),
    ]),
  );
  console.log(
    `In 10 s and 1 GB: ${share(results, (r) => isRight(r) && r.ms <= MAX_MS && r.mb <= MAX_MB)}\n`,
  );
}

function stripe() {
  const { models, bodies } = stripeSubjects(schemas);
  const built = models.map(fixtures);
  const covered = bodies.map(cases);
  const times = built.map(({ ms }) => ms);
  printTable(
    ['Stripe', 'Result'],
    [
      ['Models that give a fixture', share(built, isRight)],
      [
        'From the schema to the first object',
        `${Math.round(median(times))} ms median, ${most(built, 'ms')} ms at most`,
      ],
      ['Request bodies that give a cover and violations', share(covered, isRight)],
      [
        'Rows of a pairwise cover',
        `${median(covered.map(({ rows }) => rows))} median, ${most(covered, 'rows')} at most`,
      ],
      [
        'Covers of over 5,000 rows',
        covered
          .filter(({ rows }) => rows > 5000)
          .map(({ name }) => name)
          .join(', ') || 'none',
      ],
    ],
  );
}

if (asked[0] === '--one') {
  console.log(JSON.stringify(cases(storeSubjects(schemas).find(({ name }) => name === asked[1]))));
} else {
  for (const [name, run] of Object.entries({ zod, store, stripe })) {
    if (asked.length === 0 || asked.includes(name)) await run();
  }
}
