import { tagOf } from '../../values/show/reflect';

export type Converter = (cell: string) => unknown;

const DECIMAL = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)$/i;
const INTEGER = /^[-+]?\d+$/;
const ISO_DATE =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(.*))?$/i;
/** As ISO 8601 and databases write it: `Z`, `UTC`, `+02`, `+0530`, `+05:30`, `+00:53:28`. */
const ZONE = /^(?:Z|UTC|GMT|([-+])([01]\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?)?$/i;
const ADVICE = 'Correct the cell, or convert the column with a function of your own';

/** Whether a number is not what its numeral says: too large, or a whole number that was rounded. */
export function losesDigits(numeral: string, value: number): boolean {
  if (!Number.isFinite(value)) return true;
  if (Number.isSafeInteger(value) || !INTEGER.test(numeral)) return false;
  return `${value}` !== numeral && BigInt(value) !== BigInt(numeral);
}

function toNumber(text: string): number {
  if (/^[-+]?Infinity$/.test(text)) return Number(text);
  if (!DECIMAL.test(text)) throw new Error(`it is not a number such as 1234.5. ${ADVICE}`);
  const value = Number(text);
  if (losesDigits(text, value)) throw new Error('a number cannot hold it. Use BigInt or String');
  return value;
}

function toBigInt(text: string): bigint {
  if (!INTEGER.test(text)) throw new Error(`it is not a whole number. ${ADVICE}`);
  return BigInt(text);
}

function toBoolean(text: string): boolean {
  if (/^(?:true|yes|1)$/i.test(text)) return true;
  if (/^(?:false|no|0)$/i.test(text)) return false;
  throw new Error(`it is not true, false, yes, no, 1 or 0. ${ADVICE}`);
}

function toDate(text: string): Date {
  const [, year, month = '', dayOfMonth = '', hour = '', rest = ':00', zone = ''] =
    ISO_DATE.exec(text) ?? [];
  const day = `${year}-${month.padStart(2, '0')}-${dayOfMonth.padStart(2, '0')}`;
  const time = Date.parse(`${day}T${hour.padStart(2, '0')}${rest.replace(',', '.')}Z`);
  const offset = ZONE.exec(zone);
  // Date takes 30 February for a day in March.
  if (year && offset && !Number.isNaN(time) && new Date(day).toISOString().startsWith(day)) {
    const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = offset;
    return new Date(time - Number(`${sign}1000`) * (+hours * 3600 + +minutes * 60 + +seconds));
  }
  throw new Error(`it is not an ISO date such as 2024-12-31 or 2024-12-31T23:59:00Z. ${ADVICE}`);
}

// The built-in functions take too much: Number('') is 0, Boolean('false') is true.
const STRICT: Record<string, Converter> = {
  Number: toNumber,
  BigInt: toBigInt,
  Boolean: toBoolean,
  Date: toDate,
};

/** A converter that throws where the given one would return a wrong value or NaN. */
export function strictConverter(convert: Converter): Converter {
  // By name, since a test runner's sandbox has a Number and a Date of its own.
  if (Object.hasOwn(STRICT, convert.name) && isBuiltIn(convert)) {
    const strict = STRICT[convert.name];
    return (cell) => strict(cell.trim());
  }
  if (convert === Date) return (cell) => toDate(cell.trim());
  return (cell) => {
    const value = convert(cell);
    const number = tagOf(value) === 'Date' ? Number(value) : value;
    if (Number.isNaN(number)) throw new Error(`its converter returned ${value}`);
    return value;
  };
}

function isBuiltIn(convert: Converter): boolean {
  return Function.prototype.toString.call(convert).includes('[native code]');
}
