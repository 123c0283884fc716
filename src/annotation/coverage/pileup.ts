/** Builds the coverage tiles of a contig from read segments, which may be in any order within a tile. */

import { ByteReader, type ByteWriter } from '../store/bytes';
import { type CoverageSummary, ProfileWriter, StepCursor } from '../store/coverage-tiles';
import { TILE_LENGTH } from '../store/tiles';
import { GapWriter, LEADING, readGaps, TRAILING } from './gaps';

/** Segment kinds. READ counts as a read and adds depth over its entire length. */
export const READ = 0;
/** Adds depth without counting as a read. */
export const DEPTH = 1;
/** An uncovered interval within a read. The LEADING and TRAILING flags are combined with this value. */
export const GAP = 4;
const KIND_COUNT = 8;

/** Encodes a segment for sorting as two varints. `start` and `end` must be within the contig. */
export function writeSegment(record: ByteWriter, kind: number, start: number, end: number): void {
  record.writeVarint(((start - 1) & (TILE_LENGTH - 1)) * KIND_COUNT + kind);
  record.writeVarint(end - start + 1);
}

const STARTS = 0;
const ENDS = 1;
const ADJUSTMENT = 2;
const COUNTERS_PER_POSITION = 3;

export class Pileup {
  private readonly writer = new ProfileWriter();
  private readonly gaps = new GapWriter();
  private readonly counters = new Int32Array(COUNTERS_PER_POSITION * TILE_LENGTH);
  /** Bit set of the positions with counter updates, to skip the long uncovered intervals of a metagenome quickly. */
  private readonly dirtyBits = new Int32Array(TILE_LENGTH / 32);
  private tileLength = 0;
  private isLastTile = false;
  /** Segments that continue into the next tile, or end immediately before it. */
  private pendingSegments: { kind: number; length: number }[] = [];

  /**
   * Merges `segments` with `existingTile`. Tiles must be built in ascending order. The result is valid until the next
   * call.
   */
  buildTile(contigLength: number, tileIndex: number, segments: Buffer[], existingTile?: Buffer): Buffer | undefined {
    const tileOffset = tileIndex * TILE_LENGTH;
    this.tileLength = Math.min(TILE_LENGTH, contigLength - tileOffset);
    this.isLastTile = contigLength - tileOffset <= TILE_LENGTH;
    if (this.pendingSegments.length) this.resumeSegments();
    for (const bytes of segments) this.addSegments(new ByteReader(bytes));
    if (existingTile) this.addExistingTile(existingTile, tileIndex);
    this.writer.startTile(tileIndex, this.gaps.flush());
    this.writeSteps(tileOffset);
    return this.writer.tile;
  }

  finishContig(length: number): CoverageSummary {
    return this.writer.finishContig(length);
  }

  private addSegments(reader: ByteReader): void {
    while (reader.hasMore) {
      const offsetAndKind = reader.readVarint();
      const kind = offsetAndKind & (KIND_COUNT - 1);
      const offset = offsetAndKind >> 3;
      if (kind === READ) this.incrementCounter(offset, STARTS, 1);
      else this.incrementCounter(offset, ADJUSTMENT, kind === DEPTH ? 1 : -1);
      this.extendSegment(kind, offset, reader.readVarint());
    }
  }

  private resumeSegments(): void {
    const { pendingSegments } = this;
    this.pendingSegments = [];
    for (const { kind, length } of pendingSegments) this.extendSegment(kind, 0, length);
  }

  private extendSegment(kind: number, offset: number, length: number): void {
    if (kind >= GAP && length) this.gaps.add(offset, length, kind & (LEADING | TRAILING));
    const endOffset = offset + length;
    if (endOffset >= this.tileLength) {
      // Clear LEADING: a feature that starts before the next tile is evaluated against the gap's record in a previous
      // tile.
      const rest = { kind: kind >= GAP ? kind & ~LEADING : kind, length: endOffset - TILE_LENGTH };
      if (!this.isLastTile) this.pendingSegments.push(rest);
    } else if (kind === READ) this.incrementCounter(endOffset, ENDS, 1);
    else this.incrementCounter(endOffset, ADJUSTMENT, kind === DEPTH ? -1 : 1);
  }

  private addExistingTile(tile: Buffer, tileIndex: number): void {
    const first = tileIndex * TILE_LENGTH + 1;
    for (
      const steps = new StepCursor().loadTile(tile, tileIndex);
      steps.position < first + this.tileLength;
      steps.next()
    ) {
      this.incrementCounter(steps.position - first, STARTS, steps.startCount);
      this.incrementCounter(steps.position - first, ENDS, steps.endCount);
      this.incrementCounter(steps.position - first, ADJUSTMENT, steps.adjustment);
    }
    for (const { start, end, sides, count } of readGaps(tile, tileIndex)) {
      for (let i = 0; i < count; i++) this.gaps.add(start - first, end - start + 1, sides);
    }
  }

  private incrementCounter(offset: number, counter: number, delta: number): void {
    this.counters[COUNTERS_PER_POSITION * offset + counter] += delta;
    this.dirtyBits[offset >> 5] |= 1 << offset;
  }

  /** Writes a step for each updated position, and resets the counters. */
  private writeSteps(tileOffset: number): void {
    const { counters, dirtyBits } = this;
    for (let word = 0; 32 * word < this.tileLength; word++) {
      for (let bits = dirtyBits[word]; bits; bits &= bits - 1) {
        const offset = 32 * word + 31 - Math.clz32(bits & -bits);
        const counterIndex = COUNTERS_PER_POSITION * offset;
        this.writer.writeStep(
          tileOffset + offset + 1,
          counters[counterIndex + STARTS],
          counters[counterIndex + ENDS],
          counters[counterIndex + ADJUSTMENT],
        );
        counters[counterIndex + STARTS] = counters[counterIndex + ENDS] = counters[counterIndex + ADJUSTMENT] = 0;
      }
      dirtyBits[word] = 0;
    }
  }
}
