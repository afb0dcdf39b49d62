/** `Indexes` counted from the start. If the length is unknown, a negative one is any number. */
export type FromStart<Args extends unknown[], Indexes extends number[]> = {
  [K in keyof Indexes]: IndexFromStart<Args, Indexes[K]>;
};

type IndexFromStart<Args extends unknown[], Index> = Index extends number
  ? `${Index}` extends `-${infer Back extends number}`
    ? LengthWithout<Args, Back>
    : Index
  : never;

type LengthWithout<
  Args extends unknown[],
  Count,
  Cut extends unknown[] = [],
> = Cut['length'] extends Count
  ? Args['length']
  : Args extends [...infer Rest, unknown]
    ? LengthWithout<Rest, Count, [...Cut, 0]>
    : number;
