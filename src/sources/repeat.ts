import { rewindable } from './cache';
import { pairCallback, type RowFn } from './callbacks';
import { derive } from './derive';
import { convertRows, selectRows } from './feeds';
import { toBound } from './integers';
import { END, Reader } from './reader';
import { measureFully } from './size';
import type { Feed, Source } from './source';
import { Stepper } from './stepper';

type LapFn<T, U> = (value: T, lap: number) => U;

/** `repeat`, and with a `count` of `Infinity`, `cycle`. */
export function repeat<T, U>(
  method: string,
  feed: Feed<T>,
  count: unknown,
  fn?: LapFn<T, U>,
): Feed<T> | Feed<U> {
  const laps = toBound(method, 'count', count, 0);
  if (fn === undefined) {
    return selectRows(feed, (source) => repeatSource(method, source, laps, () => (row) => row));
  }
  const guarded = pairCallback(method, fn);
  return convertRows<T, U>(feed, (source, onElements) =>
    repeatSource(method, source, laps, (lap) => onElements((row, at) => guarded(row, lap, at))),
  );
}

function repeatSource<T, U>(
  method: string,
  source: Source<T>,
  laps: bigint | undefined,
  fnFor: (lap: number) => RowFn<T, U>,
): Source<U> {
  const open = (): Stepper<U> => {
    const only = laps === 1n ? new Reader(source) : undefined;
    const { reader, held } = only ? { reader: only, held: only } : rewindable(method, source);
    let lap = 0n;
    let fn = fnFor(0);
    let isOver = laps === 0n;
    const enter = (next: bigint): void => {
      lap = next;
      fn = fnFor(Number(lap));
      isOver = laps !== undefined && lap >= laps;
    };
    return new Stepper(
      [held],
      () => {
        while (!isOver) {
          const row = reader.read();
          if (row !== END) return fn(row, reader.last);
          // A lap with no rows ends them all, or a cycle of nothing would hang.
          if (reader.position === 0n) break;
          enter(lap + 1n);
          reader.rewind();
        }
        return END;
      },
      (position) => {
        const size = measureFully(source, position + 1n) || 1n;
        enter(position / size);
        reader.seek(position % size);
      },
    );
  };
  if (laps === undefined) return derive([source], { open, endless: true });
  return derive([source], {
    open,
    size: (measure, cap) => laps && laps * measure(source, cap),
    seeks: true,
    endless: laps > 0n && source.endless === true,
  });
}
