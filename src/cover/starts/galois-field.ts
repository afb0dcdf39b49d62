// Finite fields (Galois fields) of prime-power order. Multiplication comes from the powers of a
// primitive element, which is found by trial.

/** Arithmetic in a finite field, as tables: `a` plus `b` is `add[a * order + b]`. */
export interface GaloisField {
  readonly order: number;
  readonly add: Uint16Array;
  readonly multiply: Uint16Array;
  readonly minusOne: number;
}

function leastFactor(n: number): number {
  let factor = 2;
  while (n % factor > 0) factor++;
  return factor;
}

/** The least prime power from `least` up: the orders that fields have. */
export function fieldOrder(least: number): number {
  for (let order = Math.max(least, 2); ; order++) {
    const prime = leastFactor(order);
    let power = prime;
    while (power < order) power *= prime;
    if (power === order) return order;
  }
}

/** An element is a polynomial over the integers modulo a prime, with one digit for each term. */
export function galoisField(order: number): GaloisField {
  const prime = leastFactor(order);
  const add = new Uint16Array(order * order);
  for (let a = 0; a < order; a++) {
    for (let b = 0; b < order; b++) {
      const higher = add[Math.floor(a / prime) * order + Math.floor(b / prime)];
      add[a * order + b] = ((a + b) % prime) + prime * higher;
    }
  }

  // Try each value for x^n, where order = prime^n, until the powers of x reach all but zero.
  let powers: number[] = [];
  for (let overflow = 1; new Set(powers).size < order - 1 || powers.at(-1) !== 1; overflow++) {
    powers = [1];
    for (let i = 1; i < order; i++) {
      const shifted = powers[i - 1] * prime;
      let power = shifted % order;
      for (let n = order; n <= shifted; n += order) power = add[overflow * order + power];
      powers.push(power);
    }
  }

  const multiply = new Uint16Array(order * order);
  for (let i = 0; i < order - 1; i++) {
    for (let j = 0; j < order - 1; j++) {
      multiply[powers[i] * order + powers[j]] = powers[(i + j) % (order - 1)];
    }
  }
  return { order, add, multiply, minusOne: prime - 1 };
}
