/**
 * Read gaps: deletions and introns. Depth needs only their endpoints, but read counts need the intervals, because a
 * read does not count for a feature that lies entirely within one of its gaps.
 */

import type { Interval } from '../../core/interval/interval';
import { ByteWriter } from '../store/bytes';
import { createGapReader, NO_BYTES } from '../store/coverage-tiles';
import { TILE_LENGTH } from '../store/tiles';

/** Flags of `Gap.sides`: the read has no aligned base before (LEADING) or after (TRAILING) the gap. */
export const LEADING = 1;
export const TRAILING = 2;

export interface Gap extends Interval {
  sides: number;
  /** Number of reads with this gap. */
  count: number;
}

/** A gap's sort key is offset in the tile × OFFSET_UNIT + length × 4 + sides. */
const OFFSET_UNIT = 2 ** 34;

/** Collects and encodes the gaps that overlap a tile. */
export class GapWriter {
  private keys = new Float64Array(256);
  private count = 0;
  private readonly bytes = new ByteWriter();

  add(offset: number, length: number, sides: number): void {
    if (this.count === this.keys.length) {
      const keys = new Float64Array(2 * this.count);
      keys.set(this.keys);
      this.keys = keys;
    }
    this.keys[this.count++] = offset * OFFSET_UNIT + 4 * length + sides;
  }

  /**
   * Encodes and clears the gaps. Each distinct gap is three varints: offset delta, length × 4 + sides, and read count.
   */
  flush(): Buffer {
    if (!this.count) return NO_BYTES;
    const { bytes } = this;
    const keys = this.keys.subarray(0, this.count).sort();
    bytes.length = this.count = 0;
    for (let first = 0, next = 0, lastOffset = 0; first < keys.length; first = next) {
      while (keys[next] === keys[first]) next++;
      const offset = Math.floor(keys[first] / OFFSET_UNIT);
      bytes.writeVarint(offset - lastOffset);
      bytes.writeVarint(keys[first] - offset * OFFSET_UNIT);
      bytes.writeVarint(next - first);
      lastOffset = offset;
    }
    return bytes.written;
  }
}

/** Returns the gaps of `tile` sorted by start, omitting internal gaps shorter than `minLength`. */
export function readGaps(tile: Buffer | undefined, tileIndex: number, minLength = 0): Gap[] {
  const gaps: Gap[] = [];
  const reader = tile && createGapReader(tile);
  for (let start = tileIndex * TILE_LENGTH + 1; reader?.hasMore;) {
    start += reader.readVarint();
    const lengthAndSides = reader.readVarint();
    const count = reader.readVarint();
    const length = Math.floor(lengthAndSides / 4);
    if (length >= minLength || lengthAndSides % 4)
      gaps.push({ start, end: start + length - 1, sides: lengthAndSides % 4, count });
  }
  return gaps;
}

/** Whether a read with this gap overlaps `feature` without having an aligned base in it. */
export function isFeatureInGap({ start, end, sides }: Gap, feature: Interval): boolean {
  return (
    (sides & LEADING ? feature.end >= start : feature.start >= start) &&
    (sides & TRAILING ? feature.start <= end : feature.end <= end)
  );
}
