/** Tests whether a motif's best sites prefer a gap and an orientation relative to the primary sites. */

import { computeLogBinomialTail, correctForTestCount } from '../stats/count-tests';
import type { BestSites } from './best-sites';
import type { MotifSpacing, Orientation } from './results';
import { accumulateValues, addWindows, type WindowRuns } from './windows';

/** Sequences of equal length, each oriented as its primary site, which is masked and starts at `flankLength`. */
export interface PrimaryFlanks {
  /** The primary sites' scores, in descending order, which is the order of the sequences. */
  bits: number[];
  flankLength: number;
  primaryWidth: number;
  isPrimarySymmetric: boolean;
  maxGap: number;
}

export interface SecondarySites extends BestSites {
  windows: WindowRuns;
  width: number;
  bothStrands: boolean;
  isSymmetric: boolean;
}

export type SpacingTest = Omit<
  MotifSpacing,
  'motif' | 'index' | 'pValue' | 'log10PValue' | 'eValue' | 'log10EValue'
> & {
  /** The natural logarithm, corrected for the search over gaps, orientations and thresholds. */
  logPValue: number;
};

/** Bin `orientation` × (`maxGap` + 1) + gap, where `orientation` is 2 × (is upstream) + (is on the opposite strand). */
interface Histogram {
  counts: Int32Array;
  expectedCounts: Float64Array;
  total: number;
  minBits: number;
  primaryMinBits: number;
}

/** Each further threshold keeps the best 1 / `SUBSET_RATIO` of the sites, while `MIN_SUBSET_SIZE` remain. */
const SUBSET_RATIO = 3;
const MIN_SUBSET_SIZE = 10;
const ORIENTATION_COUNT = 4;

function listSubsetSizes(count: number): number[] {
  const sizes = count ? [count] : [];
  for (let size = count / SUBSET_RATIO; size >= MIN_SUBSET_SIZE; size /= SUBSET_RATIO) sizes.push(Math.round(size));
  return sizes;
}

/** Returns the orientation under which each of the four is counted: symmetry makes some indistinguishable. */
function mergeOrientations({ isPrimarySymmetric }: PrimaryFlanks, { isSymmetric }: SecondarySites): number[] {
  return [0, 1, 2, 3].map((orientation) => {
    const merged = isPrimarySymmetric && orientation >= 2 ? orientation ^ 3 : orientation;
    return isSymmetric ? merged & 2 : merged;
  });
}

/** Counts the first `primaryCount` sequences' sites of at least `minBits`. */
function createHistogram(
  flanks: PrimaryFlanks,
  sites: SecondarySites,
  primaryCount: number,
  minBits: number,
): Histogram {
  const { flankLength, primaryWidth, maxGap } = flanks;
  const { bits, offsets, strands, windows, width, bothStrands } = sites;
  const [lastUpstream, firstDownstream, gapCount] = [flankLength - width, flankLength + primaryWidth, maxGap + 1];
  const orientations = mergeOrientations(flanks, sites);
  const counts = new Int32Array(ORIENTATION_COUNT * gapCount);
  const expectedByOffset = new Float64Array(2 * flankLength + primaryWidth + 1);
  const strandCount = bothStrands ? 2 : 1;
  let total = 0;
  for (let sequence = 0; sequence < primaryCount; sequence++) {
    if (bits[sequence] < minBits) continue;
    total++;
    addWindows(expectedByOffset, windows, sequence, 0, 1 / (strandCount * windows.counts[sequence]));
    const isUpstream = offsets[sequence] <= lastUpstream;
    const gap = isUpstream ? lastUpstream - offsets[sequence] : offsets[sequence] - firstDownstream;
    if (gap <= maxGap) counts[orientations[(isUpstream ? 2 : 0) + (strands[sequence] < 0 ? 1 : 0)] * gapCount + gap]++;
  }
  accumulateValues(expectedByOffset);
  const expectedCounts = new Float64Array(counts.length);
  for (let strand = 0; strand < strandCount; strand++)
    for (let gap = 0; gap <= maxGap; gap++) {
      expectedCounts[orientations[strand] * gapCount + gap] += expectedByOffset[firstDownstream + gap];
      expectedCounts[orientations[2 + strand] * gapCount + gap] += expectedByOffset[lastUpstream - gap];
    }
  return { counts, expectedCounts, total, minBits, primaryMinBits: flanks.bits[primaryCount - 1] };
}

/** Returns a histogram for each pair of thresholds. They are selected by rank, without regard to positions. */
function createHistograms(flanks: PrimaryFlanks, sites: SecondarySites): Histogram[] {
  return listSubsetSizes(flanks.bits.length).flatMap((primaryCount) => {
    const scores = sites.bits.slice(0, primaryCount).sort();
    const sizes = listSubsetSizes(primaryCount - 1 - scores.lastIndexOf(-Infinity));
    const thresholds = new Set(sizes.map((size) => scores[primaryCount - size]));
    return Array.from(thresholds, (minBits) => createHistogram(flanks, sites, primaryCount, minBits));
  });
}

/** Absorbs the rounding error of the prefix sums, in a bin that no sequence can reach. */
const MIN_EXPECTED_COUNT = 1e-9;

/**
 * Returns the most significant gap and orientation, then the others whose corrected p-value is at most `maxPValue`; or
 * nothing if no sequence has both sites within `flanks.maxGap` bases.
 */
export function testSpacings(flanks: PrimaryFlanks, sites: SecondarySites, maxPValue: number): SpacingTest[] {
  const histograms = createHistograms(flanks, sites);
  let testCount = 0;
  for (const { expectedCounts } of histograms)
    for (let bin = 0; bin < expectedCounts.length; bin++) if (expectedCounts[bin] > MIN_EXPECTED_COUNT) testCount++;
  const maxLogPValue = Math.log(maxPValue / testCount);
  const bestByBin = new Map<number, { histogram: Histogram; logPValue: number }>();
  let minLogPValue = Infinity;
  for (const histogram of histograms) {
    const { counts, expectedCounts, total } = histogram;
    // A bin is skipped if an insignificant one had the same count and no higher expected count.
    const minExpectedByCount = new Float64Array(total + 1).fill(Infinity);
    for (let bin = 0; bin < counts.length; bin++) {
      if (!counts[bin] || expectedCounts[bin] > minExpectedByCount[counts[bin]] - MIN_EXPECTED_COUNT) continue;
      if (counts[bin] <= expectedCounts[bin] && bestByBin.size) continue;
      const logPValue = computeLogBinomialTail(counts[bin], total, expectedCounts[bin] / total);
      if (logPValue > maxLogPValue) minExpectedByCount[counts[bin]] = expectedCounts[bin];
      if (logPValue > maxLogPValue && logPValue >= minLogPValue) continue;
      minLogPValue = Math.min(minLogPValue, logPValue);
      if (logPValue < (bestByBin.get(bin)?.logPValue ?? Infinity)) bestByBin.set(bin, { histogram, logPValue });
    }
  }
  const gapCount = flanks.maxGap + 1;
  return [...bestByBin]
    .sort(([, a], [, b]) => a.logPValue - b.logPValue)
    .filter(([, { logPValue }], rank) => !rank || logPValue <= maxLogPValue)
    .map(([bin, { histogram, logPValue }]) => {
      const { counts, expectedCounts, ...subset } = histogram;
      const [gap, orientation] = [bin % gapCount, Math.floor(bin / gapCount)];
      const strand = sites.isSymmetric ? '' : orientation & 1 ? '-opposite' : '-same';
      return {
        gap,
        orientation: `${orientation & 2 ? 'upstream' : 'downstream'}${strand}` satisfies Orientation,
        count: counts[bin],
        expectedCount: expectedCounts[bin],
        ...subset,
        gapCounts: Array.from(counts.subarray(bin - gap, bin - gap + gapCount)),
        logPValue: correctForTestCount(logPValue, testCount),
      };
    });
}
