/** Probability distributions. A&S is Abramowitz and Stegun 1964, Handbook of Mathematical Functions. */

import { computeGammaPrefactor, computeUpperIncompleteGamma } from './special-functions';

const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);
/** Beyond this |z|, the normal density and tail underflow to 0. */
const MAX_Z = 39;
/** Beyond this |z|, subtracting the series from ½ would lose more than two digits. */
const MAX_SERIES_Z = 2;

/** Returns the standard normal density φ(z) = exp(−z² / 2) / √(2π) (A&S 26.2.1). Valid for any `z`. */
export function computeNormalDensity(z: number): number {
  if (Math.abs(z) > MAX_Z) return 0;
  // `high` has 24 significant bits, so its square is exact. The second factor is exp(−remainder) to third order.
  const high = Math.fround(z);
  const remainder = ((z - high) * (z + high)) / 2;
  return (Math.exp((-high * high) / 2) * (1 - remainder * (1 - remainder * (1 / 2 - remainder / 6)))) / SQRT_TWO_PI;
}

/**
 * Returns the one-sided tail P(Z > |z|) = erfc(|z| / √2) / 2 of the standard normal distribution; 0.5 for `z` = 0.
 * Valid for any `z`; the relative error is below 2e-14 until the result underflows, near |z| = 37.5.
 */
export function computeNormalTail(z: number): number {
  const x = Math.abs(z);
  if (x > MAX_Z) return 0;
  const square = x * x;
  if (x > MAX_SERIES_Z) {
    // φ(x) x / (x² + 1 − 1·2 / (x² + 5 − 3·4 / (x² + 9 − ...))), the even part of Laplace's fraction (A&S 26.2.14).
    let fraction = 0;
    for (let k = 2 * (8 + Math.ceil(180 / square)); k > 0; k -= 2)
      fraction = (k * (k - 1)) / (square + 2 * k + 1 - fraction);
    return (computeNormalDensity(x) * x) / (square + 1 - fraction);
  }
  // ½ − φ(x) (x + x³ / 3 + x⁵ / (3·5) + ...) (A&S 26.2.11).
  let series = 0;
  for (let k = 3, term = x; term > 1e-17; term *= square / k, k += 2) series += term;
  return 0.5 - computeNormalDensity(x) * series;
}

/**
 * Returns P(χ² > value) = Q(degreesOfFreedom / 2, value / 2) (A&S 26.4.19). Valid for `degreesOfFreedom` ≥ 1 and any
 * `value`, with the accuracy of `computeUpperIncompleteGamma`.
 */
export function computeChiSquareTail(value: number, degreesOfFreedom: number): number {
  return computeUpperIncompleteGamma(degreesOfFreedom / 2, value / 2);
}

/** Returns the Poisson probability P(k) = meanᵏ exp(−mean) / k! (A&S 26.1.21), for an integer `k` ≥ 0 and `mean` > 0. */
export function computePoissonProbability(k: number, mean: number): number {
  return k ? computeGammaPrefactor(k, mean) / k : Math.exp(-mean);
}

/** A distribution on consecutive integers: `weights[i]` is proportional to P(`minCount` + i). */
export interface CountWeights {
  minCount: number;
  weights: number[];
}

/**
 * Returns the binomial probabilities P(k) = C(n, k) pᵏ (1 − p)ⁿ⁻ᵏ (A&S 26.1.20) relative to that of the mode, for an
 * integer `n` ≥ 0 and `p` from 0 to 1. They are computed outward by P(k + 1) / P(k) = (n − k) p / ((k + 1)(1 − p)),
 * which avoids underflow; each side ends with its first weight that is at most `minWeight`.
 */
export function computeBinomialWeights(n: number, p: number, minWeight: number): CountWeights {
  const computeRatio = (k: number): number => ((n - k) * p) / ((k + 1) * (1 - p));
  const mode = Math.min(n, Math.floor((n + 1) * p));
  const weights = [1];
  for (let k = mode - 1, weight = 1; k >= 0 && weight > minWeight; k--) {
    weight /= computeRatio(k);
    weights.push(weight);
  }
  const minCount = mode + 1 - weights.length;
  weights.reverse();
  for (let k = mode, weight = 1; k < n && weight > minWeight; k++) {
    weight *= computeRatio(k);
    weights.push(weight);
  }
  return { minCount, weights };
}
