/**
 * Holds outputs until they are committed. A synchronous program cannot run a signal handler, so the data is kept in an
 * unlinked file, which the system removes however the process ends.
 */

import { ftruncateSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import type { ByteRange } from '../io/scratch-file';
import { createPartialPath } from './partial-files';
import { writeFully } from './system';

const COPY_BUFFER_LENGTH = 2 ** 20;
/** Data is moved out in segments of this length, from the end, so that a large output does not need twice its space. */
const SEGMENT_LENGTH = 64 * 2 ** 20;

interface Spool {
  descriptor: number;
  length: number;
}

/** By directory. One descriptor serves the thousands of outputs that a run may have, on their own file system. */
const spools = new Map<string, Spool>();

function createSpool(target: string): Spool {
  const path = createPartialPath(target);
  const descriptor = openSync(path, 'ax+', 0o600);
  unlinkSync(path);
  return { descriptor, length: 0 };
}

/** The content of the future file `target`. */
export class SpooledContent {
  private readonly spool: Spool;
  private readonly segments: ByteRange[] = [];
  private length = 0;

  constructor(target: string) {
    this.spool = spools.getOrInsertComputed(dirname(target), () => createSpool(target));
  }

  append(bytes: Uint8Array): void {
    const { spool, segments } = this;
    writeFully(spool.descriptor, bytes);
    const last = segments.at(-1);
    if (last && last.start + last.length === spool.length && last.length < SEGMENT_LENGTH) last.length += bytes.length;
    else segments.push({ start: spool.length, length: bytes.length });
    spool.length += bytes.length;
    this.length += bytes.length;
  }

  /** Moves the content into the empty file `descriptor`. */
  moveTo(descriptor: number): void {
    const { spool } = this;
    const buffer = Buffer.allocUnsafe(Math.min(this.length, COPY_BUFFER_LENGTH));
    for (const { start, length } of this.segments.splice(0).reverse()) {
      this.length -= length;
      for (let offset = 0; offset < length;) {
        const readCount = readSync(
          spool.descriptor,
          buffer,
          0,
          Math.min(buffer.length, length - offset),
          start + offset,
        );
        offset += writeSync(descriptor, buffer, 0, readCount, this.length + offset);
      }
      if (start + length < spool.length) continue;
      ftruncateSync(spool.descriptor, start);
      spool.length = start;
    }
  }
}
