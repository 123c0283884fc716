/**
 * BGZF, the compression of BAM: gzip members of up to 64 kB that declare their size and can be inflated independently.
 */

import { InputError } from '../../core/errors';
import { type Chunks, isGzip } from '../../io/chunks';

export const BGZF_HEADER_LENGTH = 18;
export const MAX_BLOCK_LENGTH = 65_536;
const TRAILER_LENGTH = 8;
/** Decompressed bytes per batch: large enough to amortize thread dispatch, small enough to fit in the CPU cache. */
const BATCH_LENGTH = 1024 * 1024;
const MAX_PENDING_BATCHES = 6;

export const isBgzf = (head: Buffer, offset = 0): boolean =>
  isGzip(head.subarray(offset, offset + 2)) && head[offset + 12] === 66 && head[offset + 13] === 67;

const createBgzfError = (name: string, reason: string): InputError =>
  new InputError(`${name}: ${reason}; expected a whole BAM file`);

/** Yields the decompressed bytes in order. Node's thread pool inflates and verifies the next batches concurrently. */
export async function* inflateBgzf(chunks: Chunks, name: string): AsyncGenerator<Buffer> {
  const { gunzip } = process.getBuiltinModule('node:zlib');
  const pending: Promise<Buffer | undefined>[] = [];
  const awaitNextBatch = async (): Promise<Buffer> =>
    (await pending.shift()) ?? Promise.reject(createBgzfError(name, 'the compressed data is damaged'));
  for (const { compressed, length } of splitBatches(chunks, name)) {
    const sizes = { chunkSize: length + 64, maxOutputLength: length + 1 };
    pending.push(new Promise((resolve) => gunzip(compressed, sizes, (_, bytes) => resolve(bytes))));
    if (pending.length < MAX_PENDING_BATCHES) continue;
    const inflated = await awaitNextBatch();
    yield inflated;
    // Detaching frees the buffer now; V8 would let over 60 MB of them accumulate. A small one may be Node's shared pool.
    if (inflated.length >= BATCH_LENGTH) (inflated.buffer as ArrayBuffer).transfer(0);
  }
  while (pending.length) yield await awaitNextBatch();
}

/** Yields batches of complete blocks with their decompressed length. */
function* splitBatches(chunks: Chunks, name: string): Generator<{ compressed: Buffer; length: number }> {
  let buffer = Buffer.allocUnsafe(0);
  let bytes: Buffer = buffer;
  let [end, length, lastBlockLength] = [0, 0, -1];
  for (const chunk of chunks) {
    // Append in place; concatenating each chunk would copy most bytes several times.
    if (chunk.length > buffer.length - bytes.length) {
      buffer = Buffer.allocUnsafe(bytes.length + chunk.length + BATCH_LENGTH / 2);
      bytes.copy(buffer);
    }
    chunk.copy(buffer, bytes.length);
    bytes = buffer.subarray(0, bytes.length + chunk.length);
    while (end + BGZF_HEADER_LENGTH <= bytes.length) {
      const size = bytes.readUInt16LE(end + 16) + 1;
      if (!isBgzf(bytes, end) || size < BGZF_HEADER_LENGTH + TRAILER_LENGTH)
        throw createBgzfError(name, 'a block is damaged');
      if (end + size > bytes.length) break;
      end += size;
      lastBlockLength = bytes.readUInt32LE(end - 4);
      if (lastBlockLength > MAX_BLOCK_LENGTH) throw createBgzfError(name, 'a block is damaged');
      length += lastBlockLength;
      if (Math.max(length, end) < BATCH_LENGTH) continue;
      yield { compressed: bytes.subarray(0, end), length };
      [buffer, bytes, end, length] = [buffer.subarray(end), bytes.subarray(end), 0, 0];
    }
  }
  // A complete file ends with an empty block, the EOF marker.
  if (end < bytes.length || lastBlockLength !== 0) throw createBgzfError(name, 'the file is truncated');
  if (end) yield { compressed: bytes, length };
}
