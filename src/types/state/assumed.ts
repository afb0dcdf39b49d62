// A matrix that is known only as `Matrix<Row>`, and what a generic helper adds to one.

import type { RecordProps } from '../slot-values';
import type { AnyKey, IsGeneric, IsWideKey, NoKeys } from '../utilities';
import type { JoinSlots } from './join';
import type { EmptyState, State, With } from './state';

/**
 * The state of a matrix of which only the row is known: each key is taken for a choice. It shows
 * only in the declarations of generic functions, and is not for writing by hand.
 */
// `assumed` shows callbacks the row itself, which works even where it is a type parameter.
export type AssumedState<Row> = With<
  EmptyState<'overwrite'>,
  {
    values: RecordProps<RowAsRecord<Row>>;
    order: [RowKeys<Row>] extends [never] ? [] : [RowKeys<Row>];
    choices: RowKeys<Row>;
    rest: RowRest<Row>;
    shape: [Row] extends [readonly unknown[]] ? 'list' : 'auto';
  }
> & { assumed: Row };

// The methods of a list are not slots.
type RowAsRecord<Row> = unknown extends Row
  ? NoKeys
  : Row extends readonly unknown[]
    ? NoKeys
    : Row;

type RowKeys<Row> = AnyKey<RecordProps<RowAsRecord<Row>>>;

type RowRest<Row> = unknown extends Row
  ? unknown
  : [Row] extends [readonly (infer Item)[]]
    ? Item
    : true extends IsWideKey<keyof Row>
      ? Row[keyof Row]
      : never;

/**
 * The state of a `Matrix<Row>` after a generic function has added the slots of `Added`. It shows only
 * in the declarations of such functions, and is not for writing by hand.
 */
// Whether a name overwrites a key of `Row` is not known until the function is called. The parts that
// depend on it wait. The others are those of `Added`, so that the function's own calls are checked.
export type ExtendedState<Row, Own extends State> = With<
  Own,
  DeferredMembers<JoinSlots<AssumedState<Row>, Own>>
> & {
  base: Row;
  added: Own;
};

interface DeferredMembers<S extends State> {
  values: S['values'];
  order: S['order'];
  choices: S['choices'];
  rest: S['rest'];
  shape: S['shape'];
}

/** The row that `S` was assumed from. */
export type BaseRow<S> = 'base' extends keyof S
  ? S['base']
  : 'assumed' extends keyof S
    ? S['assumed']
    : never;

/** The slots that were added to it. */
export type AddedState<S> = S extends { added: infer Own extends State }
  ? Own
  : EmptyState<'overwrite'>;

/** As much of `S` as an argument can be checked against. */
export type CheckableState<S extends State> = HasGenericBase<S> extends true ? AddedState<S> : S;

/** Whether `S` was assumed from a row whose keys are not known yet. */
export type HasGenericBase<S extends State> = keyof S extends keyof State
  ? false
  : IsGeneric<S['choices'], keyof S>;
