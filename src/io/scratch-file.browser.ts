import { type Bytes, toBytes } from '../platform/bytes';

export interface ByteRange {
  start: number;
  length: number;
}

/**
 * In-memory replacement for browsers, which have no temporary files. `read` accepts only ranges returned by `append`.
 */
export class ScratchFile {
  private readonly parts: Bytes[] = [];

  append(bytes: Uint8Array): ByteRange {
    return { start: this.parts.push(toBytes(bytes)) - 1, length: bytes.length };
  }

  read({ start }: ByteRange): Bytes {
    return this.parts[start];
  }
}
