import { CombinatorError } from '../../support/errors';
import { atMost, formatCount, MAX_HELD } from '../../support/limits';
import { isInvalid } from '../../values/invalid';
import { asInputFailure } from '../callback-failure';
import { type Dial, type Domain } from './domain';

export const TOO_MANY = BigInt(MAX_HELD + 1);

/** What a source of rows can tell of its size. */
type Measurable = {
  readonly endless?: boolean;
  knownSize?(cap: bigint): bigint | undefined;
} & ({ readonly seekable?: false } | { readonly seekable: true; size(cap?: bigint): bigint });

/** An iterable that is pulled once, as far as needed, and replayed from memory. */
export class ReplayDomain implements Domain {
  readonly values: unknown[] = [];
  private iterator: Iterator<unknown> | undefined;
  private drained = false;
  private failure: unknown;

  /** Rows have a `source`, which may tell their size without being pulled. */
  constructor(
    private readonly what: string,
    private readonly iterable: Iterable<unknown>,
    private readonly source?: Measurable,
  ) {}

  get knownSize(): bigint | undefined {
    if (this.drained) return BigInt(this.values.length);
    const size = this.source?.seekable ? this.source.knownSize?.(TOO_MANY) : undefined;
    return size === TOO_MANY ? undefined : size;
  }

  size(cap?: bigint): bigint {
    const { source } = this;
    if (source?.endless && cap === undefined) throw tooManyValues(this.what);
    if (source?.seekable && !this.drained) return source.size(cap);
    this.has(cap === undefined ? Infinity : Number(cap) - 1);
    return atMost(BigInt(this.values.length), cap);
  }

  dial(): Dial {
    return new ReplayDial(this);
  }

  /** Whether there is a value at `index`. It reads the iterable that far. */
  has(index: number): boolean {
    while (index >= this.values.length && !this.drained) {
      // A generator that has thrown looks finished, which would pass for a shorter axis.
      if (this.failure) throw this.failure;
      this.#pull();
    }
    return index < this.values.length;
  }

  #pull(): void {
    try {
      const result = (this.iterator ??= this.iterable[Symbol.iterator]()).next();
      if (result.done) this.drained = true;
      else if (isInvalid(result.value)) this.failure = misplacedInvalid(this.what);
      else if (this.values.length < MAX_HELD) this.values.push(result.value);
      else this.failure = tooManyValues(this.what);
    } catch (thrown) {
      this.failure = asInputFailure(`The values of ${this.what}`, thrown);
    }
  }
}

export function tooManyValues(what: string): CombinatorError {
  return new CombinatorError(
    'TOO_LARGE',
    `${what} has more than ${formatCount(MAX_HELD)} values, the most that an axis keeps. ` +
      'If it never ends, read the matrix with take(n); for a long run of integers, use sequence().',
  );
}

export function misplacedInvalid(what: string): CombinatorError {
  return new CombinatorError(
    'INVALID_ARGUMENT',
    `${what}: invalid() can only mark a value in an array, a Set or labelled() given to set().`,
  );
}

export function checkUnmarked(what: string, value: unknown): void {
  if (isInvalid(value)) throw misplacedInvalid(what);
}

class ReplayDial implements Dial {
  private index = 0;

  constructor(private readonly domain: ReplayDomain) {}

  first(): boolean {
    return this.domain.has((this.index = 0));
  }

  next(): boolean {
    return this.domain.has(++this.index);
  }

  seek(digit: bigint): void {
    this.domain.has((this.index = Number(digit)));
  }

  digit(): bigint {
    return BigInt(this.index);
  }

  read(): unknown {
    return this.domain.values[this.index];
  }
}
