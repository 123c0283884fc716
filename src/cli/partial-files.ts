/** Temporary file names for outputs in progress: `.NAME.partial-SYSTEM-PID-RANDOM`. */

import { readdirSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { getErrorCode } from './system';

const PARTIAL_MARKER = '.partial-';
/** Keeps the complete file name within the 255-byte limit. */
const MAX_STEM_LENGTH = 60;

let systemId: string | undefined;

/**
 * Identifies this process's PID namespace (or host), because a PID is not valid on another host or in another
 * container.
 */
function getSystemId(): string {
  try {
    const bootId = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').replace(/\W/g, '').slice(0, 12);
    return `k${bootId}n${readlinkSync('/proc/self/ns/pid').replace(/\D/g, '')}`;
  } catch {
    const host = process.getBuiltinModule('node:os').hostname();
    return `h${process.getBuiltinModule('node:crypto').createHash('sha256').update(host).digest('hex').slice(0, 16)}`;
  }
}

/**
 * Returns a new temporary path in the directory of `target`, and removes stale ones left for `target` by killed runs on
 * this system.
 */
export function createPartialPath(target: string): string {
  systemId ??= getSystemId();
  const prefix = `.${basename(target).slice(0, MAX_STEM_LENGTH)}${PARTIAL_MARKER}${systemId}-`;
  removeStalePartials(dirname(target), prefix);
  return join(dirname(target), `${prefix}${process.pid}-${Math.random().toString(36).slice(2, 8)}`);
}

/** Cache of directory listings, because a run may write thousands of files into one directory. */
const directoryListings = new Map<string, string[]>();

/** Removes the files starting with `prefix` whose process has exited. Errors are ignored, as cleanup is optional. */
function removeStalePartials(directory: string, prefix: string): void {
  try {
    const names =
      directoryListings.get(directory) ?? readdirSync(directory).filter((name) => name.includes(PARTIAL_MARKER));
    directoryListings.set(directory, names);
    for (const name of names) {
      const isStale = name.startsWith(prefix) && !isRunning(Number.parseInt(name.slice(prefix.length), 10));
      if (isStale) rmSync(join(directory, name), { force: true });
    }
  } catch {}
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return getErrorCode(error) !== 'ESRCH';
  }
}
