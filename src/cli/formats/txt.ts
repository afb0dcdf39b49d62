import type { Input } from '../library';
import type { MemoryBudget } from '../memory-budget';
import type { Flags } from '../options';
import { loadCsv } from './csv';
import { loadPict } from './pict';
import { isPictModel } from './pict/recognise';

export function loadTxt(from: string, flags: Flags, budget: MemoryBudget): Input {
  return (isPictModel(from, flags) ? loadPict : loadCsv)(from, flags, budget);
}
