/** The strands of a set of pieces as a text with one symbol for each repeated window: the 1-based number of its group. */

import { CommonPrefixes } from './common-prefixes';
import { getHitOffset, type Hit, type HitGroup } from './hits';

export class WindowText {
  /** For each strand, the index in `symbols` of the window at each offset, or 0 if the window is unique. */
  private readonly strands: Int32Array[] = [];
  /** Each run of consecutive repeated windows, preceded and followed by 0. */
  private readonly symbols: Int32Array;
  private readonly prefixes: CommonPrefixes;

  constructor(groups: readonly HitGroup[]) {
    groups.forEach((group, i) => {
      for (const hit of group) this.getStrand(hit)[getHitOffset(hit)] = i + 1;
    });
    const symbols = [0];
    // forEach skips the strands that have no hit.
    this.strands.forEach((strand) => {
      for (let offset = 0; offset < strand.length; offset++) {
        if (!strand[offset]) continue;
        strand[offset] = symbols.push(strand[offset]) - 1;
        if (!strand[offset + 1]) symbols.push(0);
      }
    });
    this.symbols = Int32Array.from(symbols);
    this.prefixes = new CommonPrefixes(this.symbols);
  }

  /** Returns the group number of the window `step` bases downstream of `hit`, or 0 if it has none. */
  getGroupNumber(hit: Hit, step: number): number {
    return this.symbols[this.getSymbolIndex(hit, step)];
  }

  /** Returns the number of consecutive matching windows from two hits on: Infinity for circles that never differ. */
  countMatchingWindows(one: Hit, other: Hit): number {
    const maxCount = one.member.piece.bases.length + other.member.piece.bases.length;
    // Each iteration after the first continues past the origin of a circular piece.
    for (let count = 0; count <= maxCount;) {
      const [oneIndex, otherIndex] = [this.getSymbolIndex(one, count), this.getSymbolIndex(other, count)];
      if (!oneIndex || this.symbols[oneIndex] !== this.symbols[otherIndex]) return count;
      count += oneIndex === otherIndex ? 1 : this.prefixes.getLength(oneIndex, otherIndex);
    }
    return Infinity;
  }

  /** Compares two hits by the lexicographic order of the text from each on. */
  compareHits(one: Hit, other: Hit): number {
    const count = this.countMatchingWindows(one, other);
    return count === Infinity ? 0 : this.getGroupNumber(one, count) - this.getGroupNumber(other, count);
  }

  private getSymbolIndex(hit: Hit, step: number): number {
    const strand = this.getStrand(hit);
    const offset = getHitOffset(hit) + step;
    if (hit.member.piece.circular) return strand[(offset + strand.length) % strand.length];
    return offset >= 0 && offset < strand.length ? strand[offset] : 0;
  }

  private getStrand({ member, relativeStrand }: Hit): Int32Array {
    const strandIndex = 2 * member.order + Number(relativeStrand < 0);
    this.strands[strandIndex] ??= new Int32Array(member.piece.bases.length);
    return this.strands[strandIndex];
  }
}
