import { rmSync } from 'node:fs';

// While temporary files exist, listens for exit and for signals, so as to delete them first.

const SIGNALS: readonly NodeJS.Signals[] =
  process.platform === 'win32'
    ? ['SIGINT', 'SIGTERM', 'SIGHUP']
    : ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

const temporaryFiles = new Set<string>();

export function track(path: string): void {
  if (temporaryFiles.size === 0) {
    process.on('exit', removeAll);
    for (const signal of SIGNALS) listen(signal);
  }
  temporaryFiles.add(path);
}

export function untrack(path: string): void {
  if (!temporaryFiles.delete(path) || temporaryFiles.size > 0) return;
  process.off('exit', removeAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

export function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The failure that led here is the one to report.
  }
  untrack(path);
}

function removeAll(): void {
  for (const path of temporaryFiles) remove(path);
}

function listen(signal: NodeJS.Signals): void {
  if (!process.listeners(signal).includes(onSignal)) process.prependListener(signal, onSignal);
}

function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return deferToOtherListeners(signal);
  removeAll();
  process.kill(process.pid, signal);
}

/**
 * The program handles this signal, and may want the write to finish. But some handlers act only if
 * they are the sole listener, by removing themselves and raising the signal again. So our listener
 * is removed while they run, and added again in time for that second signal.
 */
function deferToOtherListeners(signal: NodeJS.Signals): void {
  const comeBack = (event: string | symbol): void => {
    if (event === signal && temporaryFiles.size > 0) listen(signal);
  };
  process.off(signal, onSignal);
  process.on('removeListener', comeBack);
  process.nextTick(() => {
    process.off('removeListener', comeBack);
    comeBack(signal);
  });
}
