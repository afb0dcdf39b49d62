import { badArgument } from '../values/checks';
import { atMost } from '../support/limits';
import { collect, countOf } from './collect';
import { derive } from './derive';
import { selectRows } from './feeds';
import { atLeastZero, toBig, toBound } from './integers';
import { RangeCursor } from './range-cursor';
import { END, Reader } from './reader';
import { checkFinite, checkHeld, measureFully, type SizeRule } from './size';
import type { Feed, Pass, Source } from './source';
import { arraySource } from './iterables';
import { stoppedEarly, isEndless, Stepper, stepperOf } from './stepper';

/** From `start` up to but without `end`, or to the last row if there is no `end`. */
type Range = readonly [start: bigint, end: bigint | undefined];

export function slice<T>(feed: Feed<T>, start: unknown = 0, end: unknown = Infinity): Feed<T> {
  const from = toBig('slice', 'start', start);
  const to = toBound('slice', 'end', end);
  return selectRows(feed, (source) => sliceSource('slice', source, from, to));
}

export function take<T>(feed: Feed<T>, count: unknown): Feed<T> {
  const end = toBound('take', 'count', count, 0);
  return selectRows(feed, (source) => sliceSource('take', source, 0n, end));
}

export function drop<T>(feed: Feed<T>, count: unknown): Feed<T> {
  const start = toBig('drop', 'count', count, 0);
  return selectRows(feed, (source) => sliceSource('drop', source, start));
}

export function shard<T>(feed: Feed<T>, index: unknown, count: unknown): Feed<T> {
  const n = toBig('shard', 'the number of shards', count, 1);
  const k = toBig('shard', 'the shard', index);
  if (k < 1n || k > n) {
    const advice = k === 0n ? 'Add 1 to an index that starts at 0.' : undefined;
    throw badArgument('shard', `the shard must be from 1 to ${n}`, index, advice);
  }
  checkFinite('shard', feed.source);
  const rangeIn = (size: bigint): Range => {
    const startOf = (before: bigint): bigint => before * (size / n) + atMost(before, size % n);
    return [startOf(k - 1n), startOf(k)];
  };
  return selectRows(feed, (source) =>
    sliceBySize(source, rangeIn, () => {
      const rows = source.oneShot ? arraySource(collect('shard', source)) : source;
      return walkRange(rows, rangeIn(countOf('shard', rows)));
    }),
  );
}

/** As `Array.prototype.slice`. Only a negative bound needs the size. */
export function sliceSource<T>(
  method: string,
  source: Source<T>,
  start: bigint,
  end?: bigint,
): Source<T> {
  const endsEarly = end !== undefined && end < 0n;
  if (start >= 0n && !endsEarly) {
    return derive([source], {
      open: () => walkRange(source, [start, end]),
      size(measure, cap) {
        if (end !== undefined && end <= start) return 0n;
        const reach = cap === undefined ? end : atMost(start + cap, end);
        return atLeastZero(measure(source, reach) - start);
      },
      seeks: true,
      endless: end === undefined && source.endless,
    });
  }
  checkFinite(method, source);
  const rangeIn = (size: bigint): Range => {
    const resolve = (bound: bigint): bigint => (bound < 0n ? atLeastZero(size + bound) : bound);
    return [resolve(start), resolve(end ?? size)];
  };
  return sliceBySize(source, rangeIn, () => {
    if (source.seekable) return walkRange(source, rangeIn(measureFully(source)));
    const reader = new Reader(source);
    if (start < 0n) return stepperOf([reader], tail(method, reader, Number(-start), rangeIn));
    reader.seek(start);
    return stepperOf([reader], allButLast(method, reader, Number(-end!)));
  });
}

/** A range that depends on the size. Measuring twice would make chained slices exponential. */
function sliceBySize<T>(
  source: Source<T>,
  rangeIn: (size: bigint) => Range,
  open: () => Pass<T>,
): Source<T> {
  const size: SizeRule = (measure) => {
    const whole = measure(source);
    const [start, end] = rangeIn(whole);
    return atLeastZero(atMost(whole, end) - start);
  };
  return derive([source], { open, size, seeks: true });
}

function walkRange<T>(source: Source<T>, [start, end]: Range): Pass<T> {
  if (source.seekable) return new RangeCursor(source, start, end);
  const reader = new Reader(source);
  let left = end === undefined ? Infinity : Number(end - start);
  reader.seek(start);
  return new Stepper([end === undefined ? reader : stoppedEarly(reader)], () =>
    left-- > 0 ? reader.read() : END,
  );
}

/** Reads a stream to its end, holding only the last `count` rows, among which the range lies. */
function* tail<T>(
  method: string,
  reader: Reader<T>,
  count: number,
  rangeIn: (size: bigint) => Range,
): Generator<T> {
  const ring: T[] = [];
  let size = 0;
  for (let row = reader.read(); row !== END; row = reader.read()) {
    if (size % count === 0) checkFinite(method, { endless: isEndless(reader.pass) });
    ring[size++ % count] = row;
    checkHeld(method, ring.length);
  }
  const [start, end] = rangeIn(BigInt(size));
  for (let i = Number(start); i < size && i < end!; i++) yield ring[i % count];
}

/** Hands out each row once `count` more have followed it. */
function* allButLast<T>(method: string, reader: Reader<T>, count: number): Generator<T> {
  const ring: T[] = [];
  for (let i = 0, row = reader.read(); row !== END; i++, row = reader.read()) {
    if (i >= count) yield ring[i % count];
    ring[i % count] = row;
    checkHeld(method, ring.length);
  }
}
