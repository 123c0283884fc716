/**
 * Approximates the log Bayes factor of a motif against the background model, with a penalty for the fitted parameters.
 */

import { computeLogGamma } from '../stats/special-functions';
import { type Alignment, sumSiteWeights } from './alignment';
import { computeColumns } from './columns';
import { computeSitePosterior, type EmResult, runEmStep } from './em-step';
import type { SearchSpace } from './search-space';

export interface Candidate {
  alignment: Alignment;
  /** The log-likelihood ratio of motif to background minus the parameter cost, in nats. */
  evidence: number;
  /**
   * Whether the total site weight is below `MIN_SITE_COUNT` or the relative entropy below `MIN_BITS`, regardless of
   * `evidence`.
   */
  isBelowThreshold: boolean;
}

/**
 * The weight of the parameter cost. At 1, `evidence` is the Cheeseman-Stutz (1996) approximation of the log Bayes
 * factor, whose downward bias grows with the cost. This value recovered the most motifs in simulations.
 */
const COST_WEIGHT = 0.75;
/** In nats. A prior on the width: narrow motifs are more common than wide ones. */
const COST_PER_COLUMN = 0.2;

/**
 * In nats per column beyond `MAX_UNPENALIZED_WIDTH`. Without it, wide motifs in a few long random sequences get
 * E-values that are too low.
 */
const WIDTH_PENALTY_PER_COLUMN = 0.2;
const MAX_UNPENALIZED_WIDTH = 10;

const MIN_SITE_COUNT = 2;
const MIN_BITS = 5;

/** Returns Σw² / Σw over the site weights: the effective sample size as a fraction of that of known sites. */
function computeCertainty({ sites, isSymmetric }: Alignment): number {
  let sumOfSquares = 0;
  for (let i = 0; i < sites.length; i++) sumOfSquares += sites[i].weight ** 2;
  // A symmetric site's weight is split between two strands, which must not lower its certainty.
  return sites.length ? Math.min(1, ((isSymmetric ? 2 : 1) * sumOfSquares) / sumSiteWeights(sites)) : 1;
}

/** Returns the log ratio of the sites' likelihood under the fitted matrix to their marginal likelihood, in nats. */
function computeMatrixCost(space: SearchSpace, { alignment, probabilities }: EmResult, certainty: number): number {
  const { counts } = computeColumns(space, alignment, 0);
  let cost = 0;
  for (let index = 0; index < counts.length; index += 4) {
    for (let i = index; i < index + 4; i++) {
      counts[i] *= certainty;
      cost += counts[i] * Math.log(4 * probabilities[i]);
    }
    cost -= space.prior.computeLogOdds(counts, index);
  }
  return alignment.isSymmetric ? cost / 2 : cost;
}

/**
 * Returns the log ratio of fitted to marginal likelihood for `fraction`, the fraction of sequences with a site, under a
 * uniform prior.
 */
function computeFractionCost(positiveCount: number, negativeCount: number, fraction: number): number {
  const fitted = positiveCount * Math.log(fraction) + negativeCount * Math.log(1 - fraction);
  return (
    fitted -
    computeLogGamma(positiveCount + 1) -
    computeLogGamma(negativeCount + 1) +
    computeLogGamma(positiveCount + negativeCount + 2)
  );
}

function computeRelativeEntropy({ data }: SearchSpace, probabilities: Float64Array): number {
  return probabilities.reduce((bits, p, i) => bits + p * Math.log2(p / data.background.composition[i & 3]), 0);
}

/** Runs one more EM step from `start` and scores the resulting fit. */
export function evaluateAlignment(space: SearchSpace, start: Alignment): Candidate {
  const fit = runEmStep(space, start, 0, false);
  const { alignment, fraction, meanOdds } = fit;
  const positionCounts = space.getPositionCounts(alignment.width);
  let logRatio = 0;
  let positiveCount = 0;
  let negativeCount = 0;
  for (let sequence = 0; sequence < positionCounts.length; sequence++) {
    if (!positionCounts[sequence]) continue;
    logRatio += Math.log(1 - fraction + fraction * meanOdds[sequence]);
    positiveCount += computeSitePosterior(meanOdds[sequence], fraction);
    negativeCount += 1 - computeSitePosterior(meanOdds[sequence], fraction);
  }
  const certainty = computeCertainty(alignment);
  const cost =
    computeMatrixCost(space, fit, certainty) +
    computeFractionCost(certainty * positiveCount, certainty * negativeCount, fraction);
  const isBelowThreshold =
    sumSiteWeights(alignment.sites) < MIN_SITE_COUNT || computeRelativeEntropy(space, fit.probabilities) < MIN_BITS;
  return { alignment, evidence: logRatio - COST_WEIGHT * cost - COST_PER_COLUMN * alignment.width, isBelowThreshold };
}

/**
 * Returns log10 of the E-value, taken as the reciprocal of the Bayes factor: under the null hypothesis a Bayes factor
 * reaches x with probability at most 1 / x. test/bench/sitefind-null.ts checks on random sequences that the
 * approximations are conservative.
 */
export function computeLog10EValue({ alignment, evidence, isBelowThreshold }: Candidate): number {
  const widthPenalty = WIDTH_PENALTY_PER_COLUMN * Math.max(0, alignment.width - MAX_UNPENALIZED_WIDTH);
  return Math.max(isBelowThreshold ? 0 : -Infinity, (widthPenalty - evidence) / Math.LN10);
}
