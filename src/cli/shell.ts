/** The open quotes at a point of a shell line. `unclear` follows syntax not parsed here. */
export type ShellQuoting = 'bare' | 'single' | 'double' | 'unclear';

const PLAIN = /^[\w@%+:./-]+$/;
/** Backticks, `$'…'`, arithmetic, here-documents, and any `${…}` that is more than a name. */
const UNCLEAR = /^(?:`|\$\[|\$\{(?!\w+\}))/;
const UNCLEAR_BARE = /^(?:\$'|\(\(|<<(?!<))/;

export function quotingAfter(line: string): ShellQuoting {
  let quoting: ShellQuoting = 'bare';
  for (let i = 0; i < line.length; i++) {
    const rest = line.slice(i);
    if (quoting === 'single') quoting = rest[0] === "'" ? 'bare' : quoting;
    else if (rest[0] === '\\') i++;
    else if (quoting === 'bare' && rest.startsWith('<<<')) i += 2;
    else if (UNCLEAR.test(rest)) return 'unclear';
    else if (quoting === 'double' ? rest.startsWith('$(') : UNCLEAR_BARE.test(rest))
      return 'unclear';
    else if (rest[0] === '"') quoting = quoting === 'double' ? 'bare' : 'double';
    else if (rest[0] === "'" && quoting === 'bare') quoting = 'single';
  }
  return quoting;
}

/**
 * `text` as a POSIX shell reads it back under `quoting`, or `undefined` if no quoting is safe.
 * `glued` says that even a plain word would merge with what is beside it, as in `$HOME` or `2>`.
 */
export function quoteForShell(
  text: string,
  quoting: ShellQuoting,
  glued: boolean,
): string | undefined {
  if (PLAIN.test(text) && !glued) return text;
  const escaped = text.replaceAll("'", "'\\''");
  if (quoting === 'single') return escaped;
  if (quoting === 'bare') return `'${escaped}'`;
  // Out of the double quotes and back in, since $, ` and ! are still special inside them.
  return quoting === 'double' ? `"'${escaped}'"` : undefined;
}
