import type { Interval } from './interval';

const BIN_BITS = 11;

/** A binning index for overlap queries, with bins of 2^BIN_BITS bases. */
export class IntervalIndex<T extends Interval> {
  private readonly bins: T[][] = [];

  add(interval: T): void {
    for (let bin = interval.start >> BIN_BITS; bin <= interval.end >> BIN_BITS; bin++) {
      this.bins[bin] ??= [];
      this.bins[bin].push(interval);
    }
  }

  /** Returns a superset of the intervals that overlap the query, possibly with duplicates. */
  findCandidates({ start, end }: Interval): readonly T[] {
    const bins = this.bins.slice(start >> BIN_BITS, (end >> BIN_BITS) + 1);
    return bins.length === 1 ? (bins[0] ?? []) : bins.flat();
  }
}
