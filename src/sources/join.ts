import { atMost } from '../support/limits';
import { derive } from './derive';
import { END, Reader } from './reader';
import { knownSizeOf, measureFully, type SizeRule } from './size';
import type { Source } from './source';
import { stoppedEarly, Stepper } from './stepper';

export function totalSize(sources: readonly Source<unknown>[]): SizeRule {
  return (measure, cap) => {
    let total = 0n;
    for (const source of sources) {
      if (cap !== undefined && total >= cap) break;
      total += measure(source, cap && cap - total);
    }
    return total;
  };
}

export function concatSources<T>(sources: readonly Source<T>[]): Source<T> {
  const open = (): Stepper<T> => {
    const readers = sources.map((source) => new Reader(source));
    let part = 0;
    return new Stepper(
      readers,
      () => {
        while (part < readers.length) {
          const row = readers[part].read();
          if (row !== END) return row;
          readers[++part]?.seek(0n);
        }
        return END;
      },
      (position) => {
        // The last part is never measured: past its end, it simply reports the end.
        for (part = 0; part < readers.length - 1 && position > 0n; part++) {
          const size = measureFully(sources[part], position + 1n);
          if (position < size) break;
          position -= size;
        }
        readers[part]?.seek(position);
      },
    );
  };
  return derive(sources, { open, size: totalSize(sources), seeks: true });
}

export function interleaveSources<T>(sources: readonly Source<T>[]): Source<T> {
  const open = (): Stepper<T> => {
    const readers = sources.map((source) => new Reader(source));
    const active = [...readers];
    let turn = 0;
    return new Stepper(readers, () => {
      while (active.length > 0) {
        turn %= active.length;
        const row = active[turn++].read();
        if (row !== END) return row;
        active.splice(--turn, 1);
      }
      return END;
    });
  };
  return derive(sources, { open, size: totalSize(sources) });
}

export function zipSources(sources: readonly Source<unknown>[]): Source<unknown[]> {
  const open = (): Stepper<unknown[]> => {
    const readers = sources.map((source) => new Reader(source));
    // Stopping at a known end avoids reading one row too many from the longer inputs.
    let end = sources.length > 0 ? undefined : 0n;
    for (const source of sources) end = knownSizeOf(source, end) ?? end;
    let left = Number(end ?? Infinity);
    return new Stepper(
      readers.map(stoppedEarly),
      () => {
        if (left-- <= 0) return END;
        const tuple: unknown[] = [];
        for (const reader of readers) {
          const row = reader.read();
          if (row === END) return END;
          tuple.push(row);
        }
        return tuple;
      },
      (position) => {
        left = end === undefined ? Infinity : Number(end - position);
        for (const reader of readers) reader.seek(position);
      },
    );
  };
  // Some inputs may never end, so the cap grows until the shortest one shows.
  const size: SizeRule = (measure, cap) => {
    if (sources.length === 0) return 0n;
    for (let reach = 16n; ; reach *= reach < 2 ** 24 ? 4n : reach) {
      const bound = atMost(reach, cap);
      const shortest = sources.reduce((most, source) => measure(source, most), bound);
      if (shortest < bound || bound === cap) return shortest;
    }
  };
  const endless = sources.length > 0 && sources.every((source) => source.endless);
  return derive(sources, { open, size, seeks: true, endless });
}

export function zipSourcesLongest(sources: readonly Source<unknown>[]): Source<unknown[]> {
  const open = (): Stepper<unknown[]> => {
    const readers = sources.map((source) => new Reader(source));
    return new Stepper(
      readers,
      () => {
        const tuple = readers.map((reader) => reader.read());
        if (tuple.every((row) => row === END)) return END;
        return tuple.map((row) => (row === END ? undefined : row));
      },
      (position) => readers.forEach((reader) => reader.seek(position)),
    );
  };
  const size: SizeRule = (measure, cap) =>
    sources.map((source) => measure(source, cap)).reduce((a, b) => (a > b ? a : b), 0n);
  return derive(sources, { open, size, seeks: true });
}
