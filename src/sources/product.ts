import { rewindable } from './cache';
import { derive } from './derive';
import { mapSource } from './map-source';
import { END, Reader } from './reader';
import { measureFully, type SizeRule } from './size';
import type { Source } from './source';
import { arraySource } from './iterables';
import { Stepper } from './stepper';

export function cartesianProduct(sources: readonly Source<unknown>[]): Source<unknown[]> {
  if (sources.length === 0) return mapSource(arraySource([0]), () => []);
  const size: SizeRule = (measure, cap) => {
    if (sources.some((source) => measure(source, 1n) === 0n)) return 0n;
    let total = 1n;
    for (const source of sources)
      if (cap === undefined || total < cap) total *= measure(source, cap);
    return total;
  };
  const endless =
    sources.some((source) => source.endless) &&
    !sources.some((source) => source.knownSize?.(1n) === 0n);
  return derive(sources, { open: () => walkProduct(sources), size, seeks: true, endless });
}

/** Nested loops, one reader for each. Only the inner ones start again. */
function walkProduct([first, ...later]: readonly Source<unknown>[]): Stepper<unknown[]> {
  const outer = new Reader(first);
  const inner = later.map((source) => rewindable('product', source));
  const readers = [outer, ...inner.map(({ reader }) => reader)];
  const values = readers.map((): unknown => undefined);
  let depth = 0;
  /** The loops above this depth have had a value. */
  let filled = 0;
  return new Stepper(
    [...inner.map(({ held }) => held).reverse(), outer],
    () => {
      for (;;) {
        const value = readers[depth].read();
        if (value === END) {
          // An empty input leaves no rows, however long the outer loops would run.
          if (depth === 0 || depth >= filled) return END;
          readers[depth--].rewind();
        } else {
          values[depth] = value;
          if (depth >= filled) filled = depth + 1;
          if (depth === later.length) return values.slice();
          depth++;
        }
      }
    },
    (position) => {
      for (depth = later.length; depth > 0; depth--) {
        const size = position && measureFully(readers[depth].source, position + 1n);
        readers[depth].seek(size && position % size);
        position = size && position / size;
      }
      outer.seek(position);
    },
  );
}
