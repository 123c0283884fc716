import { floorMod } from '../interval/range';
import { type Bases, UNKNOWN_BASE } from './bases';
import type { PagedBases } from './paged-bases';

/** Half-open index ranges [`startIndex`, `endIndex`) of one sequence. They may overlap and extend beyond the sequence. */
export interface ExcerptRanges {
  count: number;
  getIndexRange(i: number): { startIndex: number; endIndex: number };
  /** Receives the offset of range `i` in its slab. */
  setOffset(i: number, offset: number): void;
}

/** A buffer for the excerpts of one long sequence or of many short ones. */
export class Slab {
  readonly bases: Bases;
  readonly view: DataView;
  usedLength = 0;
  hasUnknownBase = false;

  constructor(length: number) {
    this.bases = new Uint8Array(length);
    this.view = new DataView(this.bases.buffer);
  }
}

const SLAB_LENGTH = 2 ** 18;

/** Stores copies of genome intervals, which remain valid after their source sequence is released. */
export class Excerpts {
  private slab = new Slab(SLAB_LENGTH);

  /**
   * Copies the ranges consecutively, or their enclosing span if that is no longer. Out-of-range offsets wrap around
   * on a circular sequence, and are filled with UNKNOWN_BASE on a linear one.
   */
  copyRanges(bases: PagedBases, isCircular: boolean, { count, getIndexRange, setOffset }: ExcerptRanges): Slab {
    let [totalLength, minStart, maxEnd] = [0, Infinity, -Infinity];
    for (let i = 0; i < count; i++) {
      const { startIndex, endIndex } = getIndexRange(i);
      totalLength += endIndex - startIndex;
      minStart = Math.min(minStart, startIndex);
      maxEnd = Math.max(maxEnd, endIndex);
    }
    const isSpanCopied = count > 0 && maxEnd - minStart <= totalLength;
    const length = isSpanCopied ? maxEnd - minStart : totalLength;
    if (this.slab.usedLength + length > this.slab.bases.length) this.slab = new Slab(Math.max(length, SLAB_LENGTH));
    const { slab } = this;
    if (isSpanCopied) copyRange(bases, isCircular, minStart, maxEnd, slab.bases, slab.usedLength);
    for (let i = 0, targetOffset = slab.usedLength; i < count; i++) {
      const { startIndex, endIndex } = getIndexRange(i);
      setOffset(i, isSpanCopied ? slab.usedLength + startIndex - minStart : targetOffset);
      if (!isSpanCopied) copyRange(bases, isCircular, startIndex, endIndex, slab.bases, targetOffset);
      targetOffset += endIndex - startIndex;
    }
    slab.hasUnknownBase ||= slab.bases.subarray(slab.usedLength, slab.usedLength + length).includes(UNKNOWN_BASE);
    slab.usedLength += length;
    return slab;
  }
}

function copyRange(
  bases: PagedBases,
  isCircular: boolean,
  startIndex: number,
  endIndex: number,
  target: Bases,
  targetOffset: number,
): void {
  const { length } = bases;
  if (startIndex >= 0 && endIndex <= length) bases.copy(startIndex, endIndex, target, targetOffset);
  else if (isCircular) {
    for (let copiedCount = 0; copiedCount < endIndex - startIndex;) {
      const from = floorMod(startIndex + copiedCount, length);
      const count = Math.min(endIndex - startIndex - copiedCount, length - from);
      bases.copy(from, from + count, target, targetOffset + copiedCount);
      copiedCount += count;
    }
  } else {
    target.fill(UNKNOWN_BASE, targetOffset, targetOffset + endIndex - startIndex);
    bases.copy(Math.max(startIndex, 0), Math.min(endIndex, length), target, targetOffset + Math.max(-startIndex, 0));
  }
}
