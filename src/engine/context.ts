import { CombinatorError } from '../support/errors';
import { formatCount, MAX_SAFE } from '../support/limits';
import type { Field } from '../plan/plan';
import { isCached } from '../plan/scope';
import { DEFAULT_SEED, Random, type Seed } from '../support/random';

/** Where a pass started or last sought. A row's position is `base` plus its offset from there. */
export interface Origin {
  /** The counter behind `ctx.uniqueId`. It carries on across seeks. */
  readonly ids: { last: number };
  readonly base: bigint;
}

/** A lambda's second argument. Nothing in it is worked out before it is read. */
export class RowContext {
  readonly #origin: Origin;
  readonly #offset: number;
  readonly #field: Field;
  readonly #invalid: string | undefined;
  #random: (() => number) | undefined;

  constructor(origin: Origin, offset: number, field: Field, invalid: string | undefined) {
    this.#invalid = invalid;
    this.#origin = origin;
    this.#offset = offset;
    this.#field = field;
  }

  /** A cached row is the same under every outer row, so it knows only of its own slots. */
  get invalid(): string | undefined {
    let { owner } = this.#field.block;
    while (owner && !isCached(owner)) ({ owner } = owner.block);
    return !owner || this.#invalid?.startsWith(`${owner.path}.`) ? this.#invalid : undefined;
  }

  get uniqueId(): number {
    return ++this.#origin.ids.last;
  }

  get index(): number {
    const position = this.#position();
    if (position <= MAX_SAFE) return Number(position);
    throw new CombinatorError(
      'TOO_LARGE',
      `ctx.index is ${formatCount(position)}, beyond the largest exact number. ` +
        'Use ctx.seed, ctx.random() or ctx.uniqueId, which work at any position.',
    );
  }

  get seed(): number {
    return this.#stream('seed').uint32();
  }

  /** A getter, so that it can be destructured or handed on. */
  get random(): () => number {
    if (!this.#random) {
      const stream = this.#stream('random');
      this.#random = () => stream.float();
    }
    return this.#random;
  }

  #position(): bigint {
    return this.#origin.base + BigInt(this.#offset);
  }

  /** Seeded by the slot's name, not its index, so adding a slot changes no other's numbers. */
  #stream(use: string): Random {
    const parts: Seed[] = [];
    for (let field: Field | undefined = this.#field; field; field = field.block.owner) {
      parts.push(field.name, field.block.layout.options.seed ?? DEFAULT_SEED);
    }
    return new Random(use, this.#position(), ...parts);
  }
}
