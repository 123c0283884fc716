/**
 * Sampling distribution of the relative entropy D = Σ f log₂(f / p) of n letters drawn from the background p, for any
 * alphabet size k. The common approximation of its mean, (k − 1) / (2 n ln 2), holds only for n ≫ k.
 */

import { computeBinomialWeights, computePoissonProbability } from '../stats/distributions';
import { type Composition, log2, sum } from './uncertainty';

/** Mean of D in bits, and its variance in bits². */
export interface SamplingBias {
  mean: number;
  variance: number;
}

const MAX_N_FOR_EXACT_MEAN = 1e6;
const MAX_N_FOR_EXACT_VARIANCE = 100;
const MIN_WEIGHT = 1e-18;

/** Returns the term of D for a letter of background frequency `p` that occurs `count` times in `n`. */
const computeTerm = (count: number, n: number, p: number): number => (count ? (count / n) * log2(count / (n * p)) : 0);

/** Returns the mean of `computeTerm` over a binomial count. */
function computeMeanTerm(n: number, p: number): number {
  const { minCount, weights } = computeBinomialWeights(n, p, MIN_WEIGHT);
  return weights.reduce((total, weight, i) => total + weight * computeTerm(minCount + i, n, p), 0) / sum(weights);
}

/**
 * Returns Var(D) by dynamic programming in O(k n²). Independent Poisson counts are multinomial when conditioned on
 * their total `n`, so the letters are convolved one at a time, storing P, P·D and P·D² for each partial total.
 */
function computeExactVariance(n: number, frequencies: readonly number[]): number {
  const createMomentTables = (): Float64Array[] => Array.from({ length: 3 }, () => new Float64Array(n + 1));
  let [probability, firstMoment, secondMoment] = createMomentTables();
  probability[0] = 1;
  for (const p of frequencies) {
    const [nextProbability, nextFirstMoment, nextSecondMoment] = createMomentTables();
    for (let count = 0; count <= n; count++) {
      const poisson = computePoissonProbability(count, n * p);
      const bits = computeTerm(count, n, p);
      for (let previousTotal = 0; previousTotal + count <= n; previousTotal++) {
        nextProbability[previousTotal + count] += poisson * probability[previousTotal];
        nextFirstMoment[previousTotal + count] +=
          poisson * (firstMoment[previousTotal] + bits * probability[previousTotal]);
        nextSecondMoment[previousTotal + count] +=
          poisson *
          (secondMoment[previousTotal] + bits * (2 * firstMoment[previousTotal] + bits * probability[previousTotal]));
      }
    }
    [probability, firstMoment, secondMoment] = [nextProbability, nextFirstMoment, nextSecondMoment];
  }
  return Math.max(0, secondMoment[n] / probability[n] - (firstMoment[n] / probability[n]) ** 2);
}

/**
 * Returns the mean and variance of D for an integer `n` ≥ 1. For large `n`, D is proportional to χ² with k − 1 degrees
 * of freedom, so its variance is 2 mean² / (k − 1).
 */
export function computeSamplingBias(n: number, background: Composition): SamplingBias {
  const total = sum(background);
  const frequencies = Array.from(background, (weight) => weight / total).filter(Boolean);
  const degreesOfFreedom = frequencies.length - 1;
  if (!degreesOfFreedom) return { mean: 0, variance: 0 };
  const mean =
    n > MAX_N_FOR_EXACT_MEAN
      ? degreesOfFreedom / (2 * n * Math.LN2)
      : sum(frequencies.map((p) => computeMeanTerm(n, p)));
  return {
    mean,
    variance: n > MAX_N_FOR_EXACT_VARIANCE ? (2 * mean ** 2) / degreesOfFreedom : computeExactVariance(n, frequencies),
  };
}
