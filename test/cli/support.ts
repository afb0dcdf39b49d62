import { parseArguments } from '../../src/cli/options';
import { choose } from '../../src/cli/choose';

/** What the command selects for these arguments. */
export async function chosen(...argv) {
  const { given, flags } = parseArguments(argv);
  return choose(given, flags);
}

export const rowsOf = async (...argv) => (await chosen(...argv)).rows.toArray();
export const countOf = async (...argv) => (await chosen(...argv)).rows.count();
export const warningsOf = async (...argv) => (await chosen(...argv)).warnings;
