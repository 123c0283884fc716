/** The measures of abundance, and the depth statistics from which some are computed. */

import type { DepthHistogram } from '../../annotation/coverage/histogram';
import { DEPTH_DECIMALS, PERCENT_DECIMALS } from '../../formats/farao/decimals';

/** The unscaled quantities of a feature, contig or bin in one library. */
export type Statistic = 'reads' | 'fragments' | DepthStatistic;
export type DepthStatistic = 'mean' | 'median' | 'trimmed-mean' | 'covered';

export interface Measure {
  statistic: Statistic;
  decimals: number;
  /** Whether the statistic is divided by the length. */
  isPerBase?: boolean;
  /** Scales the value by `factor` divided by the library's mapped reads, or by the sum over all references. */
  scale?: { factor: number; over: 'library' | 'references' };
}

const decimals = DEPTH_DECIMALS;

const MEASURE_DEFINITIONS = {
  reads: { statistic: 'reads', decimals: 0 },
  fragments: { statistic: 'fragments', decimals: 0 },
  mean: { statistic: 'mean', decimals },
  median: { statistic: 'median', decimals },
  'trimmed-mean': { statistic: 'trimmed-mean', decimals },
  covered: { statistic: 'covered', decimals: PERCENT_DECIMALS },
  rpkm: { statistic: 'reads', decimals, isPerBase: true, scale: { factor: 1e9, over: 'library' } },
  tpm: { statistic: 'reads', decimals, isPerBase: true, scale: { factor: 1e6, over: 'references' } },
  'relative-abundance': { statistic: 'mean', decimals, scale: { factor: 100, over: 'references' } },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURE_DEFINITIONS;
export const MEASURES: Record<MeasureName, Measure> = MEASURE_DEFINITIONS;

export const isDepthStatistic = (statistic: Statistic): statistic is DepthStatistic =>
  statistic !== 'reads' && statistic !== 'fragments';

/** The values of each statistic, by feature. */
export type Statistics = Partial<Record<Statistic, Float64Array>>;

/** Stores the requested depth statistics of one feature at a time. */
export class DepthStatisticsWriter {
  readonly statistics: Statistics = {};

  /** `trimPercent` is the percentage of the depths that the trimmed mean discards at each end. */
  constructor(
    requested: Statistic[],
    featureCount: number,
    private readonly trimPercent: number,
  ) {
    for (const statistic of requested.filter(isDepthStatistic))
      this.statistics[statistic] = new Float64Array(featureCount);
  }

  writeFeature(feature: number, depths: DepthHistogram): void {
    const { mean, median, covered, 'trimmed-mean': trimmedMean } = this.statistics;
    if (!depths.positionCount) return;
    if (mean) mean[feature] = depths.mean;
    if (median) median[feature] = depths.median;
    if (trimmedMean) trimmedMean[feature] = depths.computeTrimmedMean(this.trimPercent);
    if (covered) covered[feature] = (100 * depths.coveredCount) / depths.positionCount;
  }
}

/** Returns the values of `measure`. `getDenominator` gets the unscaled values, and is called only for a scaled measure. */
export function computeMeasure(
  { statistic, isPerBase, scale }: Measure,
  statistics: Statistics,
  lengths: Float64Array,
  getDenominator: (values: Float64Array) => number,
): Float64Array {
  const unscaled = statistics[statistic] as Float64Array;
  const values = isPerBase ? unscaled.map((value, feature) => value / (lengths[feature] || 1)) : unscaled;
  if (!scale) return values;
  const denominator = getDenominator(values);
  const factor = denominator ? scale.factor / denominator : 0;
  return values.map((value) => value * factor);
}
