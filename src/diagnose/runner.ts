import { callbackFailed } from '../support/errors';
import { type RowMaker, snapshotOf } from './row-maker';
import { isAbort } from './thrown';
import type { TestOutcome, Runner } from './trials';
import type { DiagnoseOptions } from './types';

interface Limits {
  readonly concurrency: number;
  readonly maxRuns: () => number;
  readonly signal: DiagnoseOptions['signal'];
  readonly onRun: (runs: number, failures: number) => unknown;
}

/** Milliseconds between yields to the event loop. Less notices an abort sooner, but is slower. */
const TURN_INTERVAL = 20;

/**
 * Runs rows through a user's test. Rows start in order and their outcomes keep that order, so
 * concurrency changes only the time taken. A batch settles only when all its runs have ended.
 */
export function runnerOf(test: (row: unknown) => unknown, rows: RowMaker, limits: Limits): Runner {
  const { concurrency, maxRuns, signal, onRun } = limits;
  let started = 0;
  let ended = 0;
  let failures = 0;
  let lastTurn = Date.now();

  const runOne = async (cells: Int32Array): Promise<TestOutcome> => {
    started++;
    let outcome = await attempt(test, rows.build(cells));
    if (typeof outcome === 'object' && signal?.aborted && isAbort(outcome.error, signal.reason)) {
      outcome = 'aborted';
    }
    try {
      await onRun(++ended, typeof outcome === 'object' ? ++failures : failures);
    } catch (thrown) {
      throw callbackFailed('onProgress', 'while diagnosing', thrown);
    }
    if (signal && Date.now() - lastTurn > TURN_INTERVAL) {
      await nextTurn();
      lastTurn = Date.now();
    }
    return outcome;
  };

  return async (batch) => {
    const outcomes: TestOutcome[] = [];
    const errors: unknown[] = [];
    let next = 0;
    const work = async (): Promise<void> => {
      while (
        next < batch.length &&
        started < maxRuns() &&
        !signal?.aborted &&
        errors.length === 0
      ) {
        const index = next++;
        try {
          outcomes[index] = await runOne(batch[index]);
        } catch (thrown) {
          errors.push(thrown);
        }
      }
    };
    await Promise.all(Array.from({ length: Math.min(concurrency, batch.length) }, work));
    if (errors.length > 0) throw errors[0];
    return outcomes;
  };
}

async function attempt(test: (row: unknown) => unknown, row: unknown): Promise<TestOutcome> {
  const given = { row, before: snapshotOf(row) };
  try {
    return (await test(row)) === false ? { ...given, threw: false, error: undefined } : 'passed';
  } catch (error) {
    return { ...given, threw: true, error };
  }
}

/** Lets a signal's timer fire between synchronous tests. Fake timers would block `setTimeout`. */
async function nextTurn(): Promise<void> {
  if (typeof MessageChannel !== 'function') return;
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.addEventListener('message', resolve);
    port1.start();
    port2.postMessage(null);
  });
  port1.close();
}
