/** Blocking reads and writes on file descriptors. Node's streams would add 10% to the start-up time. */

import { fstatSync, readSync, writeSync } from 'node:fs';
import { InputError } from '../core/errors';
import { exitIfOrphaned, isSupervised, SUPERVISED_STDERR } from './supervisor';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = isSupervised ? SUPERVISED_STDERR : 2;

/** EPIPE: the reader has closed the pipe, as after `| head`. */
export class ClosedPipeError extends Error {}

const ERRNO_MESSAGES: Record<string, string> = {
  ENOENT: 'no such file or directory',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  EISDIR: 'it is a directory',
  ENOTDIR: 'a path component is not a directory',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is exceeded',
  EFBIG: 'the file would exceed the size limit',
  ELOOP: 'symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

export const getErrorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/**
 * Runs `operation`, converting a system call error into a one-line InputError about `name`, and EPIPE into
 * ClosedPipeError.
 */
export function translateFileErrors<T>(name: string, verb: 'read' | 'write', operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const code = getErrorCode(error);
    if (code === 'EPIPE') throw new ClosedPipeError();
    if (!code || !(error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`${name}: cannot ${verb} it: ${ERRNO_MESSAGES[code] ?? code}`);
  }
}

/** Retries `transfer` on EAGAIN or EINTR: another process may have made a shared pipe or terminal non-blocking. */
function retryOnBusy(transfer: () => number): number {
  for (;;) {
    try {
      const byteCount = transfer();
      exitIfOrphaned();
      return byteCount;
    } catch (error) {
      if (getErrorCode(error) !== 'EAGAIN' && getErrorCode(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function readAvailableBytes(descriptor: number, buffer: Buffer): number {
  return retryOnBusy(() => readSync(descriptor, buffer, 0, buffer.length, null));
}

export function writeFully(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let offset = 0; offset < bytes.length;) offset += retryOnBusy(() => writeSync(descriptor, bytes, offset));
}

/** Writes `text` and ignores errors, because a lost message must not abort the run. */
export function tryToWrite(descriptor: number, text: string): void {
  try {
    writeFully(descriptor, text);
  } catch {}
}

export function isTerminal(descriptor: number): boolean {
  // Loading tty takes milliseconds, which pipes and files need not pay.
  return fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor);
}
