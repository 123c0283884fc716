/** One-sided tests of counts. P-values are natural logarithms, since they often underflow. */

import { computeNormalTail } from './distributions';
import { computeLogGamma } from './special-functions';

const EPSILON = 1e-12;

const computeLogChoose = (n: number, k: number): number =>
  computeLogGamma(n + 1) - computeLogGamma(k + 1) - computeLogGamma(n - k + 1);

/** Returns ln P(X ≥ `k`) for X ~ Binomial(`n`, `p`), with integers 0 ≤ `k` ≤ `n` and `p` above 0. */
export function computeLogBinomialTail(k: number, n: number, p: number): number {
  if (k <= 0 || p >= 1) return 0;
  if (k < n * p - 1) return Math.log1p(-Math.exp(computeLogBinomialTail(n - k + 1, n, 1 - p)));
  let total = 1;
  for (let i = k, term = 1; i < n && term > EPSILON * total; i++) {
    term *= ((n - i) * p) / ((i + 1) * (1 - p));
    total += term;
  }
  return Math.min(0, computeLogChoose(n, k) + k * Math.log(p) + (n - k) * Math.log1p(-p) + Math.log(total));
}

/**
 * Returns ln P(X ≥ `k`) in Fisher's noncentral hypergeometric distribution: X of `drawCount` items are among the first
 * `n` of `n` + `m`, each of which has `oddsRatio` times the odds of the others. An `oddsRatio` of 1 gives Fisher's exact
 * test. Valid for a possible `k` and finite `oddsRatio` > 0.
 */
export function computeLogFisherTail(k: number, n: number, m: number, drawCount: number, oddsRatio = 1): number {
  const [min, max] = [Math.max(0, drawCount - m), Math.min(n, drawCount)];
  // The terms are relative to P(k), and P(i + 1) / P(i) = oddsRatio (n − i)(drawCount − i) / ((i + 1)(m − drawCount + i + 1)).
  let upperSum = 1;
  for (let i = k, term = 1; i < max && term > EPSILON * upperSum; i++) {
    term *= (oddsRatio * (n - i) * (drawCount - i)) / ((i + 1) * (m - drawCount + i + 1));
    upperSum += term;
    if (upperSum > 1e200) return 0;
  }
  let lowerSum = 0;
  let logScale = 0;
  for (let i = k - 1, term = 1; i >= min && term > EPSILON * lowerSum; i--) {
    term *= ((i + 1) * (m - drawCount + i + 1)) / (oddsRatio * (n - i) * (drawCount - i));
    lowerSum += term;
    if (lowerSum < 1e200) continue;
    logScale += Math.log(lowerSum);
    term /= lowerSum;
    lowerSum = 1;
  }
  const logOdds = Math.log(lowerSum / upperSum) + logScale;
  return logOdds > 40 ? -logOdds : -Math.log1p(Math.exp(logOdds));
}

/** Returns ln(1 − (1 − p)^`testCount`), Šidák's correction of the smallest of `testCount` p-values. */
export function correctForTestCount(logPValue: number, testCount: number): number {
  if (logPValue < -40) return logPValue + Math.log(testCount);
  return Math.log(-Math.expm1(testCount * Math.log1p(-Math.exp(logPValue))));
}

/**
 * Corrects the smallest p-value of tests on nested subsets, which hold the ascending `fractions` (above 0, below 1) of
 * the items. Consecutive statistics have the correlation cos θ = √(f (1 − f′) / (f′ (1 − f))), and each further test
 * counts as 2 Φ(z θ / 2) − 1 tests (the length heuristic of Efron 1997, Biometrika 84:143), with z = √(−2 ln p).
 */
export function correctForNestedTests(logPValue: number, fractions: readonly number[]): number {
  const z = Math.sqrt(-2 * logPValue);
  let testCount = 1;
  for (let i = 1; i < fractions.length; i++) {
    const squaredCorrelation = (fractions[i - 1] * (1 - fractions[i])) / (fractions[i] * (1 - fractions[i - 1]));
    testCount += 1 - 2 * computeNormalTail((z * Math.acos(Math.sqrt(squaredCorrelation))) / 2);
  }
  return correctForTestCount(logPValue, testCount);
}
