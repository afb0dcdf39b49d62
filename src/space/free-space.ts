import { atMost } from '../support/limits';
import { type Domain } from './domains/domain';
import type { Chooser, Space } from './model';
import { Odometer } from './odometer';

/** A space with no rules: the product of its axes. */
export class FreeSpace implements Space {
  constructor(private readonly domains: readonly Domain[]) {}

  size(cap?: bigint): bigint {
    if (this.domains.some((domain) => domain.size(1n) === 0n)) return 0n;
    return this.domains.reduce(
      (size, domain) => atMost(size * domain.size(cap), cap),
      atMost(1n, cap),
    );
  }

  knownSize(cap: bigint): bigint | undefined {
    let known = 1n;
    let lazy = false;
    for (const { knownSize } of this.domains) {
      if (knownSize === undefined) lazy = true;
      else known = atMost(known * knownSize, cap);
    }
    // If the known axes alone reach the cap, it only remains to see that no lazy axis is empty.
    if (lazy && known > 0n) return known === cap ? this.size(1n) * cap : undefined;
    return atMost(known, cap);
  }

  open(): Chooser {
    return new Odometer(this.domains);
  }
}
