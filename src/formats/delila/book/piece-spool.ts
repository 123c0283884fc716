/** Buffers aligned pieces in bounded memory, so that input from a pipe can be iterated repeatedly. */

import type { Strand } from '../../../core/interval/strand';
import type { AlignedPiece } from '../../../core/sequence/piece';
import { type ByteRange, ScratchFile } from '../../../io/scratch-file';
import { asBytes, type Bytes, joinBytes, toBytes, toText } from '../../../platform/bytes';

/** Batches are small, so that their objects are collected in the young generation. */
const MAX_BATCH_PIECE_COUNT = 128;
const MAX_BATCH_BASE_COUNT = 256 * 1024;
/** Batches beyond this total size spill to a temporary file. */
const MAX_MEMORY_BYTES = 8 * 1024 * 1024;

const NUMBERS_PER_PIECE = 10;

/** Serialized in three sections: the numeric fields (float64), the bases, and the newline-terminated names. */
interface Batch {
  count: number;
  baseCount: number;
  stored: Bytes | ByteRange;
}

/** Stores only the fields of `Piece`; the notes, organism and chromosome of a `BookPiece` are dropped. */
export class PieceSpool implements Iterable<AlignedPiece> {
  private readonly batches: Batch[] = [];
  private pending: AlignedPiece[] = [];
  private pendingBaseCount = 0;
  private byteCount = 0;
  private file?: ScratchFile;

  add(site: AlignedPiece): void {
    this.pending.push(site);
    this.pendingBaseCount += site.piece.bases.length;
    if (this.pending.length >= MAX_BATCH_PIECE_COUNT || this.pendingBaseCount >= MAX_BATCH_BASE_COUNT)
      this.flushBatch();
  }

  /** Yields the pieces in insertion order. Can be called repeatedly. */
  *[Symbol.iterator](): Iterator<AlignedPiece> {
    if (this.pending.length) this.flushBatch();
    for (const batch of this.batches) {
      const { stored } = batch;
      yield* deserializeBatch(batch, 'start' in stored ? (this.file as ScratchFile).read(stored) : stored);
    }
  }

  private flushBatch(): void {
    const bytes = serializeBatch(this.pending);
    this.byteCount += bytes.length;
    if (this.byteCount > MAX_MEMORY_BYTES) this.file ??= new ScratchFile();
    this.batches.push({
      count: this.pending.length,
      baseCount: this.pendingBaseCount,
      stored: this.file?.append(bytes) ?? bytes,
    });
    this.pending = [];
    this.pendingBaseCount = 0;
  }
}

function serializeBatch(sites: readonly AlignedPiece[]): Bytes {
  const numbers = new Float64Array(NUMBERS_PER_PIECE * sites.length);
  let names = '';
  let offset = 0;
  for (const { piece, alignedIndex } of sites) {
    const { system } = piece;
    numbers[offset++] = alignedIndex;
    numbers[offset++] = piece.bases.length;
    numbers[offset++] = piece.number ?? Number.NaN;
    numbers[offset++] = Number(system.circular) + 2 * Number(piece.circular);
    numbers[offset++] = system.direction;
    numbers[offset++] = system.lowest;
    numbers[offset++] = system.highest;
    numbers[offset++] = piece.direction;
    numbers[offset++] = piece.first;
    numbers[offset++] = piece.last;
    names += `${piece.name}\n${piece.fullName}\n`;
  }
  return joinBytes([asBytes(new Uint8Array(numbers.buffer)), ...sites.map(({ piece }) => piece.bases), toBytes(names)]);
}

function deserializeBatch({ count, baseCount }: Batch, bytes: Bytes): AlignedPiece[] {
  const { buffer, byteOffset } = bytes;
  const numberBytes = count * NUMBERS_PER_PIECE * Float64Array.BYTES_PER_ELEMENT;
  // Copies the buffer, because `byteOffset` may not be 8-byte aligned.
  const numbers = new Float64Array(buffer.slice(byteOffset, byteOffset + numberBytes));
  const names = toText(bytes, numberBytes + baseCount).split('\n');
  const sites: AlignedPiece[] = [];
  for (let i = 0, offset = 0, basesOffset = byteOffset + numberBytes; i < count; i++) {
    const alignedIndex = numbers[offset++];
    const length = numbers[offset++];
    const number = numbers[offset++];
    const circularFlags = numbers[offset++];
    const piece = {
      name: names[2 * i],
      fullName: names[2 * i + 1],
      number: Number.isNaN(number) ? undefined : number,
      system: {
        circular: (circularFlags & 1) !== 0,
        direction: numbers[offset++] as Strand,
        lowest: numbers[offset++],
        highest: numbers[offset++],
      },
      circular: (circularFlags & 2) !== 0,
      direction: numbers[offset++] as Strand,
      first: numbers[offset++],
      last: numbers[offset++],
      bases: new Uint8Array(buffer, basesOffset, length),
    };
    basesOffset += length;
    sites.push({ piece, alignedIndex });
  }
  return sites;
}
