import { createRequire } from 'node:module';
import type * as Os from 'node:os';
import type * as V8 from 'node:v8';

export const MB = 2 ** 20;

// These modules are slow to load, and a command that reads no file does not need them.
const require = createRequire(import.meta.url);

/** The bytes that long-lived objects may take before the process aborts. */
export function heapSize(): number {
  const flags = `${process.env.NODE_OPTIONS ?? ''} ${process.execArgv.join(' ')}`;
  if (process.versions.bun) {
    // Bun's heap has no fixed size, and the limit that it reports changes as the heap grows.
    const usual = Math.min(4096 * MB, (require('node:os') as typeof Os).totalmem() / 2);
    return sizeFlag(flags, 'old') ?? usual;
  }
  const limit = (require('node:v8') as typeof V8).getHeapStatistics().heap_size_limit;
  return oldSpaceSize(limit, flags, parseInt(process.versions.v8));
}

/** V8 reports one limit for its old and young objects together. This takes out the young ones. */
export function oldSpaceSize(limit: number, flags: string, v8Version: number): number {
  const isShare = /--max.old.space.size.percentage/.test(flags);
  const asked = isShare ? undefined : sizeFlag(flags, 'old');
  if (asked && asked < limit) return asked;
  // Young objects get three semi-spaces. Their default size is less on a machine with less memory.
  const largest = (v8Version >= 13 ? 192 : 48) * MB;
  const usual = isShare ? largest : Math.min(largest, Math.max(48 * MB, limit / 5));
  const semiSpace = sizeFlag(flags, 'semi');
  return Math.max(limit - (semiSpace ? 3 * semiSpace : usual), limit / 4);
}

/** `--max-old-space-size=512` in bytes. V8 also takes `_` for `-`, and obeys the last one given. */
function sizeFlag(flags: string, space: 'old' | 'semi'): number | undefined {
  const given = [...flags.matchAll(new RegExp(`--max.${space}.space.size[= ]"?(\\d+)`, 'g'))];
  return Number(given.at(-1)?.[1]) * MB || undefined;
}
