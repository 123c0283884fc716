import { InputError } from '../core/errors';
import { type Bytes, joinBytes, toBytes } from '../platform/bytes';
import { decompressStream } from '../platform/decompression';

/**
 * The content of a file as a sequence of chunks. The consumer may modify each, and retain it unless it requested buffer
 * reuse.
 */
export type Chunks = IterableIterator<Bytes>;

/**
 * Returns at least `length` leading bytes (fewer at the end of input), and an iterator over all chunks from the start.
 */
export function peekChunks(chunks: Chunks, length: number): [head: Bytes, chunks: Chunks] {
  const consumed: Bytes[] = [];
  for (let size = 0; size < length;) {
    const next = chunks.next();
    if (next.done) break;
    consumed.push(toBytes(next.value));
    size += next.value.length;
  }
  const head = consumed.length === 1 ? consumed[0] : joinBytes(consumed);
  return [head, prependChunk(head, chunks)];
}

/**
 * Peeks enough bytes to detect a gzip or zstd magic number or a BOM. Stops after a leading LF, so that interactive input does not
 * block.
 */
export function peekMagicBytes(source: Chunks): [head: Bytes, chunks: Chunks] {
  const [head, chunks] = peekChunks(source, 1);
  if (head[0] === 10) return [head, chunks];
  const [pair, rest] = head.length < 2 ? peekChunks(chunks, 2) : [head, chunks];
  return pair.length < 4 && [0xb5, 0x2a].includes(pair[1]) ? peekChunks(rest, 4) : [pair, rest];
}

function* prependChunk(head: Bytes, rest: Chunks): Chunks {
  if (head.length) yield head;
  yield* rest;
}

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** A zstd file starts with a data frame or, as from pzstd, with one of the 16 kinds of skippable frame. */
export function isZstd(head: Uint8Array): boolean {
  const magic = head[0] | (head[1] << 8) | (head[2] << 16) | (head[3] << 24);
  return magic >>> 0 === 0xfd2fb528 || magic >>> 4 === 0x184d2a5;
}

/** Decompresses `source` if it is gzip (single- or multi-member, as in BAM) or zstd; otherwise yields it unchanged. */
export function* decompressChunks(source: Chunks, name: string): Chunks {
  const [head, chunks] = peekMagicBytes(source);
  if (isGzip(head)) yield* decompressStream(checkBgzfEndBlock(chunks, name), 'gzip', name);
  else yield* isZstd(head) ? decompressStream(chunks, 'zstd', name) : chunks;
}

/** BGZF is blocked gzip with a `BC` extra subfield in each header. A complete file ends with an empty 28-byte block. */
const BGZF_HEADER_LENGTH = 14;
const BGZF_END_LENGTH = 28;
const isBgzfBlock = (bytes: Uint8Array): boolean =>
  isGzip(bytes) && (bytes[3] & 4) > 0 && bytes[12] === 66 && bytes[13] === 67;

/** Throws if BGZF data lacks its end block: a file truncated at a block boundary is still valid gzip. */
function* checkBgzfEndBlock(source: Chunks, name: string): Chunks {
  const [head, chunks] = peekChunks(source, BGZF_HEADER_LENGTH);
  if (!isBgzfBlock(head)) return yield* chunks;
  let tail = toBytes('');
  for (const chunk of chunks) {
    tail = joinBytes([tail, chunk.subarray(-BGZF_END_LENGTH)]).subarray(-BGZF_END_LENGTH);
    yield chunk;
  }
  if (!isBgzfBlock(tail))
    throw new InputError(`${name}: the BGZF data lacks its end block, so it was cut short; expected a complete file`);
}
