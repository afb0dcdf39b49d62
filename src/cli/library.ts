import { combine, type Rows } from 'data-combinator';

export type AnyRows = Rows<unknown>;

export type NamedValues = Readonly<Record<string, unknown>>;

export interface AnyCoverOptions {
  readonly strength: number;
  readonly seed?: number | string;
  readonly include?: readonly NamedValues[];
  readonly groups?: readonly { slots: readonly string[]; strength: number }[];
}

/** A matrix whose slots are known only at run time, perhaps from another copy of the package. */
export interface AnyMatrix extends AnyRows {
  set(
    name: string,
    values: readonly unknown[] | ((row: NamedValues) => readonly unknown[]),
  ): AnyMatrix;
  sequence(name: string, min: number, max: number, fn: (n: number) => unknown): AnyMatrix;
  lambda(name: string, fn: (row: NamedValues) => unknown): AnyMatrix;
  merge(records: Iterable<unknown>): AnyMatrix;
  oneOf(...alternatives: AnyMatrix[]): AnyMatrix;
  where(accept: (row: NamedValues) => boolean): AnyMatrix;
  cover(options: AnyCoverOptions): AnyRows;
  explain(): string;
}

export function isMatrix(rows: AnyRows): rows is AnyMatrix {
  return typeof (rows as Partial<AnyMatrix>).where === 'function';
}

export function emptyMatrix(): AnyMatrix {
  return combine({ onDuplicate: 'error' }) as unknown as AnyMatrix;
}

/** A rule that `explain()` shows by `name`, as it does any bound function. */
export function namedRule<F extends (row: NamedValues) => boolean>(name: string, accept: F): F {
  return Object.defineProperty(accept.bind(undefined), 'name', { value: name }) as F;
}

/** An array, or a range that works out each value when asked. */
export interface Values {
  readonly length: number;
  at(index: number): unknown;
}

export type NamedAxis = readonly [name: string, values: Values];

export function withAxis(matrix: AnyMatrix, [name, values]: NamedAxis): AnyMatrix {
  return Array.isArray(values)
    ? matrix.set(name, values)
    : matrix.sequence(name, 0, values.length, (index) => values.at(index));
}

/** How `--cover` gets its rows. */
export type Covering = (matrix: AnyMatrix, options: AnyCoverOptions) => AnyRows;

/** What a source asks of `--cover`, given the rows that all the sources and `--exclude` allow. */
export type CoverNeeds = (
  allowed: AnyMatrix,
  strength: number,
) => Pick<AnyCoverOptions, 'include' | 'groups'>;

/** What one source holds. */
export type Input = {
  /** The argument that gave it. */
  readonly from: string;
  /** Its names as written. An object's keys will not do, since those like `2021` come first. */
  readonly columns?: readonly string[];
  /** The job of a workflow whose matrix it is. */
  readonly job?: string;
  /** What may have been read otherwise than the user meant. Each is a sentence or two. */
  readonly warnings?: readonly string[];
  readonly coverNeeds?: CoverNeeds;
} & (
  | { readonly axes: readonly NamedAxis[] }
  | { readonly records: unknown[] }
  | { readonly matrix: AnyMatrix }
  | { readonly rows: AnyRows }
);
