import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Builds a commit inside `folder`, and returns the root of that checkout. It gets today's `test`
 * folder, so the same benchmarks run there, and the package's name leads them to the older build.
 */
export function buildCommit(commit, folder) {
  const lookUp = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${commit}^{commit}`];
  const hash = spawnSync('git', lookUp, { cwd: root, encoding: 'utf8' }).stdout?.trim();
  if (!hash) {
    console.error(`--against: git knows no commit "${commit}".`);
    process.exit(2);
  }
  console.log(`Building ${commit}...`);
  const checkout = join(folder, 'checkout');
  execFileSync('git', ['clone', '--quiet', '--shared', '--no-checkout', root, checkout]);
  execFileSync('git', ['checkout', '--quiet', hash], { cwd: checkout });
  // It installs the commit's own dependencies, and its `prepare` script builds.
  execSync('npm ci --no-audit --no-fund', { cwd: checkout, stdio: 'pipe' });
  rmSync(join(checkout, 'test'), { recursive: true, force: true });
  cpSync(join(root, 'test'), join(checkout, 'test'), { recursive: true });
  // A peer that only today's benchmarks use is found one folder up.
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return checkout;
}
