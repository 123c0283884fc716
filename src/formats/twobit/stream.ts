/** Streams 2bit as FASTA text, so that every reader of FASTA accepts it. */

import { type Chunks, peekChunks, peekMagicBytes } from '../../io/chunks';
import { asBytes, joinBytes, toBytes } from '../../platform/bytes';
import { type ByteRangeReader, createUnpackTable, isTwoBit, TwoBitFile, visitBlocks } from './record';

const LINE_LENGTH = 64 * 1024;
const LETTER_N = 78;
const LOWERCASE_BIT = 32;

/** Converts `source` to FASTA if it is 2bit, with N blocks as `N` and masked blocks in lowercase; otherwise yields it unchanged. */
export function* decodeTwoBit(source: Chunks, name: string): Chunks {
  let [head, chunks] = peekMagicBytes(source);
  // Interactive input must not block, so the signature is awaited only after its first two bytes.
  if ([0x4327, 0x1a41].includes((head[0] << 8) | head[1])) [head, chunks] = peekChunks(chunks, 4);
  if (!isTwoBit(head)) return yield* chunks;
  const file = new TwoBitFile(createForwardReader(chunks), name);
  const table = createUnpackTable(toBytes('TCAG'));
  for (const record of file.readRecords()) {
    yield toBytes(`>${record.name}\n`);
    for (let start = 0; start < record.length; start += LINE_LENGTH) {
      const end = Math.min(start + LINE_LENGTH, record.length);
      const letters = file.unpackBases(record, start, end, table);
      visitBlocks(record.unknownBlocks, start, end, (from, to) => letters.fill(LETTER_N, from, to));
      visitBlocks(record.maskedBlocks, start, end, (from, to) => {
        for (let i = from; i < to; i++) letters[i] |= LOWERCASE_BIT;
      });
      yield joinBytes([letters, Uint8Array.of(10)]);
    }
  }
  // Reading to the end closes the file.
  for (const _ of chunks);
}

/** Returns a reader of ranges that must not overlap or descend. A result is valid until the next call. */
function createForwardReader(chunks: Chunks): ByteRangeReader {
  let chunk = asBytes(new Uint8Array());
  let chunkOffset = 0;
  return (start, end) => {
    const parts = [];
    for (;;) {
      const part = chunk.subarray(Math.max(start - chunkOffset, 0), end - chunkOffset);
      if (end <= chunkOffset + chunk.length) return parts.length ? joinBytes([...parts, part]) : part;
      // A copy, since the next chunk may reuse the buffer.
      if (part.length) parts.push(toBytes(part));
      const next = chunks.next();
      if (next.done) return joinBytes(parts);
      chunkOffset += chunk.length;
      chunk = next.value;
    }
  };
}
