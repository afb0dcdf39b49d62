import { absent } from '../../values/markers';
import { type Guard, isChosen, type Read } from '../model';
import type { Dial } from './domain';

/** The dial of an axis in an alternative. While another is chosen, its only value is `absent`. */
export class GuardedDial implements Dial {
  private isIdle = false;

  constructor(
    private readonly inner: Dial,
    private readonly guard: Guard,
    private readonly readAxis: Read,
  ) {}

  first(): boolean {
    this.isIdle = !isChosen(this.guard, this.readAxis);
    return this.isIdle || this.inner.first();
  }

  next(): boolean {
    return !this.isIdle && this.inner.next();
  }

  seek(digit: bigint): void {
    if (!this.isIdle) this.inner.seek(digit);
  }

  digit(): bigint {
    return this.isIdle ? 0n : this.inner.digit();
  }

  read(): unknown {
    return this.isIdle ? absent : this.inner.read();
  }

  label(): string | undefined {
    return this.isIdle ? undefined : this.inner.label?.();
  }

  isInvalid(): boolean {
    return !this.isIdle && this.inner.isInvalid?.() === true;
  }
}

/** Gives every callback the same array for a permutation or subset, until one modifies it. */
export class SharedArray {
  private copy: unknown[] | undefined;

  constructor(readonly items: readonly unknown[]) {}

  array(): unknown[] {
    const { copy, items } = this;
    let isIntact = copy?.length === items.length;
    for (let i = 0; isIntact && i < items.length; i++) isIntact = Object.is(copy![i], items[i]);
    return isIntact ? copy! : (this.copy = items.slice());
  }
}

/** The dial of permutations or subsets that a rule or dependent axis can see. */
export class SharedArrayDial implements Dial {
  /** Set if a dependent axis returned the shared array, so that the row has one array in both. */
  isSharedWithRow = false;
  private shared: SharedArray | undefined;

  constructor(private readonly inner: Dial) {}

  sharedArray(): unknown[] {
    return (this.shared ??= new SharedArray(this.inner.read() as unknown[])).array();
  }

  first(): boolean {
    return this.#forgetArray().first();
  }

  next(): boolean {
    return this.#forgetArray().next();
  }

  seek(digit: bigint): void {
    this.#forgetArray().seek(digit);
  }

  digit(): bigint {
    return this.inner.digit();
  }

  read(): unknown {
    return this.isSharedWithRow ? this.sharedArray() : this.inner.read();
  }

  #forgetArray(): Dial {
    this.shared = undefined;
    this.isSharedWithRow = false;
    return this.inner;
  }
}
