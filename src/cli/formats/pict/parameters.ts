import type { FileFault } from '../../../node/failures';
import { formatNames } from '../../../support/limits';
import { show } from '../../../values/show';
import { printsAs } from '../tree';
import { numberOf } from './numbers';

export interface Line {
  readonly text: string;
  /** With the spaces around it. */
  readonly written: string;
  /** From 1. */
  readonly number: number;
}

interface WrittenValue {
  /** The first of its aliases, without `~` or a weight. */
  readonly text: string;
  readonly isInvalid: boolean;
}

export interface Value extends WrittenValue {
  /** What rows hold. */
  readonly value: string | number;
  /** What constraints compare: the number, or the text in one letter case. */
  readonly key: string | number;
}

export interface Parameter {
  readonly name: string;
  readonly line: number;
  readonly isNumeric: boolean;
  readonly values: readonly Value[];
  /** Where a word such as `inf` is among its numbers, the same parameter compared as text. */
  readonly asText?: Parameter;
}

/** By name, in one letter case. */
export type Parameters = ReadonlyMap<string, Parameter>;

const WEIGHT = /\(([^()]*)\)$/;
const ORDER = /@\s*\d+$/;

/** Text as it is compared: in one letter case, with one spelling of an accent and of a space. */
export function fold(text: string): string {
  return text.normalize().replaceAll('\u00a0', ' ').toUpperCase();
}

export function find(
  parameters: Parameters,
  name: string,
  line: number,
  fault: FileFault,
): Parameter {
  const parameter = parameters.get(fold(name.trim()));
  if (parameter) return parameter;
  const names = formatNames([...parameters.values()].map((known) => show(known.name)));
  throw fault(line, `there is no parameter ${show(name.trim())}. The parameters are ${names}.`);
}

/** `Name: a, b | alias, ~bad, c (10), <Other>`. In older models a comma ends the name. */
export function readParameter(
  { text, number }: Line,
  earlier: Parameters,
  fault: FileFault,
  count: (values: number) => void,
): Parameter {
  const end = text.includes(':') ? text.indexOf(':') : text.indexOf(',');
  const name = text.slice(0, Math.max(end, 0)).trim().replace(ORDER, '').trim();
  if (name === '') {
    throw fault(number, `expected a parameter such as "OS: Win, Mac", but found ${show(text)}.`);
  }
  const twin = earlier.get(fold(name));
  if (twin) throw fault(number, `${show(name)} is given twice, first on line ${twin.line}.`);

  const written = text
    .slice(end + 1)
    .split(',')
    .flatMap((cell): readonly WrittenValue[] => {
      const reused = /^<(.*)>$/.exec(cell.trim())?.[1];
      const values = (reused && earlier.get(fold(reused.trim()))?.values) || [readValue(cell)];
      count(values.length);
      return values;
    });
  if (written.every(({ isInvalid }) => isInvalid)) {
    throw fault(number, `every value of ${show(name)} is marked invalid with ~. Add a valid one.`);
  }

  const numbers = written.map((one) => numberOf(one.text));
  const areFinite = numbers.every(Number.isFinite);
  const areNumbers = areFinite && written.every((one, i) => printsAs(numbers[i]!, one.text));
  const compared = (isNumeric: boolean): Parameter => {
    const values = written.map(({ text: first, isInvalid }, i) => ({
      text: first,
      isInvalid,
      value: areNumbers ? numbers[i]! : first,
      key: isNumeric ? numbers[i]! : fold(first),
    }));
    return { name, line: number, isNumeric, values };
  };
  if (numbers.includes(undefined)) return compared(false);
  return areFinite ? compared(true) : { ...compared(true), asText: compared(false) };
}

function readValue(cell: string): WrittenValue {
  const unweighted = cell.trim().replace(WEIGHT, (all, weight: string) => {
    const number = numberOf(weight.trim()) ?? 0;
    return number >= 1 && number < Infinity ? '' : all;
  });
  const first = unweighted.split('|')[0].trim();
  const isInvalid = first.startsWith('~');
  return { text: isInvalid ? first.slice(1).trim() : first, isInvalid };
}
