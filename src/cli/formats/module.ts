import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import * as library from 'data-combinator';
import { attachedFeed } from '../../sources/attached';
import { messageOf } from '../../support/errors';
import { show } from '../../values/show';
import { isMatrix, type AnyRows, type Input } from '../library';
import { usageError } from '../usage-error';
import { sizeOf } from './text';
import { configFor, writeConfig } from './tsconfig';

export async function loadModule(from: string): Promise<Input> {
  const path = resolve(from);
  // For its plain error, where there is no such file.
  sizeOf(from);

  let exported: unknown;
  try {
    const { createJiti } = await import('jiti');
    const options = {
      fsCache: false,
      interopDefault: true,
      virtualModules: hasOwnCopy(path) ? {} : await commandsCopy(),
    };
    const config = configFor(path);
    let jiti: ReturnType<typeof createJiti>;
    try {
      const tsconfigPaths = config.isNearest || writeConfig(config.options);
      jiti = createJiti(path, { ...options, tsconfigPaths });
    } catch {
      // jiti gives up on a tsconfig.json that it cannot read whole, as before `npm install`.
      jiti = createJiti(path, { ...options, tsconfigPaths: writeConfig(config.options) });
    }
    exported = await defaultOf(await jiti.import(path, { default: true }));
  } catch (cause) {
    throw usageError(`cannot load ${from}: ${messageOf(cause)}`, cause);
  }

  if (!attachedFeed(exported)) {
    throw usageError(
      `the default export of ${from} must be a Matrix or Rows, but is ${show(exported)}. ` +
        'Write: export default combine()…, or rows(…).',
    );
  }
  const rows = exported as AnyRows;
  return isMatrix(rows) ? { from, matrix: rows } : { from, rows };
}

/** In compiled CommonJS, Node's default export is all of `exports`, with the real one inside. */
function defaultOf(exported: unknown): unknown {
  const inner = (exported as { default?: unknown } | null | undefined)?.default;
  return inner ?? exported;
}

async function commandsCopy(): Promise<Record<string, unknown>> {
  return {
    'data-combinator': library,
    'data-combinator/node': await import('data-combinator/node'),
    'data-combinator/schema': await import('data-combinator/schema'),
  };
}

/** Under npx or a global install, the module may have no copy of the package but the command's. */
function hasOwnCopy(path: string): boolean {
  try {
    createRequire(path).resolve('data-combinator');
    return true;
  } catch {
    return false;
  }
}
