import { isRecord } from '../../values/checks';
import { show } from '../../values/show';
import { checkNameCount } from '../memory-budget';
import type { Input } from '../library';
import type { Flags } from '../options';
import { usageError } from '../usage-error';
import { checkNoSchema, warnOfInnerMatrix } from './foreign';
import { checkNoExpression, type ListedAxis } from './github/entries';
import { readJobs } from './github/jobs';
import { isWorkflow, matrixOfWorkflow } from './github/workflow';
import type { Tree } from './tree';

const ENTRY_LISTS = ['include', 'exclude'];

/** What a JSON or YAML file holds: records, axes, a GitHub Actions matrix, or a whole workflow. */
export function readData(tree: Tree, flags: Flags): Input {
  const { from, value, warnings } = tree;
  if (Array.isArray(value) && value.every(isRecord)) {
    warnOfInnerMatrix(tree, value);
    return { from, records: value, columns: value.length > 0 ? tree.namesIn(value) : [], warnings };
  }
  if (!isRecord(value)) {
    const example = '{ "os": ["linux", "mac"] }';
    throw usageError(
      `${from} must hold an object of arrays, such as ${example}, not ${show(value)}.`,
    );
  }
  const found = isWorkflow(value) ? matrixOfWorkflow(tree, value, flags.job) : undefined;
  if (!found) checkNoSchema(tree, value);
  const matrix = found?.matrix ?? value;
  const lists = ENTRY_LISTS.filter((name) => (found ? name in matrix : holdsEntries(matrix[name])));
  const axes = tree
    .namesIn(matrix)
    // The address of a schema is for the editor.
    .filter((name) => !lists.includes(name) && (name !== '$schema' || Array.isArray(matrix[name])))
    .map((name) => axisOf(tree, matrix, name));
  checkNameCount(from, axes.length);
  if (!found)
    warnOfInnerMatrix(
      tree,
      axes.map(([, values]) => values),
    );
  if (!found && lists.length === 0) {
    if (axes.length === 0) throw usageError(`${from} holds no axes.`);
    return { from, axes, warnings };
  }
  return { ...readJobs(tree, matrix, axes, lists, !!found, flags), job: found?.job, warnings };
}

export function isGithubMatrix(value: unknown): boolean {
  if (!isRecord(value)) return false;
  return isWorkflow(value) || ENTRY_LISTS.some((name) => holdsEntries(value[name]));
}

/** Outside a workflow, a list of plain values is an axis, whatever its name. */
function holdsEntries(list: unknown): boolean {
  return list === null || (Array.isArray(list) && (list.length === 0 || list.some(isRecord)));
}

function axisOf(tree: Tree, matrix: Record<string, unknown>, name: string): ListedAxis {
  const values = matrix[name];
  if (Array.isArray(values)) return [name, values];
  checkNoExpression(tree, matrix, name);
  const problem = `${show(name)} must be an array, but is ${show(values)}. Put it in [ ].`;
  throw tree.faultAtKey(matrix, name, problem);
}
