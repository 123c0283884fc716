/** The gamma function and the incomplete gamma function. DLMF is the NIST Digital Library of Mathematical Functions. */

const HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;
/** From here on, the first term that `computeStirlingCorrection` omits is below 3e-17. */
const MIN_STIRLING_ARGUMENT = 10;

/** Returns Σ B₂ₖ / (2k (2k − 1) x²ᵏ⁻¹) for k = 1 to 7, where B are the Bernoulli numbers. Valid for `x` ≥ 10. */
function computeStirlingCorrection(x: number): number {
  const r = 1 / (x * x);
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r * (1 / 1188 - r * (691 / 360360 - r / 156)))))) / x;
}

/**
 * Returns ln Γ(x) = (x − ½) ln x − x + ½ ln 2π + the Stirling correction (DLMF 5.11.1), after raising a small `x` by
 * Γ(x + 1) = x Γ(x). Valid for finite `x` > 0; the error is below 1e-14 × max(1, |ln Γ(x)|).
 */
export function computeLogGamma(x: number): number {
  let shifted = x;
  let product = 1;
  while (shifted < MIN_STIRLING_ARGUMENT) product *= shifted++;
  const logGamma = (shifted - 0.5) * Math.log(shifted) - shifted + HALF_LOG_TWO_PI + computeStirlingCorrection(shifted);
  return shifted === x ? logGamma : logGamma - Math.log(product);
}

/**
 * Returns xᵃ e⁻ˣ / Γ(a), for finite `a` > 0 and `x` > 0. For large `a`, the leading terms of ln Γ(a) are cancelled
 * analytically (Loader 2000, "Fast and accurate computation of binomial probabilities").
 */
export function computeGammaPrefactor(a: number, x: number): number {
  if (a < MIN_STIRLING_ARGUMENT) return Math.exp(a * Math.log(x) - x - computeLogGamma(a));
  const logRatio = x < a / 2 ? Math.log(x / a) : Math.log1p((x - a) / a);
  return Math.sqrt(a) * Math.exp(a * logRatio - (x - a) - HALF_LOG_TWO_PI - computeStirlingCorrection(a));
}

/**
 * Returns the regularised upper incomplete gamma function Q(a, x) = Γ(a, x) / Γ(a). Valid for finite `a` ≥ ½ and any
 * `x`, with Q = 1 for `x` ≤ 0. The relative error is about 1e-14 + 1e-15 × |x − a|.
 */
export function computeUpperIncompleteGamma(a: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  const prefactor = computeGammaPrefactor(a, x);
  return x < Math.max(a, 1) ? 1 - prefactor * sumLowerGammaSeries(a, x) : prefactor / evaluateLegendreFraction(a, x);
}

/** Returns Σ xᵏ / (a (a + 1) ... (a + k)) over k ≥ 0 (DLMF 8.7.1). Converges quickly for `x` < max(`a`, 1). */
function sumLowerGammaSeries(a: number, x: number): number {
  let total = 0;
  for (let k = 1, term = 1 / a; total + term > total; term *= x / (a + k++)) total += term;
  return total;
}

/**
 * Returns x + 1 − a − 1 (1 − a) / (x + 3 − a − 2 (2 − a) / (x + 5 − a − ...)), the even part of DLMF 8.9.2, by backward
 * recurrence. Valid for `x` ≥ max(`a`, 1), where it converges within 100 + √a terms.
 */
function evaluateLegendreFraction(a: number, x: number): number {
  let fraction = 0;
  for (let k = 100 + Math.ceil(Math.sqrt(a)); k > 0; k--) fraction = (k * (k - a)) / (x - a + 2 * k + 1 - fraction);
  return x - a + 1 - fraction;
}
