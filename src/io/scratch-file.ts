import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/errors';
import type { Chunks } from './chunks';

const CHUNK_LENGTH = 64 * 1024;

/** The offset and length of data in a scratch file. */
export interface ByteRange {
  start: number;
  length: number;
}

/**
 * A temporary file that is unlinked immediately after creation, so that even a killed process leaves nothing on disk.
 */
export class ScratchFile {
  readonly descriptor: number;
  private readonly directory = process.getBuiltinModule('node:os').tmpdir();
  private byteCount = 0;

  /** `beforeUnlink` is called while the path still exists, and may open a second descriptor. */
  constructor(beforeUnlink?: (path: string) => void) {
    const path = join(this.directory, `delila-${process.pid}-${Math.random().toString(36).slice(2)}`);
    this.descriptor = this.translateWriteErrors(() => openSync(path, 'wx+', 0o600));
    try {
      beforeUnlink?.(path);
    } finally {
      unlinkSync(path);
    }
  }

  append(bytes: Uint8Array): ByteRange {
    const extent = { start: this.byteCount, length: bytes.length };
    for (let offset = 0; offset < bytes.length;)
      offset += this.translateWriteErrors(() => writeSync(this.descriptor, bytes, offset));
    this.byteCount += bytes.length;
    return extent;
  }

  read({ start, length }: ByteRange): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.descriptor, bytes, 0, length, start));
  }

  /** Streams the file from the start and then closes it, so it can be called only once. */
  *readChunks({ reusesBuffer = false } = {}): Chunks {
    const sharedBuffer = reusesBuffer ? Buffer.allocUnsafe(CHUNK_LENGTH) : undefined;
    for (let position = 0; ;) {
      const chunk = sharedBuffer ?? Buffer.allocUnsafe(CHUNK_LENGTH);
      const length = readSync(this.descriptor, chunk, 0, CHUNK_LENGTH, position);
      if (!length) return closeSync(this.descriptor);
      position += length;
      yield chunk.subarray(0, length);
    }
  }

  private translateWriteErrors<T>(operation: () => T): T {
    try {
      return operation();
    } catch {
      throw new InputError(
        `${this.directory}: cannot write a temporary file there; expected TMPDIR to name a writable directory with free space`,
      );
    }
  }
}
