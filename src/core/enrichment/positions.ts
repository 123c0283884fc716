/** The distribution of best sites around the summits of their sequences. */

import { computeLogBinomialTail, correctForNestedTests } from '../stats/count-tests';
import type { BestSites } from './best-sites';
import type { SiteDensity } from './results';
import { accumulateValues, addWindows, type WindowRuns } from './windows';

export interface PositionTest {
  /** The natural logarithm, corrected for the search over widths. */
  logPValue: number;
  /** The width in bases of the most significant central interval; undefined if none has an excess of sites. */
  width?: number;
  density: SiteDensity;
}

/** Each tested interval raises the odds that a site is inside by at least this factor. */
const MIN_ODDS_STEP = 1.15;
const MAX_CENTRAL_FRACTION = 0.9;
const BINS_PER_SIDE = 12;
/** The density omits the distances that have less than this fraction of the maximum number of windows. */
const MIN_COVERAGE = 0.2;

/** Histograms of one matrix width, indexed by `reach` + the distance of a site's middle base from the summit. */
export class PositionModel {
  private readonly coverage: Float64Array;
  private readonly densityRadius: number;
  /** For each sequence, the index of the window at offset 0. */
  private readonly shifts: Int32Array;

  /** `summits` has the 0-based offset in each target; no base is more than `reach` − 1 bases from its summit. */
  constructor(
    private readonly windows: WindowRuns,
    width: number,
    summits: Int32Array,
    private readonly reach: number,
  ) {
    this.shifts = summits.map((summit) => reach + ((width - 1) >> 1) - summit);
    const coverage = new Float64Array(2 * reach + 1);
    for (const [sequence, shift] of this.shifts.entries()) addWindows(coverage, windows, sequence, shift, 1);
    this.coverage = accumulateValues(coverage);
    const minCoverage = Math.max(1, MIN_COVERAGE * coverage.reduce((max, count) => Math.max(max, count), 0));
    let radius = reach;
    while (radius && Math.max(coverage[reach - radius], coverage[reach + radius]) < minCoverage) radius--;
    this.densityRadius = radius;
  }

  /** Tests the sites of at least `minBits` against the null hypothesis that each is in any window of its sequence. */
  testSites({ bits, offsets }: BestSites, minBits: number): PositionTest {
    const { windows, shifts, reach } = this;
    const observed = new Float64Array(2 * reach + 1);
    const expected = new Float64Array(2 * reach + 1);
    let siteCount = 0;
    for (let sequence = 0; sequence < shifts.length; sequence++) {
      if (bits[sequence] < minBits) continue;
      siteCount++;
      observed[offsets[sequence] + shifts[sequence]]++;
      addWindows(expected, windows, sequence, shifts[sequence], 1 / windows.counts[sequence]);
    }
    accumulateValues(expected);
    const fractions: number[] = [];
    let [minLogPValue, minOdds, centralCount, expectedCount] = [0, 1e-9, -observed[reach], -expected[reach]];
    let width: number | undefined;
    for (let radius = 0; radius < reach && siteCount; radius++) {
      centralCount += observed[reach - radius] + observed[reach + radius];
      expectedCount += expected[reach - radius] + expected[reach + radius];
      const fraction = expectedCount / siteCount;
      if (fraction > MAX_CENTRAL_FRACTION) break;
      if (fraction / (1 - fraction) < minOdds) continue;
      minOdds = (MIN_ODDS_STEP * fraction) / (1 - fraction);
      fractions.push(fraction);
      const logPValue = centralCount > expectedCount ? computeLogBinomialTail(centralCount, siteCount, fraction) : 0;
      if (logPValue < minLogPValue) [minLogPValue, width] = [logPValue, 2 * radius + 1];
    }
    return { logPValue: correctForNestedTests(minLogPValue, fractions), width, density: this.computeDensity(observed) };
  }

  private computeDensity(observed: Float64Array): SiteDensity {
    const { coverage, densityRadius, reach } = this;
    const halfBin = Math.round(densityRadius / (2 * BINS_PER_SIDE + 1));
    const binWidth = 2 * halfBin + 1;
    const maxDistance = Math.floor(densityRadius / binWidth) * binWidth;
    const density: SiteDensity = { binWidth, distances: [], siteCounts: [], sitesPerKilobase: [] };
    for (let distance = 0 - maxDistance; distance <= maxDistance; distance += binWidth) {
      let [siteCount, windowCount] = [0, 0];
      const last = Math.min(2 * reach, reach + distance + halfBin);
      for (let i = Math.max(0, reach + distance - halfBin); i <= last; i++) {
        siteCount += observed[i];
        windowCount += coverage[i];
      }
      if (!windowCount) continue;
      density.distances.push(distance);
      density.siteCounts.push(siteCount);
      density.sitesPerKilobase.push((1000 * siteCount) / windowCount);
    }
    return density;
  }
}
