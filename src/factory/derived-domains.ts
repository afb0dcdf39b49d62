import type { Dial, Domain } from '../space/domains/domain';
import { ListDomain } from '../space/domains/list';

type Mapper = (value: unknown) => unknown;

/** The values that pass `keep`, or all of them if none does. */
export function preferValues(list: ListDomain, keep: (value: unknown) => boolean): ListDomain {
  const kept = list.values.map(keep);
  if (!kept.includes(true)) return list;
  const only = <T>(items: readonly T[]): T[] => items.filter((_, i) => kept[i]);
  const { values, labels, invalid } = list;
  return new ListDomain(only(values), labels && only(labels), invalid && only(invalid));
}

/** A domain with each value put through `map` when it is read, so a lazy one stays lazy. */
export function mapDomain(domain: Domain, map: Mapper): Domain {
  return {
    get knownSize() {
      return domain.knownSize;
    },
    invalid: domain.invalid,
    size: (cap) => domain.size(cap),
    dial: () => mapDial(domain.dial(), map),
  };
}

function mapDial(dial: Dial, map: Mapper): Dial {
  // Cached, so that all the callbacks that see one combination get the same object.
  let last: { from: unknown; to: unknown } | undefined;
  return {
    first: () => dial.first(),
    next: () => dial.next(),
    seek: (digit) => dial.seek(digit),
    digit: () => dial.digit(),
    isInvalid: () => dial.isInvalid?.() === true,
    read() {
      const from = dial.read();
      if (!last || !Object.is(last.from, from)) last = { from, to: map(from) };
      return last.to;
    },
  };
}
