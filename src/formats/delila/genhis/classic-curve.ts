/** The curve of `histog` and of genpic's classic figure. `isClassic` selects the original genhis's approximations. */

import { log2 } from '../../../core/information/uncertainty';
import {
  computeExactPoissonCounts,
  computeGaussianCount,
  getBinCentre,
  type Histogram,
  hasCurve,
} from '../../../core/plot/histogram';
import type { Statistics } from '../../../core/stats/moments';

/** Delila's value of e, wrong from the seventh decimal on. */
const DELILA_E = 2.71828459045;

/**
 * Returns the curve's expected count for the bin centred at `centre`. The Poisson factorial uses Stirling's formula.
 */
function approximateExpectedCount(histogram: Histogram, centre: number): number {
  const { count, mean } = histogram.statistics;
  if (!hasCurve(histogram)) return 0;
  if (histogram.curve === 'gaussian') return computeGaussianCount(histogram, centre);
  if (centre <= 1) return centre < 0 ? 0 : count * Math.exp(-mean);
  const exponent = centre - mean + centre * Math.log(mean / centre) - Math.log(2 * Math.PI * centre) / 2;
  return count * histogram.step * Math.exp(exponent);
}

/** Returns the curve's expected count in each bin. */
export function computeExpectedCounts(histogram: Histogram, isClassic: boolean): number[] {
  if (!isClassic && histogram.curve === 'poisson' && hasCurve(histogram)) return computeExactPoissonCounts(histogram);
  return histogram.counts.map((_, bin) => approximateExpectedCount(histogram, getBinCentre(histogram, bin)));
}

/** log₂(s √(2πe)), the uncertainty of a Gaussian (Shannon 1948, section 20). */
export const computeGaussianUncertainty = ({ variance }: Statistics, isClassic: boolean): number =>
  log2(Math.sqrt(variance) * Math.sqrt(2 * Math.PI * (isClassic ? DELILA_E : Math.E)));
