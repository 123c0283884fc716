/** Histogram of per-base depths. All depth statistics derive from it, so no per-base array is needed. */

import { computeHistogramStatistics } from '../../core/stats/moments';

export class DepthHistogram {
  positionCount = 0;
  sum = 0;
  min = Infinity;
  max = 0;
  private counts = new Float64Array(64);

  /** Adds a run of `length` positions; usable as a `DepthVisitor`. */
  readonly add = (_start: number, length: number, depth: number): void => {
    if (depth >= this.counts.length) {
      const counts = new Float64Array(2 * depth);
      counts.set(this.counts);
      this.counts = counts;
    }
    this.counts[depth] += length;
    this.positionCount += length;
    this.sum += length * depth;
    if (depth < this.min) this.min = depth;
    if (depth > this.max) this.max = depth;
  };

  clear(): this {
    for (let depth = this.min; depth <= this.max; depth++) this.counts[depth] = 0;
    this.positionCount = this.sum = this.max = 0;
    this.min = Infinity;
    return this;
  }

  get mean(): number {
    return this.sum / this.positionCount;
  }

  /** Number of positions with a depth of at least 1. */
  get coveredCount(): number {
    return this.positionCount - this.counts[0];
  }

  /** For an even position count, the mean of the two middle depths. */
  get median(): number {
    return this.computeCentralMean(Math.floor((this.positionCount - 1) / 2));
  }

  /**
   * Returns the mean without the lowest and highest ⌊n × percent / 100⌋ depths, like R's mean(x, trim = percent / 100).
   */
  computeTrimmedMean(percent: number): number {
    return this.computeCentralMean(Math.floor((this.positionCount * percent) / 100));
  }

  /** Sample variance, Σ (depth − mean)² / (n − 1). */
  get variance(): number {
    return computeHistogramStatistics(this.counts, this.min, this.max).variance;
  }

  private computeCentralMean(trimCount: number): number {
    const last = this.positionCount - trimCount;
    let sum = 0;
    for (let depth = this.min, cumulativeCount = 0; cumulativeCount < last; cumulativeCount += this.counts[depth++]) {
      sum +=
        depth *
        Math.max(0, Math.min(last, cumulativeCount + this.counts[depth]) - Math.max(trimCount, cumulativeCount));
    }
    return sum / (last - trimCount);
  }
}
