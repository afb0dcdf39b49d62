import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { parse } from 'jsonc-parser';
import { isRecord } from '../../values/checks';

// jiti applies the `paths` of the nearest tsconfig.json, but follows no `references`, and fails on
// an `extends` that is not installed. For those cases the options are gathered here from whatever
// can be read, and written to a tsconfig.json that stands alone. jiti's own `alias` option would
// not do, since it has one target for each prefix.

/** The options that steer imports, with every path absolute. */
interface PathOptions {
  readonly baseUrl?: string;
  readonly paths?: Record<string, string[]>;
}

interface Config {
  readonly file: string;
  readonly json: Record<string, unknown>;
}

/** The options for a module's imports, and whether the nearest tsconfig.json gives them all. */
export function configFor(module: string): { options: PathOptions; isNearest: boolean } {
  const nearest = nearestConfig(dirname(module));
  if (!nearest) return { options: {}, isNearest: true };
  const configs = reachedFrom(nearest, referencesOf);
  const owners = configs.filter((config) => includes(config, module));
  const own = optionsOf(nearest);
  for (const config of [...owners, ...configs]) {
    const { baseUrl, paths } = optionsOf(config);
    if (!baseUrl && !paths) continue;
    const options = { baseUrl: baseUrl ?? own.baseUrl, paths: { ...own.paths, ...paths } };
    return { options, isNearest: config === nearest };
  }
  return { options: {}, isNearest: true };
}

/** A temporary tsconfig.json with these options, or `false` if there are none. */
export function writeConfig(compilerOptions: PathOptions): string | false {
  if (!compilerOptions.paths) return false;
  const folder = mkdtempSync(join(tmpdir(), 'data-combinator-'));
  // jiti reads it again for each module that it loads, which a callback may do at any time.
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const file = join(folder, 'tsconfig.json');
  writeFileSync(file, JSON.stringify({ compilerOptions }));
  return file;
}

function nearestConfig(folder: string): Config | undefined {
  const config = read(join(folder, 'tsconfig.json'));
  return config ?? (dirname(folder) === folder ? undefined : nearestConfig(dirname(folder)));
}

function read(file: string): Config | undefined {
  try {
    const json: unknown = parse(readFileSync(file, 'utf8').trim());
    return isRecord(json) ? { file, json } : undefined;
  } catch {
    return undefined;
  }
}

/** `config` and all that `next` leads to, depth first. */
function reachedFrom(
  config: Config,
  next: (config: Config) => (Config | undefined)[],
  seen = new Set<string>(),
): Config[] {
  if (seen.has(config.file)) return [];
  seen.add(config.file);
  return [
    config,
    ...next(config).flatMap((other) => (other ? reachedFrom(other, next, seen) : [])),
  ];
}

function referencesOf({ file, json }: Config): (Config | undefined)[] {
  return textsIn([json.references].flat().map((one) => (isRecord(one) ? one.path : undefined)))
    .map((path) => resolve(dirname(file), path))
    .map((path) => read(path) ?? read(join(path, 'tsconfig.json')));
}

/** The last one first, since it wins. */
function basesOf({ file, json }: Config): (Config | undefined)[] {
  return textsIn(json.extends)
    .reverse()
    .flatMap((name) => [name, `${name}.json`, `${name}/tsconfig.json`])
    .map((name) => {
      try {
        return read(createRequire(file).resolve(name));
      } catch {
        return undefined;
      }
    });
}

/** Judged by what stands before the first wildcard of each pattern. */
function includes({ file, json }: Config, module: string): boolean {
  return textsIn([json.files, json.include ?? (json.files ? [] : '.')].flat())
    .map((pattern) => resolve(dirname(file), pattern.replace(/[^/]*\*.*/, '')))
    .some((path) => `${module}${sep}`.startsWith(`${path}${sep}`));
}

function optionsOf(config: Config): PathOptions {
  const chain = reachedFrom(config, basesOf);
  const option = (name: string): { value: unknown; folder: string } | undefined =>
    chain
      .map(({ file, json: { compilerOptions: options } }) => ({
        value: isRecord(options) ? options[name] : undefined,
        folder: dirname(file),
      }))
      .find(({ value }) => value !== undefined);
  const [paths, baseUrl] = [option('paths'), option('baseUrl')];
  const absolute = (folder: string, path: string): string =>
    resolve(
      folder,
      path.replace('${configDir}', () => dirname(config.file)),
    );
  const base = baseUrl && absolute(baseUrl.folder, String(baseUrl.value));
  if (!paths || !isRecord(paths.value)) return { baseUrl: base };
  const patterns = Object.entries(paths.value).map(([pattern, targets]) => [
    pattern,
    textsIn(targets).map((target) => absolute(base ?? paths.folder, target)),
  ]);
  return { baseUrl: base, paths: Object.fromEntries(patterns) };
}

function textsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}
