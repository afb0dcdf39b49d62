// Alternates between covering and explaining. It finds a cause for each failure, and then covers
// the combinations that only failing rows have shown, with rows that avoid the causes. It ends when
// every failing row holds a cause, every other combination is in a passing row, and a last
// challenge refutes no cause. Look up: minimal failure-causing schemas.

import { cover, type IntegerModel, OPEN } from '../cover';
import { holdsPartial } from '../cover/cells';
import { Random, type Seed } from '../support/random';
import { challengeAll, type ListLookUp } from './challenge';
import { confirm } from './confirm';
import { type Finding, isolate } from './isolate';
import { assignedAxes } from './partial-rows';
import { invalidAxis, Region } from './region';
import { SearchStopped, type Trial, type Trials } from './trials';
import { minimise, withValidChoices } from './minimise';

export class CauseSearch {
  findings: Finding[] = [];
  private readonly random: Random;

  constructor(
    readonly model: IntegerModel,
    readonly trials: Trials,
    private readonly seed: Seed,
    private readonly listAt: ListLookUp = () => undefined,
  ) {
    this.random = new Random('diagnose', seed);
  }

  /** Resolves to false if `maxRuns` or the signal ended the search early. */
  async run(first: readonly Int32Array[]): Promise<boolean> {
    try {
      let rows = first;
      do {
        await this.trials.run(rows, 'cover');
        do {
          for (let next; (next = this.#nextToExplain());) await this.explain(next);
        } while (await this.#recheckIfFlaky());
        rows = this.#coverAvoidingCauses();
      } while (rows.length > 0 || (await this.#refuteAny()));
      return true;
    } catch (thrown) {
      if (!(thrown instanceof SearchStopped)) throw thrown;
      this.#dropRefuted();
      return false;
    }
  }

  get unexplained(): Trial[] {
    return this.trials.failing.filter(
      ({ cells }) => !this.findings.some(({ cause }) => holdsPartial(cells, cause)),
    );
  }

  /** The rows that hold no cause except `cause`, and no invalid value that `row` lacks. */
  regionOf({ cause, row }: { cause?: Int32Array; row: Int32Array }): Region {
    return new Region(this.model, this.trials, this.#causesExcept(cause), row);
  }

  #causesExcept(cause?: Int32Array): Int32Array[] {
    return this.findings.map((finding) => finding.cause).filter((other) => other !== cause);
  }

  /**
   * Valid rows must go first. Their causes may explain invalid rows too, and `isolate` gives up on
   * an invalid row when it meets a failing valid one, so the search would never end.
   */
  #nextToExplain(): Trial | undefined {
    const { unexplained, model } = this;
    return unexplained.find(({ cells }) => invalidAxis(model, cells) === OPEN) ?? unexplained[0];
  }

  private async explain(failing: Trial): Promise<void> {
    const { random } = this;
    const region = this.regionOf({ row: failing.cells });
    const found = await isolate(region, failing, random);
    if (!found) return;
    const { row } = found;
    const minimal = await minimise(region, found, random);
    const cause = await withValidChoices(region, { cause: minimal, row }, random);
    const explained = this.trials.failing.filter(({ cells }) => holdsPartial(cells, cause));
    const overlapping = this.findings.filter((older) =>
      explained.some(({ cells }) => holdsPartial(cells, older.cause)),
    );
    this.findings.push({ cause, row });
    await this.review(overlapping);
  }

  /** Drops older causes that a new one makes redundant, or whose evidence it explains away. */
  private async review(older: Finding[]): Promise<void> {
    const drop = (finding: Finding): void => {
      this.findings = this.findings.filter((other) => other !== finding);
    };
    const length = ({ cause }: Finding): number => assignedAxes(cause).length;
    for (const finding of older.sort((a, b) => length(b) - length(a))) {
      const unclaimed = new Region(this.model, this.trials, this.#causesExcept(finding.cause));
      if (!unclaimed.solver.allows(finding.cause)) drop(finding);
    }
    for (const finding of older.filter((each) => this.findings.includes(each))) {
      if (!(await confirm(this.regionOf(finding), finding.cause, this.random))) drop(finding);
    }
  }

  /** A flaky test needs more proof, so this reruns each cause's row. True if one of them passes. */
  async #recheckIfFlaky(): Promise<boolean> {
    const { trials } = this;
    if (trials.flaky.length === 0) return false;
    for (const finding of this.findings) {
      if (await trials.keepsFailing(trials.of(finding.row)!)) continue;
      this.#dropRefuted();
      return true;
    }
    return false;
  }

  /** Tests the causes once more, now that all are known. True if a row with one of them passes. */
  async #refuteAny(): Promise<boolean> {
    const { random, listAt } = this;
    const suspects = this.findings.map((each) => ({ ...each, region: this.regionOf(each) }));
    // A cause that has since been dropped may have kept some rows out of the earlier checks.
    for (const { region, cause } of suspects) await confirm(region, cause, random);
    if (this.#dropRefuted()) return true;
    await challengeAll(suspects, listAt, random);
    return this.#dropRefuted();
  }

  /** Drops the causes that a passing row holds. True if there were any. */
  #dropRefuted(): boolean {
    const before = this.findings.length;
    this.findings = this.findings.filter(
      (finding) => this.regionOf(finding).passing(finding.cause).length === 0,
    );
    return this.findings.length < before;
  }

  #coverAvoidingCauses(): Int32Array[] {
    const { model, seed, trials } = this;
    if (trials.failing.length === 0) return [];
    const shown = trials.passing.map(({ cells }) => cells);
    const forbidden = this.#causesExcept();
    return cover({ ...model, groups: [], include: [], seed, effort: 'fast', forbidden, shown });
  }
}
