import { collect } from './collect';
import { derive } from './derive';
import { selectRows } from './feeds';
import { divideUp, toBig } from './integers';
import { END, Reader } from './reader';
import { measureFully, type Measure } from './size';
import type { Feed, Source } from './source';
import { feedOf } from './iterables';
import { stoppedEarly, Stepper, stepperOf } from './stepper';

export function step<T>(feed: Feed<T>, size: unknown): Feed<T> {
  const stride = toBig('step', 'the step', size, 1);
  return selectRows(feed, (source) =>
    derive([source], {
      open: () => walkPositions(source, (position) => position * stride),
      size: (measure, cap) => divideUp(measure(source, cap && cap * stride), stride),
      seeks: true,
    }),
  );
}

/** A pass whose row at each position is the source's row at `locate(position)`, if there is one. */
export function walkPositions<T>(
  source: Source<T>,
  locate: (position: bigint) => bigint | undefined,
): Stepper<T> {
  const reader = new Reader(source);
  let next = 0n;
  return new Stepper(
    [reader],
    () => {
      const position = locate(next++);
      if (position === undefined) return END;
      reader.seek(position);
      return reader.read();
    },
    (position) => (next = position),
  );
}

export function pick<T>(feed: Feed<T>, indexes: Iterable<unknown>): Feed<T> {
  const positions = collect('pick', feedOf(indexes, 'pick').source).map((index) =>
    toBig('pick', 'each index', index, 0),
  );
  const reach = positions.reduce((most, position) => (position > most ? position : most), -1n) + 1n;
  return selectRows(feed, (source) => {
    const inRange = (measure: Measure): bigint[] => {
      const size = measure(source, reach);
      return positions.filter((position) => position < size);
    };
    return derive([source], {
      open() {
        if (source.seekable) return walkPicked(source, positions, () => inRange(measureFully));
        const reader = new Reader(source);
        return stepperOf([stoppedEarly(reader)], pickInOnePass(reader, positions));
      },
      size: (measure) => BigInt(inRange(measure).length),
      seeks: true,
      endless: false,
    });
  });
}

/** Iteration skips positions past the end as it meets them. Only a seek needs the source's size. */
function walkPicked<T>(source: Source<T>, all: bigint[], inRange: () => bigint[]): Stepper<T> {
  const reader = new Reader(source);
  let positions = all;
  let next = 0;
  return new Stepper(
    [reader],
    () => {
      while (next < positions.length) {
        reader.seek(positions[next++]);
        const row = reader.read();
        if (row !== END) return row;
      }
      return END;
    },
    (position) => {
      if (positions === all && position > 0n) positions = inRange();
      next = Number(position);
    },
  );
}

/** Holds only the picked rows, and reads no further than the next position to yield. */
function* pickInOnePass<T>(reader: Reader<T>, positions: bigint[]): Generator<T> {
  const wanted = new Set(positions.map(Number));
  const held = new Map<number, T>();
  let read = 0;
  for (const position of positions.map(Number)) {
    for (; read <= position; read++) {
      const row = reader.read();
      if (row === END) read = Infinity;
      else if (wanted.has(read)) held.set(read, row);
    }
    if (held.has(position)) yield held.get(position)!;
  }
}
