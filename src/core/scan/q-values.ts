/** Q-values, computed per matrix with each window as one test. */

import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { computeQValues } from '../stats/fdr';
import type { SiteSink } from './site';

/** Counts the windows that hold no unknown base, for any width. */
export class WindowCounter {
  /** Histogram of the lengths of the maximal runs of known bases. */
  private readonly runCountsByLength = new Map<number, number>();
  private runLength = 0;

  add(bases: Bases): void {
    let from = 0;
    for (let at = bases.indexOf(UNKNOWN_BASE); at >= 0; at = bases.indexOf(UNKNOWN_BASE, from)) {
      this.addRuns(this.runLength + at - from, 1);
      this.runLength = 0;
      from = at + 1;
    }
    this.runLength += bases.length - from;
  }

  /**
   * Ends a circular sequence. `start` holds its wrapped bases: windows that end in them count, but windows that also
   * start in them were already counted.
   */
  closeCircularSequence(start: Bases): void {
    const knownLength = start.includes(UNKNOWN_BASE) ? start.indexOf(UNKNOWN_BASE) : start.length;
    this.addRuns(this.runLength + knownLength, 1);
    this.addRuns(knownLength, -1);
    this.runLength = 0;
  }

  /** Returns the number of windows of `width` bases on one strand. */
  countWindows(width: number): number {
    let windowCount = Math.max(this.runLength - width + 1, 0);
    for (const [length, count] of this.runCountsByLength) windowCount += count * Math.max(length - width + 1, 0);
    return windowCount;
  }

  private addRuns(length: number, count: number): void {
    if (length) this.runCountsByLength.set(length, (this.runCountsByLength.get(length) ?? 0) + count);
  }
}

/**
 * Maps each observed p-value to its q-value, if that is at most `maxQValue`. `tail` and `hitCounts` are indexed by
 * total loss, and must cover every p-value whose q-value is at most `maxQValue`.
 */
export function computeSignificantQValues(
  tail: Float32Array,
  hitCounts: Float64Array,
  testCount: number,
  maxQValue: number,
): Map<number, number> {
  const pValueCounts = new Map<number, number>();
  for (let loss = 0; loss < tail.length; loss++)
    if (hitCounts[loss]) pValueCounts.set(tail[loss], (pValueCounts.get(tail[loss]) ?? 0) + hitCounts[loss]);
  return new Map([...computeQValues(pValueCounts, testCount)].filter(([, qValue]) => qValue <= maxQValue));
}

/** Sets each site's q-value from `qValuesByName`, which maps a matrix name and then a p-value to it. */
export function createQValueAnnotator(
  qValuesByName: Map<string, Map<number, number> | undefined>,
  next: SiteSink,
): SiteSink {
  return {
    add(site) {
      site.qValue = qValuesByName.get(site.model.name)?.get(site.pValue ?? 1);
      next.add(site);
    },
    end: () => next.end?.(),
  };
}
