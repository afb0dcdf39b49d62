import type { MemoryBudget } from '../memory-budget';
import type { Input } from '../library';
import type { Flags } from '../options';
import { isGithubMatrix, readData } from './data';
import { parseJson } from './json-text';
import { readText } from './text';

export function loadJson(from: string, flags: Flags, budget: MemoryBudget): Input {
  const text = readText(from, flags, budget);
  let tree = parseJson(from, text, budget);
  // In data 1.0 is a number, but among jobs it is a version.
  if (isGithubMatrix(tree.value)) tree = parseJson(from, text, budget, { keepsNumerals: true });
  return readData(tree, flags);
}
