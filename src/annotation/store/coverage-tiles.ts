/**
 * Storage encoding of a coverage tile: the spanning read count and depth at its start, its gaps, and one step per
 * position with a change. A step holds the number of reads that start there, the number that end at the previous
 * position, and the depth adjustment from gaps and supplementary alignments.
 */

import { ByteReader, ByteWriter } from './bytes';
import { TILE_LENGTH } from './tiles';

/** Coverage statistics of a contig or region. */
export interface CoverageSummary {
  readCount: number;
  depthSum: number;
  /** Number of positions with a depth of at least 1. */
  coveredCount: number;
  maxDepth: number;
}

export const createEmptySummary = (): CoverageSummary => ({ readCount: 0, depthSum: 0, coveredCount: 0, maxDepth: 0 });

const summaryWriter = new ByteWriter();

/** Encodes a summary as four varints. The buffer is valid until the next call. */
export function encodeSummary({ readCount, depthSum, coveredCount, maxDepth }: CoverageSummary): Buffer {
  summaryWriter.length = 0;
  summaryWriter.writeVarint(readCount);
  summaryWriter.writeVarint(depthSum);
  summaryWriter.writeVarint(coveredCount);
  summaryWriter.writeVarint(maxDepth);
  return summaryWriter.written;
}

export function decodeSummary(bytes: Buffer | undefined): CoverageSummary {
  if (!bytes) return createEmptySummary();
  const reader = new ByteReader(bytes);
  return {
    readCount: reader.readVarint(),
    depthSum: reader.readVarint(),
    coveredCount: reader.readVarint(),
    maxDepth: reader.readVarint(),
  };
}

/** Most steps are one byte, startCount + 15 × endCount. This marker is followed by three varints instead. */
const LONG_STEP_MARKER = 255;
const SHORT_COUNT_LIMIT = 15;
/** Three zero varints: spanning read count, depth and gap section length. */
const EMPTY_TILE_LENGTH = 3;
export const NO_BYTES: Buffer = Buffer.alloc(0);

/** Encodes the tiles of a contig in order, and accumulates the contig's summary. */
export class ProfileWriter {
  private readonly bytes = new ByteWriter();
  private summary = createEmptySummary();
  private position = 0;
  private depth = 0;
  private spanningReadCount = 0;

  /** The current tile, or undefined if it is empty. Valid until the next `startTile`. */
  get tile(): Buffer | undefined {
    return this.bytes.length > EMPTY_TILE_LENGTH || this.depth || this.spanningReadCount
      ? this.bytes.written
      : undefined;
  }

  startTile(tileIndex: number, gaps = NO_BYTES): void {
    this.advanceTo(tileIndex * TILE_LENGTH);
    this.bytes.length = 0;
    this.bytes.writeVarint(this.spanningReadCount);
    this.bytes.writeVarint(this.depth);
    this.bytes.writeVarint(gaps.length);
    this.bytes.writeBytes(gaps);
  }

  /** Appends a step. `position` must increase between calls. */
  writeStep(position: number, startCount: number, endCount: number, adjustment: number): void {
    const { bytes, summary } = this;
    bytes.writeVarint(position - this.position);
    if (!adjustment && startCount < SHORT_COUNT_LIMIT && endCount < SHORT_COUNT_LIMIT)
      bytes.writeByte(startCount + SHORT_COUNT_LIMIT * endCount);
    else {
      bytes.writeByte(LONG_STEP_MARKER);
      bytes.writeVarint(startCount);
      bytes.writeVarint(endCount);
      bytes.writeVarint(adjustment < 0 ? -2 * adjustment - 1 : 2 * adjustment);
    }
    this.advanceTo(position);
    this.spanningReadCount += startCount - endCount;
    this.depth += startCount - endCount + adjustment;
    summary.readCount += startCount;
    if (this.depth > summary.maxDepth) summary.maxDepth = this.depth;
  }

  /** Returns the contig's summary, and resets the writer for the next contig. */
  finishContig(length: number): CoverageSummary {
    this.advanceTo(length + 1);
    const { summary } = this;
    this.summary = createEmptySummary();
    this.position = this.depth = this.spanningReadCount = 0;
    return summary;
  }

  private advanceTo(position: number): void {
    this.summary.depthSum += this.depth * (position - this.position);
    if (this.depth) this.summary.coveredCount += position - this.position;
    this.position = position;
  }
}

/** Greater than any position, but still a 32-bit integer, so that V8 does not store positions as doubles. */
const END_SENTINEL = 2 ** 31 - 1;

/** Cursor over the steps of a tile. */
export class StepCursor extends ByteReader {
  startCount = 0;
  endCount = 0;
  adjustment = 0;
  /** This count and `depth` are the values before the current step is applied. */
  spanningReadCount = 0;
  depth = 0;

  /** The delta of the first step is relative to `position`. */
  constructor(
    bytes = NO_BYTES,
    offset = 0,
    public position = 0,
  ) {
    super(bytes, offset);
    this.next();
  }

  /** Moves the cursor to the first step of `tile`. */
  loadTile(tile: Buffer | undefined, tileIndex: number): this {
    this.bytes = tile ?? NO_BYTES;
    this.offset = this.startCount = this.endCount = this.adjustment = 0;
    this.position = tileIndex * TILE_LENGTH;
    this.spanningReadCount = tile ? this.readVarint() : 0;
    this.depth = tile ? this.readVarint() : 0;
    const gapsLength = tile ? this.readVarint() : 0;
    this.offset += gapsLength;
    this.next();
    return this;
  }

  copyState(other: StepCursor): void {
    this.bytes = other.bytes;
    this.offset = other.offset;
    this.position = other.position;
    this.startCount = other.startCount;
    this.endCount = other.endCount;
    this.adjustment = other.adjustment;
    this.spanningReadCount = other.spanningReadCount;
    this.depth = other.depth;
  }

  next(): void {
    this.spanningReadCount += this.startCount - this.endCount;
    this.depth += this.startCount - this.endCount + this.adjustment;
    if (!this.hasMore) {
      this.position = END_SENTINEL;
      return;
    }
    this.position += this.readVarint();
    const counts = this.bytes[this.offset++] ?? 0;
    const isLong = counts === LONG_STEP_MARKER;
    this.startCount = isLong ? this.readVarint() : counts % SHORT_COUNT_LIMIT;
    this.endCount = isLong ? this.readVarint() : (counts / SHORT_COUNT_LIMIT) | 0;
    const zigzag = isLong ? this.readVarint() : 0;
    this.adjustment = zigzag & 1 ? -((zigzag + 1) >> 1) : zigzag >> 1;
  }
}

/** Returns a reader limited to the gap section of `tile`, or undefined if it has no gaps. */
export function createGapReader(tile: Buffer): ByteReader | undefined {
  const reader = new ByteReader(tile);
  reader.readVarint();
  reader.readVarint();
  const length = reader.readVarint();
  return length ? new ByteReader(tile.subarray(reader.offset, reader.offset + length)) : undefined;
}
