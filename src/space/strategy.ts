/**
 * The thresholds at which a space with rules changes its method. Every method gives the same
 * answers, and the tests set these to force each in turn.
 */
export const strategy = {
  /** Up to this many combinations, no call of a rule is skipped, so every throw is reported. */
  strictUpTo: 1024n,
  /** Up to this many, a walk is tried before the analysis, which costs more to set up. */
  walkedUpTo: 20_000n,
  /**
   * Up to this many keys, a watched callback's argument has a getter for each. Above it, the keys
   * are inherited unless the callback lists them. That is quicker, but a callback that keeps its
   * argument finds no keys on it later.
   */
  maxGetters: 250,
  /**
   * A dependent axis is watched after this many calls, and its list reused if that saves as many.
   * Lowering it reuses more lists, and spends more on watched calls.
   */
  minListUses: 64,
  /**
   * A rule is traced by sweeps (plan/sweep.ts) where it reads this many combinations. Lowering it
   * saves time, but a swept argument that is kept lists no keys.
   */
  minSweptCombinations: 20_000,
  /** On an axis with fewer values than this, a sweep costs more to set up than it saves. */
  minSweptValues: 8,
  /** Steps for each callback. Raising it avoids some RULE_TOO_WIDE errors, and delays the rest. */
  tracingSteps: 4_000_000,
  /** The steps for mending a row before asking the counter, which is slow to start but thorough. */
  mendingSteps: 300_000,
  /**
   * The work, about a second's, that a walk gets however long it looks, since the rest may be
   * skipped quickly. Raising this avoids some RULE_TOO_WIDE errors, and delays the rest.
   */
  alwaysWalked: 60_000_000,
};
