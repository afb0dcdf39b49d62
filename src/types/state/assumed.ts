// A matrix that is known only as `Matrix<Row>`, and what a generic helper adds to one.

import type { RecordProps } from '../slot-values';
import type { AnyKey, IsGeneric, IsWide, NoKeys } from '../utilities';
import type { JoinSlots } from './join';
import type { Start, State, With } from './state';

/**
 * The state of a matrix of which only the row is known: each key is taken for a choice. It shows
 * only in the declarations of generic functions, and is not for writing by hand.
 */
// Callbacks get `assumed`, the row itself, as their `r`. That works even if `Row` is generic.
export type AssumedState<Row> = With<
  Start<'overwrite'>,
  {
    values: RecordProps<RowRecord<Row>>;
    order: [RowKeys<Row>] extends [never] ? [] : [RowKeys<Row>];
    choices: RowKeys<Row>;
    rest: RowRest<Row>;
    shape: [Row] extends [readonly unknown[]] ? 'list' : 'auto';
  }
> & { assumed: Row };

// The methods of a list are not slots.
type RowRecord<Row> = unknown extends Row ? NoKeys : Row extends readonly unknown[] ? NoKeys : Row;

type RowKeys<Row> = AnyKey<RecordProps<RowRecord<Row>>>;

type RowRest<Row> = unknown extends Row
  ? unknown
  : [Row] extends [readonly (infer Item)[]]
    ? Item
    : true extends IsWide<keyof Row>
      ? Row[keyof Row]
      : never;

/**
 * The state of a `Matrix<Row>` after a generic function has added the slots of `Own`. It shows only
 * in the declarations of such functions, and is not for writing by hand.
 */
// Whether a name overwrites a key of `Row` is unknown until the function is called, so the members
// that depend on that stay unresolved. The rest come from `Own`, to check the function's own calls.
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

/** The state of only those slots that a generic function has added to its `Matrix<Row>`. */
export type AddedState<S> = S extends { added: infer Own extends State } ? Own : Start<'overwrite'>;

/** As much of `S` as an argument can be checked against. */
export type CheckableState<S extends State> = HasGenericBase<S> extends true ? AddedState<S> : S;

/** Whether `S` was assumed from a row whose keys are not known yet. */
export type HasGenericBase<S extends State> = keyof S extends keyof State
  ? false
  : IsGeneric<S['choices'], keyof S>;
