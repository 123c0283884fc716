/** The distribution of a query's scores against targets of independent random columns, by saddlepoint approximation. */

import { getMinOverlapWidth } from '../motif/overlap';
import type { ColumnModel } from './column-models';
import { type Profile, packRows } from './profile';

/** The values of θ at which the cumulant generating function K(θ) of a score is tabulated. */
const TILTS = [0, 0.25, 0.5, 0.75, 1, 1.4, 2, 3, 5, 9];
/** K, K′ and K″ for each tilt. */
const CUMULANT_COUNT = 3 * TILTS.length;
/** A column's scores are binned by their distance from its maximum, with square-root spacing, up to 25 nats. */
const BIN_COUNT = 41;
const BINS_PER_ROOT_NAT = 8;
const BIN_DISTANCES = Float64Array.from({ length: BIN_COUNT }, (_, bin) => (bin / BINS_PER_ROOT_NAT) ** 2);
const BIN_FACTORS = TILTS.map((tilt) => BIN_DISTANCES.map((distance) => Math.exp(-tilt * distance)));
const LIKELIHOOD_FACTORS = BIN_FACTORS[TILTS.indexOf(1)];
const NEGLIGIBLE_FRACTION = 1e-6;

export interface CalibratedProfile extends Profile, Pick<ColumnModel, 'tailSlope'> {
  /** The prefix sums over positions of the cumulants; `CUMULANT_COUNT` values each. */
  cumulantTotals: Float64Array;
}

/** Fills `histogram` with the distribution of `weights` · column over `features`, and returns the maximum. */
function binScores(weights: Float64Array, features: Float64Array, scores: Float64Array, histogram: Float64Array) {
  const [a, c, g, t] = weights;
  let maxScore = -Infinity;
  for (let i = 0; i < scores.length; i++) {
    scores[i] = a * features[4 * i] + c * features[4 * i + 1] + g * features[4 * i + 2] + t * features[4 * i + 3];
    if (scores[i] > maxScore) maxScore = scores[i];
  }
  histogram.fill(0);
  const probability = 1 / scores.length;
  for (let i = 0; i < scores.length; i++)
    histogram[Math.min(BIN_COUNT - 1, (Math.sqrt(maxScore - scores[i]) * BINS_PER_ROOT_NAT + 0.5) | 0)] += probability;
  return maxScore;
}

/**
 * Returns the profile that scores a target's column by its scaled log-likelihood ratio under `model`, against the mean
 * likelihood of the columns in `nullFeatures`.
 */
export function createCalibratedProfile(
  counts: readonly (readonly number[])[],
  model: ColumnModel,
  nullFeatures: Float64Array,
): CalibratedProfile {
  const weights = packRows(counts, model.computeWeights);
  const constantTotals = new Float64Array(counts.length + 1);
  const cumulantTotals = new Float64Array(CUMULANT_COUNT * (counts.length + 1));
  const scores = new Float64Array(nullFeatures.length / 4);
  const histogram = new Float64Array(BIN_COUNT);
  for (let position = 0; position < counts.length; position++) {
    const column = weights.subarray(4 * position, 4 * position + 4);
    let maxScore = binScores(column, nullFeatures, scores, histogram);
    let meanLikelihood = 0;
    for (let bin = 0; bin < BIN_COUNT; bin++) meanLikelihood += histogram[bin] * LIKELIHOOD_FACTORS[bin];
    const scale = model.computeScale(counts[position]);
    const constant = -scale * (maxScore + Math.log(meanLikelihood));
    constantTotals[position + 1] = constantTotals[position] + constant;
    if (scale !== 1) {
      for (let base = 0; base < 4; base++) column[base] *= scale;
      maxScore = binScores(column, nullFeatures, scores, histogram);
    }
    accumulateCumulants(histogram, maxScore + constant, cumulantTotals, CUMULANT_COUNT * position);
  }
  return { weights, constantTotals, cumulantTotals, tailSlope: model.tailSlope };
}

/** Stores the cumulants at `start` of `totals`, plus those of `histogram`, as the next element of the prefix sums. */
function accumulateCumulants(histogram: Float64Array, maxScore: number, totals: Float64Array, start: number): void {
  for (let tilt = 0, i = start; tilt < TILTS.length; tilt++, i += 3) {
    const factors = BIN_FACTORS[tilt];
    let mass = 0;
    let first = 0;
    let second = 0;
    for (let bin = 0; bin < BIN_COUNT; bin++) {
      const weight = histogram[bin] * factors[bin];
      mass += weight;
      first += weight * BIN_DISTANCES[bin];
      second += weight * BIN_DISTANCES[bin] * BIN_DISTANCES[bin];
    }
    const mean = first / mass;
    totals[i + CUMULANT_COUNT] = totals[i] + Math.log(mass) + TILTS[tilt] * maxScore;
    totals[i + CUMULANT_COUNT + 1] = totals[i + 1] + maxScore - mean;
    totals[i + CUMULANT_COUNT + 2] = totals[i + 2] + Math.max(0, second / mass - mean * mean);
  }
}

/** The query positions from `start` up to `end`, and the mean number of alignments per target that overlap them. */
export interface OverlapClass {
  start: number;
  end: number;
  frequency: number;
}

/** Lists the overlaps on one strand of a query with targets whose widths have the frequencies `widthFrequencies`. */
export function listOverlapClasses(queryWidth: number, widthFrequencies: Map<number, number>): OverlapClass[] {
  const classes = new Map<number, OverlapClass>();
  for (const [width, frequency] of widthFrequencies) {
    const minWidth = getMinOverlapWidth(queryWidth, width);
    for (let offset = minWidth - queryWidth; offset <= width - minWidth; offset++) {
      const [start, end] = [Math.max(0, -offset), Math.min(queryWidth, width - offset)];
      classes.getOrInsert(start * (queryWidth + 1) + end, { start, end, frequency: 0 }).frequency += frequency;
    }
  }
  return [...classes.values()];
}

/**
 * Adds to each `expectedCounts[i]` the expected number of alignments with one strand of a random target that score at
 * least `thresholds[i]`, which must ascend. At s = K′(θ), P(S ≥ s) ≈ exp(K − θs + u² / 2) Q(u) with u = θ √K″ and Q
 * the normal tail; the logarithm is interpolated between tilts, and falls with the model's `tailSlope` beyond.
 */
export function addExpectedCounts(
  { cumulantTotals: totals, tailSlope }: CalibratedProfile,
  classes: readonly OverlapClass[],
  thresholds: Float64Array,
  expectedCounts: Float64Array,
): void {
  for (const { start, end, frequency } of classes) {
    let index = 0;
    let previousScore = 0;
    let previousLogTail = 0;
    for (let tilt = 0; tilt < TILTS.length && index < thresholds.length; tilt++) {
      const from = CUMULANT_COUNT * start + 3 * tilt;
      const to = CUMULANT_COUNT * end + 3 * tilt;
      const score = totals[to + 1] - totals[from + 1];
      const u = TILTS[tilt] * Math.sqrt(totals[to + 2] - totals[from + 2]);
      // An upper bound of exp(u² / 2) Q(u), within 6% (A&S 7.1.13).
      const millsFactor = Math.sqrt(2 / Math.PI) / (u + Math.sqrt(u * u + 8 / Math.PI));
      const logTail = tilt
        ? Math.min(previousLogTail, totals[to] - totals[from] - TILTS[tilt] * score + Math.log(millsFactor))
        : 0;
      const slope = tilt ? (logTail - previousLogTail) / (score - previousScore) : 0;
      for (; index < thresholds.length && thresholds[index] <= score; index++)
        expectedCounts[index] += frequency * Math.exp(logTail + slope * (thresholds[index] - score));
      previousScore = score;
      previousLogTail = logTail;
    }
    for (; index < thresholds.length; index++) {
      const term = frequency * Math.exp(previousLogTail - tailSlope * (thresholds[index] - previousScore));
      if (term < NEGLIGIBLE_FRACTION * expectedCounts[thresholds.length - 1]) break;
      expectedCounts[index] += term;
    }
  }
}
