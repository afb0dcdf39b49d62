import { isRecord } from '../values/checks';
import { CombinatorError } from '../support/errors';
import { checkHeld } from '../sources/size';
import { withoutReverseMappings } from '../values/enums';
import { show } from '../values/show';
import { tagOf } from '../values/show/reflect';
import { inputReader } from './inputs';
import { isCases, LazyCases } from './lazy-cases';
import { argumentsName, entryName, givenName, SEPARATOR, valueName } from './names';
import { checkedRow, tableOf, type CaseArguments } from './table';

type CaseEntry = readonly [key: unknown, value: unknown];

export function list(...values: unknown[]): LazyCases {
  return new LazyCases(() =>
    tableOf(
      'cases.list',
      values.map(valueName),
      values.map((value) => [value]),
    ),
  );
}

export function tuples(...given: unknown[]): LazyCases {
  const rows = given.map((row, i) => checkedRow('cases.tuples', `row ${i}`, row));
  return new LazyCases(() => tableOf('cases.tuples', rows.map(argumentsName), rows));
}

function checkedEntry(method: string, entry: unknown, index: number): CaseEntry {
  if (Array.isArray(entry) && entry.length === 2) return entry as unknown as CaseEntry;
  throw new CombinatorError(
    'MALFORMED_CASES',
    `${method}: entry ${index} must be a [key, value] pair, but got ${show(entry)}. ` +
      'For values with no keys, use cases.list().',
  );
}

function fromEntries(
  method: string,
  input: unknown,
  nameOf: (entry: CaseEntry) => string,
  rowOf: (entry: CaseEntry) => CaseArguments,
): LazyCases {
  const read = inputReader(
    method,
    'the input must be a record, a Map or [key, value] entries',
    input,
  );
  return new LazyCases(() => {
    const pairs = read().rows.map((entry, i) => checkedEntry(method, entry, i));
    return tableOf(method, pairs.map(nameOf), pairs.map(rowOf));
  });
}

const byKey = ([key]: CaseEntry): string => givenName(key);

export function dictionary(named: unknown): LazyCases {
  return fromEntries('cases.dictionary', withoutReverseMappings(named), byKey, ([, value]) => [
    value,
  ]);
}

export function entries(input: unknown): LazyCases {
  return fromEntries(
    'cases.entries',
    withoutReverseMappings(input),
    ([key, value]) => entryName(key, value),
    ([key, value]) => [key, value],
  );
}

/** `what` is such as `input 1`, for the messages. */
export function toCases(method: string, what: string, input: unknown): LazyCases {
  if (isCases(input)) return input;
  if (isRecord(input) || tagOf(input) === 'Map') {
    return fromEntries(method, input, byKey, ([key, row]) =>
      checkedRow(method, `row ${show(key)} of ${what}`, row),
    );
  }
  const expectation = `${what} must be cases, an iterable of tuples, or a record or Map of tuples`;
  const read = inputReader(method, expectation, input);
  return new LazyCases(() => {
    const items = read();
    const rows = items.rows.map((row, i) => checkedRow(method, `row ${i} of ${what}`, row));
    return tableOf(method, items.names ?? rows.map(argumentsName), rows);
  });
}

export function of(input: unknown): LazyCases {
  return toCases('cases.of', 'the input', input);
}

function pairUp(method: string, values: readonly unknown[], withItself: boolean): LazyCases {
  return new LazyCases(() => {
    checkHeld(method, values.length * (values.length - (withItself ? 0 : 1)));
    const valueNames = values.map(valueName);
    const names: string[] = [];
    const rows: CaseArguments[] = [];
    for (let i = 0; i < values.length; i++) {
      for (let j = 0; j < values.length; j++) {
        if (i === j && !withItself) continue;
        names.push(valueNames[i] + SEPARATOR + valueNames[j]);
        rows.push([values[i], values[j]]);
      }
    }
    return tableOf(method, names, rows);
  });
}

export function pairs(...values: unknown[]): LazyCases {
  return pairUp('cases.pairs', values, true);
}

export function distinctPairs(...values: unknown[]): LazyCases {
  return pairUp('cases.distinctPairs', values, false);
}
