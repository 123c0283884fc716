/** A histogram, the statistics of its values, and an optional fitted curve. */

import { InputError } from '../errors';
import { sum } from '../information/uncertainty';
import { computeLimits } from '../interval/range';
import { computeNormalDensity, computePoissonProbability } from '../stats/distributions';
import { computeSampleStatistics, type Statistics } from '../stats/moments';
import { multiplyStep, roundStep } from './round-numbers';

export type Curve = 'none' | 'gaussian' | 'poisson';

/** Bin i begins at start + i × step. */
export interface Histogram {
  start: number;
  step: number;
  counts: number[];
  /** Computed over all values, including those outside the bins. */
  statistics: Statistics;
  curve: Curve;
}

/** Values in the closed interval [start, stop] are counted. */
export interface Binning {
  start: number;
  stop: number;
  step: number;
}

const MAX_BIN_COUNT = 1e6;
const [MIN_ROUND_BIN_COUNT, MAX_ROUND_BIN_COUNT] = [5, 100];

/** Returns a bound, in bins, on the rounding error of (value − start) / step for decimal numbers. */
const computeEdgeTolerance = ({ start, stop, step }: Binning): number =>
  Math.min(1e-3, (8 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(stop))) / step);

/**
 * The last bin starts at or before `stop`, so a range that is an integer multiple of `step` has a bin for `stop` alone.
 * A value on an edge is in the bin that starts there; with `isClassic`, rounding error can put it in the previous one.
 */
export function buildHistogram(
  values: Float64Array,
  binning: Binning,
  curve: Curve = 'none',
  isClassic = false,
): Histogram {
  const { start, stop, step } = binning;
  const tolerance = isClassic ? 0 : computeEdgeTolerance(binning);
  const binCount = Math.trunc((stop - start) / step + tolerance) + 1;
  if (!(binCount <= MAX_BIN_COUNT)) throw new InputError(`there would be ${binCount} bins; expected at most a million`);
  const counts = new Array<number>(binCount).fill(0);
  for (let i = 0; i < values.length; i++)
    if (values[i] >= start && values[i] <= stop) counts[Math.trunc((values[i] - start) / step + tolerance)]++;
  return { start, step, counts, statistics: computeSampleStatistics(values), curve };
}

/**
 * Selects a round bin width near 2.5 s / ∛n, slightly finer than Scott's rule (1979, Biometrika 66:605). Integer data
 * get half-integer edges, so that every bin covers the same number of integers.
 */
export function selectRoundBinning(values: Float64Array, { min, max } = computeLimits(values)): Binning {
  const { count, variance } = computeSampleStatistics(values);
  const rawWidth = Math.min((2.5 * Math.sqrt(variance)) / Math.cbrt(count), (max - min) / MIN_ROUND_BIN_COUNT);
  const width = max > min ? roundStep(Math.max(rawWidth, (max - min) / MAX_ROUND_BIN_COUNT)) : 1;
  const areIntegers = values.every(Number.isInteger);
  const step = areIntegers ? Math.max(1, width) : width;
  const start = multiplyStep(Math.floor(min / step), step) - (areIntegers ? 0.5 : 0);
  return { start: Math.min(start, min), stop: max, step };
}

export const getBinStart = ({ start, step }: Histogram, bin: number): number => start + bin * step;
export const getBinCentre = ({ start, step }: Histogram, bin: number): number => start + (bin + 0.5) * step;

/** Whether the requested curve is defined: a Gaussian needs variance > 0, and a Poisson curve needs mean > 0. */
export function hasCurve({ curve, statistics }: Histogram): boolean {
  return curve === 'gaussian' ? statistics.variance > 0 : curve === 'poisson' && statistics.mean > 0;
}

/** Returns the fitted Gaussian's expected count for a bin centred at `centre`: n × step × φ((centre − mean) / s) / s. */
export function computeGaussianCount(
  { step, statistics: { count, mean, variance } }: Histogram,
  centre: number,
): number {
  const deviation = Math.sqrt(variance);
  return variance > 0 ? (count * step * computeNormalDensity((centre - mean) / deviation)) / deviation : 0;
}

/** Returns n times the summed Poisson probabilities of the integers in each bin. */
export function computeExactPoissonCounts(histogram: Histogram): number[] {
  const { start, step, counts, statistics } = histogram;
  const expected = counts.map(() => 0);
  const last = Math.min(getBinStart(histogram, counts.length), statistics.mean + 40 * Math.sqrt(statistics.mean) + 40);
  const tolerance = computeEdgeTolerance({ start, stop: last, step });
  for (let k = 0; k < last; k++) {
    const bin = Math.floor((k - start) / step + tolerance);
    if (bin >= 0 && bin < counts.length)
      expected[bin] += statistics.count * computePoissonProbability(k, statistics.mean);
  }
  return expected;
}

/** −Σ f log₂ f over the bins, where f is a bin's count divided by the number of values. */
export function computeBinUncertainty({ counts, statistics }: Histogram): number {
  const terms = counts.filter(Boolean).map((count) => (count / statistics.count) * Math.log(count / statistics.count));
  return (0 - sum(terms)) / Math.LN2;
}
