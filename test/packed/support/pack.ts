import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const inputs = [
  'src',
  'docs',
  'package.json',
  'tsconfig.json',
  'tsup.config.ts',
  'README.md',
  'LICENSE',
];

/** Packs a copy of the working tree, so that a stale or half-written `dist` is never tested. */
export default function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'data-combinator-'));
  const copy = join(folder, 'package');
  for (const input of inputs) cpSync(input, join(copy, input), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  execFileSync('npm', ['pack', '--loglevel=error', '--pack-destination', folder], { cwd: copy });
  const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  provide('tarball', join(folder, tarball));
  return () => rmSync(folder, { recursive: true, force: true });
}
