import { checkInteger, checkOptions, badArgument, isRecord } from '../../values/checks';
import { show } from '../../values/show';
import { quote } from '../../values/show/text';
import { unsupported } from '../problem';
import { holderKey } from '../read/extensions';
import { parse } from '../read/parse';
import { type Input, readInput } from '../read/standard';
import { refinedCheck } from '../refinements';
import { isDemanding, type Schema } from '../schema';
import { brokenKeyword } from '../validate';
import { Given } from './given';
import { Place } from './place';
import { type Stock, sweepOf } from './stock';

const DEFAULT_DEPTH = 2;

export interface Options {
  readonly values?: unknown;
  readonly root?: unknown;
  readonly depth?: number | undefined;
}

export interface Solution extends Pick<Input, 'issuesOf'> {
  readonly schema: Schema;
  readonly place: Place;
  /** Never empty. */
  readonly stock: Stock;
}

/** Checks the arguments of `method`, and finds the valid values. */
export function solve(method: string, source: unknown, options: Options | undefined): Solution {
  checkOptions(method, options, ['values', 'root', 'depth']);
  const { values, root, depth = DEFAULT_DEPTH } = options ?? {};
  checkInteger(method, 'depth', depth, 0);
  if (root !== undefined && !isRecord(root))
    throw badArgument(method, 'root must be an object', root);
  const given = new Given(method, values);
  const input = readInput(method, source);
  const [schema, parts] = parse(input, root);
  const holder = isDemanding(schema) ? undefined : holderKey(source);
  if (holder !== undefined && input.json === source) {
    const advice = `If the schema is under ${quote(holder)}, pass that part. A whole document goes in root.`;
    throw badArgument(method, 'schema must have a keyword of JSON Schema', source, advice);
  }
  const unread = parts.find((each) => each.unsupported)?.unsupported;
  const isRefined = parts.some((each) => each.refinements);
  const issuesOf = input.issuesOf ?? (isRefined ? refinedCheck(schema) : undefined);
  const place = new Place({ method, depth, given, stocks: new Map(), steps: 0 });

  const stock = place.stock([schema]);
  given.checkValid(stock.lack);
  if (stock.lack) throw unsupported(method, stock.lack);
  // The search never came to it, but checks of the values around it took it for granted.
  if (unread && given.isEmpty) throw unsupported(method, { path: [], ...unread });
  given.checkUsed(stock);
  // A second line of defence for "no row is ever invalid": each value of each slot, in some row.
  for (const value of sweepOf(stock)) {
    const keyword = brokenKeyword([schema], value);
    if (keyword)
      throw unsupported(method, { path: [], keyword, reason: `${show(value)} breaks it` });
  }
  return { schema, place, stock, issuesOf };
}
