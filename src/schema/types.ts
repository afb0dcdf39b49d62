import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Absent, AssumedState, Matrix, MatrixStep, NextMatrix } from 'data-combinator';

/** A JSON Schema. With `static`, as TypeBox has it, the type of its values is inferred. */
type JsonSchema<T> =
  | boolean
  | {
      // Only `any` lets in interfaces, such as those of @types/json-schema.
      // eslint-disable-next-line @typescript-eslint/no-explicit-any
      readonly [keyword: string]: any;
      readonly static?: T;
      readonly '~standard'?: never;
    };

/** A schema whose valid values are of type `T`. */
export type SchemaOf<T> = StandardJSONSchemaV1<T, unknown> | JsonSchema<T>;

type Leaf = string | number | bigint | boolean | symbol | null | undefined | Date;

type PathStep<K> = string extends K ? '*' : number extends K ? '*' : `${K & (string | number)}`;

/** Each `[path, type]` inside `T`. `Depth` has an element for each level that is still listed. */
type PathEntries<T, Prefix extends string, Depth> = Depth extends [unknown, ...infer Rest]
  ? unknown extends T
    ? [`${Prefix}${string}`, unknown]
    : T extends Leaf
      ? never
      : T extends readonly unknown[]
        ? PathEntry<T[number], `${Prefix}${'*' | Extract<keyof T, `${number}`>}`, Rest>
        : {
            [Key in keyof T]-?: PathEntry<
              T[Key] | (object extends Pick<T, Key> ? Absent : never),
              `${Prefix}${PathStep<Key>}`,
              Rest
            >;
          }[keyof T]
  : [`${Prefix}${string}`, unknown];

type PathEntry<T, Path extends string, Depth> =
  | [Path, T]
  | ([Exclude<T, Leaf>] extends [never] ? never : PathEntries<Exclude<T, Leaf>, `${Path}.`, Depth>);

type ValuesByPath<E extends [string, unknown]> = {
  readonly [Each in E as Each[0]]?: Iterable<Each[1]> & object;
};

/** The options of `schemaFactory`, `fromSchema` and `violations`. */
export interface SchemaOptions<T = unknown> {
  /**
   * Replaces the values at each path. `*` stands for any item of an array, or any key of a record,
   * and `**.key` for that key at any depth.
   *
   * @example
   * fromSchema(User, { values: { 'address.city': ['Oslo', 'Lima'], 'tags.*': ['new'] } });
   */
  readonly values?:
    | ValuesByPath<['', T] | PathEntries<T, '', [1, 2, 3, 4]> | [`**.${string}`, unknown]>
    | undefined;
  /**
   * The document in which each `$ref` is looked up. By default it is the schema itself.
   *
   * @example
   * fromSchema(api.components.schemas.Order, { root: api });
   */
  readonly root?: object | undefined;
  /**
   * How many levels deep a recursive schema holds itself. The default is 2.
   *
   * @example
   * fromSchema(Comment, { depth: 1 }); // comments with replies that have none
   */
  readonly depth?: number | undefined;
  /**
   * The original of a converted schema. It judges every value, and gives the type of the rows.
   *
   * @example
   * fromSchema(zodToJsonSchema(User), { validator: User });
   */
  readonly validator?: StandardSchemaV1<T, unknown> | undefined;
  /**
   * `'request'` leaves out the `readOnly` keys, and `'response'` the `writeOnly` ones.
   *
   * @example
   * fromSchema(api.components.schemas.Order, { root: api, direction: 'request' });
   */
  readonly direction?: 'request' | 'response' | undefined;
  /**
   * Other files that a `$ref` may name, by their key here or by their `$id`. Nothing is fetched.
   *
   * @example
   * fromSchema(order, { documents: { 'address.json': address } });
   */
  readonly documents?: Readonly<Record<string, object | boolean>> | undefined;
  /**
   * Refuses a schema if an optional key or an alternative would be left out.
   *
   * @example
   * fromSchema(Upload, { strict: true });
   */
  readonly strict?: boolean | undefined;
}

/** Only `validator` may decide `T`. */
export type OptionsFor<T> = Omit<SchemaOptions<NoInfer<T>>, 'validator'> &
  Pick<SchemaOptions<T>, 'validator'>;

/** The options that `schemaFactory` shares with `factory`. */
export interface SchemaFactoryOptions<T, Created> {
  /** Stores an object, for `create` and `createList`. */
  readonly create?: ((row: T) => Created | PromiseLike<Created>) | undefined;
  /** The first id, which `reset()` returns to. The default is 1. */
  readonly firstId?: number | undefined;
}

type NonObject = Leaf | readonly unknown[];

type KeysOf<T> = T extends unknown ? keyof T : never;

/** What callbacks see where some values are `Objects`, and the others are `Rest`. */
type RootSlots<Objects, Rest> = [Objects] extends [never]
  ? { value: Rest }
  : (Objects & { $root?: never }) | ({ [Key in KeysOf<Objects>]?: never } & { $root: Rest });
type SchemaSlots<T> = RootSlots<Exclude<T, NonObject>, Extract<T, NonObject>>;

/**
 * The matrix of a schema. The keys of an object are slots. Other values are in the one slot
 * `value`, or in `$root` if the schema allows objects too.
 */
export type SchemaMatrix<T> = unknown extends T
  ? Matrix<T>
  : [Extract<T, NonObject>] extends [never]
    ? Matrix<T>
    : NextMatrix<MatrixStep<AssumedState<SchemaSlots<T>>, 'into', never, T>>;

/** One way to break a schema. */
export interface Violation {
  /** A whole value that the schema rejects. */
  value: unknown;
  /** Where it is wrong, such as `address.city` or `tags.0`. The root is the empty string. */
  path: string;
  /** The JSON Schema keyword that it breaks, such as `maximum`. */
  keyword: string;
}
