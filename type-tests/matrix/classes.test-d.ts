import { combine, invalid } from 'data-combinator';
import { expectAssignable, expectError, expectType } from 'tsd';
import { row } from './support';

// A value of an interface keeps its functions, however they are declared.
interface Case {
  name: string;
  run: () => number;
  check(value: number): boolean;
}
declare const one: Case;
declare const many: Case[];
expectType<() => number>(row(combine().merge([one, one])).run);
expectType<boolean>(row(combine().merge([one])).check(1));
expectType<boolean>(row(combine().merge(many)).check(1));
expectType<number>(row(combine().defaults(one)).run());
expectType<number>(row(combine().merge([one as Case & { extra: 1 }])).run());

// A row gets the fields of an instance, and none of its methods.
declare class Vector {
  x: number;
  format: (digits: number) => string;
  readonly reset: () => void;
  norm(): number;
  scale(factor: number): Vector;
}
const written = row(combine().merge([new Vector()]));
expectType<number>(written.x);
expectType<string>(written.format(1));
expectType<void>(written.reset());
expectType<Vector['scale'] | undefined>(written.scale);
expectType<(() => number) | undefined>(row(combine().defaults(new Vector())).norm);
expectType<Vector['scale'] | undefined>(row(combine().merge([] as Vector[])).scale);

declare class Box<T> {
  value: T;
  open(key: string): T;
}
expectType<Box<number>['open'] | undefined>(row(combine().merge([new Box<number>()])).open);

// In `merge`, a function that may be a field is taken for one.
declare class Task {
  run: () => number;
  load: (path?: string) => Promise<string>;
  handle: (...args: unknown[]) => unknown;
  fail: (value: never) => string;
  log: Console['log'];
  readonly parse: JSON['parse'];
}
declare class Job extends Task {
  private attempts: number;
}
expectAssignable<Task>(row(combine().merge([new Task()])));
expectAssignable<Task>(row(combine().merge([] as Task[])));
expectAssignable<Task>(row(combine().merge([new Job(), new Task()])));
expectAssignable<Task>(row(combine().merge(new Set([new Job()]))));
expectAssignable<Task>(row(combine().oneOf((m) => m.merge([new Task()]))));
expectType<number>(
  row(
    combine()
      .merge([new Job()])
      .lambda('result', (r) => r.run()),
  ).result,
);

// A record's value cannot be marked.
expectError(combine().merge([{ age: 1 }, { age: invalid(-1) }]));

export const unbox = <T>(boxes: Box<T>[]): T | undefined => combine().merge(boxes).at(0)?.value;
