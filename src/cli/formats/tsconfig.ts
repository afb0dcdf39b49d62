import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { parse } from 'jsonc-parser';
import { isRecord } from '../../values/checks';

// jiti applies the `paths` of the nearest tsconfig.json, but follows no `references`, and fails on
// an `extends` that is not installed. For those cases the aliases are worked out here, from whatever
// can be read.

interface Config {
  readonly file: string;
  readonly json: Record<string, unknown>;
}

/** The import aliases of a module, and whether the nearest tsconfig.json is where they come from. */
export function configFor(module: string): { aliases: Record<string, string>; isNearest: boolean } {
  const nearest = nearestConfig(dirname(module));
  const configs = nearest ? reachedFrom(nearest, referencesOf) : [];
  const owners = configs.filter((config) => includes(config, module));
  for (const config of [...owners, ...configs]) {
    const aliases = aliasesOf(config);
    if (aliases) return { aliases, isNearest: config === nearest };
  }
  return { aliases: {}, isNearest: true };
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

/** `"@/*": ["./src/*"]` and `"config": ["./src/config.ts"]`, each with its first target that exists. */
function aliasesOf(config: Config): Record<string, string> | undefined {
  const chain = reachedFrom(config, basesOf);
  const option = (name: string): { value: unknown; folder: string } | undefined =>
    chain
      .map(({ file, json: { compilerOptions: options } }) => ({
        value: isRecord(options) ? options[name] : undefined,
        folder: dirname(file),
      }))
      .find(({ value }) => value !== undefined);
  const [paths, baseUrl] = [option('paths'), option('baseUrl')];
  if (!paths || !isRecord(paths.value)) return undefined;
  const base = baseUrl ? resolve(baseUrl.folder, String(baseUrl.value)) : paths.folder;
  const folderOf = (pattern: string): string => pattern.replace(/\/?\*$/, '');
  return Object.fromEntries(
    Object.entries(paths.value).flatMap(([pattern, targets]) => {
      const places = textsIn(targets).map((target) =>
        resolve(
          base,
          folderOf(target).replace('${configDir}', () => dirname(config.file)),
        ),
      );
      const place = places.find((path) => existsSync(path)) ?? places[0];
      return place && folderOf(pattern) ? [[folderOf(pattern), place]] : [];
    }),
  );
}

function textsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}
