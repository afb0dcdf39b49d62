import { isRecord } from '../../../values/checks';
import { show } from '../../../values/show';
import { usageError } from '../../usage-error';
import type { Tree } from '../tree';
import { hasExpression } from './compare';
import { checkNoExpression } from './entries';

type Mapping = Record<string, unknown>;

const STRATEGY_KEYS = ['matrix', 'fail-fast', 'max-parallel'];

/** A whole workflow, or a part cut from one: jobs under their ids, a job, or its strategy. */
export function isWorkflow(file: Mapping): boolean {
  if (jobsOf(file) || isRecord(file.strategy)) return true;
  return isRecord(file.matrix) && Object.keys(file).every((key) => STRATEGY_KEYS.includes(key));
}

function jobsOf(file: Mapping): Mapping | undefined {
  if (isRecord(file.jobs)) return file.jobs;
  // The `env` or `with` of a single job may have a key named `strategy`.
  return !hasMatrix(file) && Object.values(file).some(hasMatrix) ? file : undefined;
}

/** The matrix of the job `wanted`, or else of the only job that has one. */
export function matrixOfWorkflow(
  tree: Tree,
  workflow: Mapping,
  wanted: string | undefined,
): { matrix: Mapping; job?: string } {
  const jobs = jobsOf(workflow);
  if (!jobs) {
    return { matrix: isRecord(workflow.matrix) ? workflow.matrix : matrixOfJob(tree, workflow) };
  }
  const all = tree.namesIn(jobs);
  const ids = all.filter((id) => hasMatrix(jobs[id]));
  if (ids.length === 0) throw usageError(`no job of ${tree.from} has a strategy.matrix.`);
  const job = wanted ?? (ids.length === 1 ? ids[0] : undefined);
  if (job !== undefined && ids.includes(job)) {
    return { matrix: matrixOfJob(tree, jobs[job] as Mapping), job };
  }
  const problem =
    job === undefined
      ? `${tree.from} has several matrices`
      : all.includes(job)
        ? `the job ${show(job)} of ${tree.from} has no matrix`
        : `${tree.from} has no job ${show(job)}`;
  throw usageError(`${problem}. Give --job one of: ${ids.join(', ')}.`);
}

function hasMatrix(job: unknown): boolean {
  if (!isRecord(job)) return false;
  const { strategy } = job;
  return isRecord(strategy) ? 'matrix' in strategy : hasExpression(strategy);
}

function matrixOfJob(tree: Tree, job: Mapping): Mapping {
  return mappingAt(tree, mappingAt(tree, job, 'strategy'), 'matrix');
}

function mappingAt(tree: Tree, holder: Mapping, name: string): Mapping {
  const value = holder[name];
  if (isRecord(value)) return value;
  checkNoExpression(tree, holder, name);
  throw tree.faultAtKey(holder, name, `${show(name)} must be a mapping, but is ${show(value)}.`);
}
