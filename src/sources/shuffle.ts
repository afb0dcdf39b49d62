// Users' snapshots depend on these orders: no change may alter what a seed gives.
import { checkOptions, checkSeed } from '../values/checks';
import { atMost } from '../support/limits';
import { DEFAULT_SEED, Random, type Seed } from '../support/random';
import { collect, each } from './collect';
import { derive, sameSize } from './derive';
import { selectRows } from './feeds';
import { toBig } from './integers';
import { permutation } from './permutation';
import { walkPositions } from './pick';
import { checkFinite, checkHeld } from './size';
import type { Feed, Pass, Seekable, Source } from './source';
import { arraySource } from './iterables';

interface ShuffleOptions {
  readonly seed?: Seed | undefined;
}

function seedOf(method: string, options: ShuffleOptions | undefined): Seed {
  checkOptions(method, options, ['seed']);
  checkSeed(method, options?.seed);
  return options?.seed ?? DEFAULT_SEED;
}

export function shuffle<T>(feed: Feed<T>, options?: ShuffleOptions): Feed<T> {
  const seed = seedOf('shuffle', options);
  checkFinite('shuffle', feed.source);
  return selectRows(feed, (source) =>
    derive([source], {
      open() {
        const rows = source.seekable ? source : arraySource(collect('shuffle', source));
        const size = rows.size();
        const permute = permutation(size, new Random('shuffle', seed));
        return walkPositions(rows, (position) => (position < size ? permute(position) : undefined));
      },
      size: sameSize(source),
      seeks: true,
    }),
  );
}

export function sample<T>(feed: Feed<T>, size: unknown, options?: ShuffleOptions): Feed<T> {
  const count = toBig('sample', 'count', size, 0);
  const seed = seedOf('sample', options);
  checkFinite('sample', feed.source);
  return selectRows(feed, (source) =>
    derive([source], {
      open() {
        const random = new Random('sample', seed);
        return source.seekable
          ? sampleBySeeking(source, count, random)
          : arraySource(reservoir(source, Number(count), random)).open();
      },
      size: (measure, cap) => measure(source, atMost(count, cap)),
      seeks: true,
    }),
  );
}

/** Floyd's algorithm: one draw for each position, whatever the size. */
function sampleBySeeking<T>(source: Seekable<T>, count: bigint, random: Random): Pass<T> {
  const size = source.size();
  if (count >= size) return source.open();
  checkHeld('sample', count);
  const drawn = new Set<bigint>();
  for (let last = size - count; last < size; last++) {
    const position = random.bigBelow(last + 1n);
    drawn.add(drawn.has(position) ? last : position);
  }
  const positions = [...drawn].sort((a, b) => (a < b ? -1 : 1));
  return walkPositions(source, (position) => positions[Number(position)]);
}

function reservoir<T>(source: Source<T>, count: number, random: Random): T[] {
  const held: { row: T; index: number }[] = [];
  each('sample', source, (row, index) => {
    let place = index;
    if (index < count) checkHeld('sample', index + 1);
    else if (index < 2 ** 32) place = random.below(index + 1);
    else place = Number(random.bigBelow(BigInt(index + 1)));
    if (place < count) held[place] = { row, index };
  });
  return held.sort((a, b) => a.index - b.index).map(({ row }) => row);
}
