import { atMost } from '../support/limits';
import { once } from '../support/once';
import type { Chooser, Model, Space } from './model';
import { walkerFor } from './ruled-space';

/** Some of a model's allowed combinations, in any order. */
export interface CombinationList {
  readonly length: number;
  at(index: number): readonly bigint[] | undefined;
}

/** A space of listed combinations, such as a cover. The list is made at first need. */
export class ListedSpace implements Space {
  private readonly combinations: () => CombinationList;

  constructor(
    private readonly model: Model,
    make: () => CombinationList,
  ) {
    this.combinations = once(make);
  }

  size(cap?: bigint): bigint {
    return atMost(BigInt(this.combinations().length), cap);
  }

  knownSize(cap: bigint): bigint {
    return this.size(cap);
  }

  open(): Chooser {
    const walker = walkerFor(this.model);
    let current = 0;
    const goTo = (index: number): boolean => {
      const combinations = this.combinations();
      current = index;
      if (index < combinations.length) walker.moveTo(combinations.at(index)!);
      return index < combinations.length;
    };
    return {
      dials: walker.dials,
      moved: 0,
      get invalid() {
        return walker.invalid;
      },
      seek: (position) => goTo(Number(position)),
      next: () => goTo(current + 1),
    };
  }
}
