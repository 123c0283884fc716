import type { Range } from '../interval/range';
import type { Piece } from './piece';

/** Accumulates the aligned positions that a stream of pieces covers, in constant memory. */
export class AlignmentCoverage {
  count = 0;
  /** Union of the covered positions; `from` exceeds `to` if no piece was added. */
  readonly extent: Range = { from: Infinity, to: -Infinity };
  /** Intersection of the covered positions. */
  private readonly common: Range = { from: -Infinity, to: Infinity };

  add({ bases }: Pick<Piece, 'bases'>, alignedIndex: number): void {
    const { extent, common } = this;
    const from = 1 - alignedIndex;
    const to = bases.length - alignedIndex;
    if (from < extent.from) extent.from = from;
    if (to > extent.to) extent.to = to;
    if (from > common.from) common.from = from;
    if (to < common.to) common.to = to;
    this.count++;
  }

  /** True if the pieces cover different ranges of positions. */
  get isRagged(): boolean {
    return this.count > 0 && (this.common.from > this.extent.from || this.common.to < this.extent.to);
  }

  /** True if the intersection is empty, which means that the pieces are not aligned sites of one type. */
  get hasNoCommonPosition(): boolean {
    return this.common.from > this.common.to;
  }
}
