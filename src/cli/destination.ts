/** Output destinations. A regular file is spooled, then moved to a hidden temporary file and renamed atomically. */

import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { createPartialPath } from './partial-files';
import { SpooledContent } from './spool';
import { getErrorCode, STDERR, STDOUT, writeFully } from './system';

export interface Destination {
  write(data: Uint8Array): void;
  /** Finishes writing, so that ENOSPC is raised here and not in `publish`. With `durable`, calls fsync too. */
  stage(durable: boolean): void;
  publish(): void;
  discard(): void;
}

const STANDARD_STREAMS: Record<string, number> = { '-': STDOUT, '/dev/stdout': STDOUT, '/dev/stderr': STDERR };

export const isStandardOutput = (path: string): boolean => path === '-' || path === '/dev/stdout';

/** Whether `path` is a device or pipe, which is written directly and cannot be replaced by rename. */
export function isStream(path: string): boolean {
  if (Object.hasOwn(STANDARD_STREAMS, path) || /^\/(dev|proc\/\w+)\/fd\//.test(path)) return true;
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** Resolves the symbolic links in `path`, even if the final target does not exist yet. */
export function resolveLinkTarget(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (getErrorCode(error) !== 'ENOENT') throw error;
  }
  const directory = realpathSync.native(dirname(path));
  const isDangling = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isDangling ? resolveLinkTarget(resolve(directory, readlinkSync(path))) : join(directory, basename(path));
}

/** Throws the error that writing `path` would raise, so that a long run fails before it starts. */
export function checkWritable(path: string): void {
  if (isStream(path)) return;
  const target = resolveLinkTarget(path);
  accessSync(dirname(target), constants.W_OK);
  if (existsSync(target)) closeSync(openSync(target, 'r+'));
}

export function openDestination(path: string): Destination {
  return isStream(path) ? openStream(path) : openReplacement(resolveLinkTarget(path));
}

function openStream(path: string): Destination {
  const isStandard = Object.hasOwn(STANDARD_STREAMS, path);
  const descriptor = isStandard ? STANDARD_STREAMS[path] : openSync(path, 'a');
  const stage = (): void => void (isStandard || closeSync(descriptor));
  return { write: (data) => writeFully(descriptor, data), stage, publish() {}, discard() {} };
}

/** `rename` gives the complete temporary file the name `target`. */
export function openReplacement(target: string, rename: (from: string, to: string) => void = renameSync): Destination {
  const content = new SpooledContent(target);
  const partialPath = createPartialPath(target);
  return {
    write: (data) => content.append(data),
    stage(durable) {
      using cleanup = new DisposableStack();
      const descriptor = cleanup.adopt(openSync(partialPath, 'wx'), closeSync);
      const existingStats = statSync(target, { throwIfNoEntry: false });
      if (existingStats) fchmodSync(descriptor, existingStats.mode);
      content.moveTo(descriptor);
      if (durable) fsyncSync(descriptor);
    },
    publish: () => rename(partialPath, target),
    discard: () => rmSync(partialPath, { force: true }),
  };
}
