import { absent, combine, factory, type Factory, type Overrides } from 'data-combinator';
import { expectAssignable, expectError, expectType } from 'tsd';

interface Author {
  id: number;
  name: string;
}
interface Post {
  title: string;
  author: Author;
  editor?: Author;
  stats: { views: number; likes: number };
  meta: { lang: string; draft: boolean };
  extra: Record<string, unknown>;
}
declare const author: Author;
const posts = factory(
  combine
    .of<Post>()
    .defaults({ title: 'a', stats: { views: 0, likes: 0 }, extra: {} })
    .copy('meta', { lang: 'en', draft: false })
    .lambda('author', () => author),
);

// Where there is nothing to merge into, an object is given whole.
declare const partial: Partial<Post>;
posts.with(partial).build({ author, editor: author, stats: { views: 1 }, meta: { draft: true } });
posts.build({ editor: absent });
expectAssignable<Factory<Post>>(posts);
expectError(posts.build({ author: { name: 'Bo' } }));
expectError(posts.build({ editor: { name: 'Bo' } }));

// So is an instance with a method. A class of fields alone may describe plain objects.
declare class Vector {
  x: number;
  norm(): number;
}
declare class Size {
  width: number;
  height: number;
}
const shapes = factory(combine().defaults({ at: new Vector(), size: {} as Size }));
shapes.build({ at: new Vector(), size: { width: 1 } });
expectError(shapes.build({ at: { x: 1 } }));

// A callback's overrides are checked for wrong keys too.
expectType<Post[]>(posts.buildList(2, (i) => ({ stats: { views: i }, extra: { any: { i } } })));
posts.buildList(2, (i) => (i > 0 ? { title: 'b' } : { author: author as Author & { age: 1 } }));
posts.buildList(2, () => partial);
posts.buildList(2, () => ({}));
expectError(posts.buildList(2, () => ({ title: 'b', titel: 'b' })));
expectError(posts.buildList(2, (i) => ({ stats: { views: i, veiws: i } })));
expectError(posts.createList(2, (i) => ({ title: `${i}`, titel: 'b' })));
expectError(posts.buildList(2, () => ({ titel: 'b' })));
expectError(posts.with(() => ({ titel: 'b' })));
expectError(posts.buildList(2, () => Promise.resolve({ title: 'b' })));
expectError(posts.with(() => Promise.resolve({ title: 'b' })));

// Generic helpers
export const trait = <T>(f: Factory<T>, given: Overrides<T>): Factory<T> => f.with(() => given);
export const titled = <N extends number>(count: N): [N, Post[]] => [
  count,
  posts.buildList(count, () => ({ title: 'b' })),
];
export const one = <T>(f: Factory<T>, given: Partial<T>): T => f.build(given);
export const two = <T>(f: Factory<T>, given: Overrides<T>): T[] => f.buildList(2, () => given);
export const some = <T>(f: Factory<T>, count: number, each: (i: number) => Partial<T>): T[] =>
  f.buildList(count, each);

// A transient value alone is widened all the way down.
const sized = combine()
  .transient('options', [{ count: 1, tags: ['a'], mode: 'x' as 'x' | 'y', by: author }])
  .lambda('seen', (r) => r.options);
expectType<{ count: number; tags: string[]; mode: 'x' | 'y'; by: Author }>(
  factory(sized).build({ options: { count: 7, tags: ['b', 'c'] } }).seen,
);
expectError(factory(sized).build({ options: { mode: 'z' } }));
declare const pair: [number, string];
expectType<[number, string]>(
  factory(
    combine()
      .transient('pair', [pair])
      .lambda('seen', (r) => r.pair),
  ).build().seen,
);

// What is generic or open is not held to its keys.
declare const open: Factory<{ options: object }>;
open.buildList(2, (i) => ({ options: { i } }));
export const pages = <T>(f: Factory<{ page: number; data: T }>, data: T) =>
  f.buildList(2, (page) => ({ page, data }));
export const failed = <T>(data: T) =>
  factory(
    combine()
      .defaults({ ok: true })
      .lambda('data', () => data),
  ).build({ ok: false });
