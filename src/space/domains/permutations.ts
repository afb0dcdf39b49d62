import { CountedDomain, type Dial } from './domain';

/** Each ordering of `length` of the values, in lexicographic order of position. */
export class PermutationDomain extends CountedDomain {
  constructor(
    private readonly values: readonly unknown[],
    private readonly length: number,
  ) {
    super();
  }

  protected count(): bigint {
    if (this.length > this.values.length) return 0n;
    let count = 1n;
    for (let place = 0; place < this.length; place++) count *= BigInt(this.values.length - place);
    return count;
  }

  dial(): Dial {
    return new PermutationDial(this.values, this.length);
  }
}

class PermutationDial implements Dial {
  /** The chosen values, then the unchosen ones in their original order. */
  private items: unknown[] = [];
  /** For each place, the index of its value among those not used before it (the Lehmer code). */
  private picks: number[] = [];

  constructor(
    private readonly values: readonly unknown[],
    private readonly length: number,
  ) {}

  first(): boolean {
    if (this.length > this.values.length) return false;
    this.items = this.values.slice();
    this.picks = new Array<number>(this.length).fill(0);
    return true;
  }

  next(): boolean {
    const { items, picks } = this;
    const last = items.length - 1;
    for (let place = Math.min(this.length, last) - 1; place >= 0; place--) {
      const other = place + ++picks[place];
      const item = items[place];
      if (other <= last) {
        items[place] = items[other];
        items[other] = item;
        return true;
      }
      for (let i = place; i < last; i++) items[i] = items[i + 1];
      items[last] = item;
      picks[place] = 0;
    }
    return false;
  }

  seek(digit: bigint): void {
    this.first();
    const { items, picks } = this;
    for (let place = this.length - 1; place >= 0; place--) {
      const left = BigInt(items.length - place);
      picks[place] = Number(digit % left);
      digit /= left;
    }
    picks.forEach((pick, place) => items.splice(place, 0, items.splice(place + pick, 1)[0]));
  }

  digit(): bigint {
    const count = this.values.length;
    return this.picks.reduce((sum, pick, place) => sum * BigInt(count - place) + BigInt(pick), 0n);
  }

  read(): unknown[] {
    return this.length === this.items.length
      ? this.items.slice()
      : this.items.slice(0, this.length);
  }
}
