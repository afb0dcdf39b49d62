// The package does not document `format`, so any release may change it. That is why package.json
// pins an exact version.
import { format as standardChecks } from '@cfworker/json-schema';

export interface Format {
  readonly example: string;
  /** Patterns of valid values, best first, for where the example does not fit the schema. */
  readonly templates: readonly RegExp[];
}

const DATE = '[12]\\d{3}-(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8]|3[01])';
const TIME = '([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(\\.\\d{1,9})?';
const ZONE = '(Z|[+-]0\\d:00)';
const LABEL = '[a-z][a-z0-9]{0,62}';
const OCTET = '([1-9]\\d?|1\\d\\d)';

function format(example: string, ...templates: string[]): Format {
  return { example, templates: templates.map((template) => new RegExp(`^${template}$`)) };
}

// Hosts and addresses are those reserved for examples, wherever the schema allows.
const email = format(
  'user@example.com',
  `[a-z0-9]{1,64}@(${LABEL}\\.){0,3}example\\.com`,
  `[a-z0-9]{1,64}@(${LABEL}\\.){1,4}[a-z]{1,6}`,
);
const hostname = format(
  'example.com',
  `(${LABEL}\\.){0,4}example\\.com`,
  `(${LABEL}\\.){0,4}${LABEL}`,
);
const uri = format(
  'https://example.com/path',
  'https://example\\.com(/[a-z0-9]*)?',
  'https?://[a-z]{1,8}\\.[a-z]{2,6}(/[a-z0-9./_-]*)?',
  '[a-z]+:[a-zA-Z0-9./:@_-]+',
);
const reference = format('/path', '[a-z0-9/]*');
const pointer = format('/path/0', '(/[a-z0-9]*)*');
const dateTime = format('2024-01-15T09:30:00Z', `${DATE}T${TIME}${ZONE}`);
const time = format('09:30:00Z', TIME + ZONE);
const base64 = format('dGV4dA==', '([a-zA-Z0-9]{4})*');

export const FORMATS = new Map<string, Format>(
  Object.entries({
    date: format('2024-01-15', DATE),
    time,
    'iso-time': time,
    'date-time': dateTime,
    'iso-date-time': dateTime,
    duration: format('P1D', 'P[1-9]\\d*D', 'PT[1-9]\\d*[HMS]'),
    email,
    'idn-email': email,
    hostname,
    'idn-hostname': hostname,
    ipv4: format('192.0.2.1', `192\\.0\\.2\\.${OCTET}`, `(${OCTET}\\.){3}${OCTET}`),
    ipv6: format(
      '2001:db8::1',
      '2001:db8:(:[0-9a-f]{1,4}){1,5}',
      '([0-9a-f]{1,4}:){7}[0-9a-f]{1,4}',
    ),
    uri,
    url: uri,
    iri: uri,
    'uri-reference': reference,
    'iri-reference': reference,
    'uri-template': format('/path/{id}', '[a-z0-9/]*'),
    uuid: format(
      '123e4567-e89b-42d3-a456-426614174000',
      '[0-9a-f]{8}-[0-9a-f]{4}-[1-8][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}',
    ),
    'json-pointer': pointer,
    'json-pointer-uri-fragment': format('#/path/0', '#(/[a-z0-9]*)*'),
    'relative-json-pointer': format('0/path', '\\d(/[a-z0-9]*)*'),
    regex: format('^[a-z]+$', '[a-z0-9]*'),
    byte: base64,
    base64,
    // The header {"alg":"HS256","typ":"JWT"} and the payload {}. Its signature is not valid.
    jwt: format(
      'eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.e30.c2lnbmF0dXJl',
      'eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9\\.e30\\.[a-zA-Z0-9]+',
    ),
  }),
);

const standard = standardChecks as Record<string, (text: string) => boolean>;

const CHECKS = new Map<string, (text: string) => boolean>([
  ...Object.entries(standard),
  // Most validators want a dot in the host, and no quotes.
  ['email', (text) => standard.email(text) && /^[^"]+@[^[]+\./.test(text)],
  // @cfworker's own `url` pattern backtracks without end on a long host that does not match.
  ['url', (text) => standard.uri(text) && /^(https?|ftp):\/\/[^/.]+\.[^/]*[a-z]{2}/i.test(text)],
  ['byte', (text) => text.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(text)],
]);

/** OpenAPI's formats of whole numbers, each with the first number that is too high. */
export const INTEGER_FORMATS = new Map([
  ['int32', 2 ** 31],
  ['int64', 2 ** 63],
]);

export const isCheckedFormat = (name: string): boolean =>
  CHECKS.has(name) || INTEGER_FORMATS.has(name);

/** A format that is not known accepts everything, as does one that is for another type. */
export function fitsFormat(name: string, value: unknown): boolean {
  if (typeof value === 'string') return CHECKS.get(name)?.(value) ?? true;
  const limit = INTEGER_FORMATS.get(name);
  if (typeof value !== 'number' || !limit) return true;
  // Validators leave the range of int64 unchecked, since a number cannot tell its edges apart.
  return Number.isInteger(value) && (name === 'int64' || (value >= -limit && value < limit));
}
