/** Counts, or any proportional weights, of the symbols of an alphabet; for DNA in the order a, c, g, t. */
export type Composition = ArrayLike<number>;

export const EQUIPROBABLE: Composition = [1, 1, 1, 1];

/** Above this many samples the correction is approximated, as in rseq. */
export const MAX_EXACT_SAMPLE_SIZE = 50;

/** Returns ln x / ln 2. It can differ from `Math.log2` in the last bit, which determines the sign of a printed zero. */
export function log2(x: number): number {
  return Math.log(x) / Math.LN2;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Shannon's H = −Σ f log₂ f in bits, with f = count / total and 0 log 0 = 0. */
export function computeUncertainty(counts: Composition): number {
  const total = sum(counts);
  let bits = 0;
  for (let i = 0; i < counts.length; i++) if (counts[i] > 0) bits -= (counts[i] / total) * log2(counts[i] / total);
  return bits;
}

/** Uncertainty of a random sample of n symbols: the mean E(Hnb) in bits, and the variance in bits². */
export interface SampleUncertainty {
  mean: number;
  variance: number;
  exact: boolean;
}

/** The originals' approximations: E(Hnb) ≈ Hg − d and Var(Hnb) ≈ d², with d = (k − 1) / (2 n ln 2) for k symbols. For large n. */
export function approximateSampleUncertainty(n: number, background: Composition): SampleUncertainty {
  const bias = (background.length - 1) / (2 * n * Math.LN2);
  return { mean: computeUncertainty(background) - bias, variance: bias * bias, exact: false };
}

/**
 * Returns E(Hnb) = Σ P·H and Var(Hnb) = Σ P·H² − E² over all partitions of `n` ≥ 1 into four counts, with multinomial P
 * (Schneider, Stormo, Gold and Ehrenfeucht 1986, J. Mol. Biol. 188:415, appendix). Runs in O(n³).
 */
export function computeExactSampleUncertainty(n: number, background: Composition): SampleUncertainty {
  const logFactorial = [0];
  for (let i = 1; i <= n; i++) logFactorial.push(logFactorial[i - 1] + Math.log(i));
  const total = sum(background);
  // ln(p^k / k!) for each base; a base that cannot occur gives −∞ for k > 0, and so P = 0.
  const [logA, logC, logG, logT] = Array.from(background, (count) =>
    logFactorial.map((logOfFactorial, k) => (k ? k * Math.log(count / total) - logOfFactorial : 0)),
  );
  const entropyTerms = logFactorial.map((_, k) => (k ? (k / n) * log2(n / k) : 0));
  let mean = 0;
  let meanSquare = 0;
  for (let a = 0; a <= n; a++) {
    for (let c = 0; a + c <= n; c++) {
      for (let g = 0; a + c + g <= n; g++) {
        const t = n - a - c - g;
        const probability = Math.exp(logFactorial[n] + logA[a] + logC[c] + logG[g] + logT[t]);
        const bits = entropyTerms[a] + entropyTerms[c] + entropyTerms[g] + entropyTerms[t];
        mean += probability * bits;
        meanSquare += probability * bits * bits;
      }
    }
  }
  return { mean, variance: Math.max(0, meanSquare - mean * mean), exact: true };
}

/**
 * Returns Var(Hnb) ≈ (Σ p log₂² p − Hg²) / n + (k − 1) / (2 n² ln² 2) for large n. The first term is 0 for a uniform
 * background.
 */
function approximateUncertaintyVariance(n: number, background: Composition): number {
  const total = sum(background);
  const frequencies = Array.from(background, (count) => count / total).filter(Boolean);
  const uncertainty = computeUncertainty(background);
  const surprisalVariance = sum(frequencies.map((p) => p * (log2(p) + uncertainty) ** 2));
  return surprisalVariance / n + (frequencies.length - 1) / (2 * (n * Math.LN2) ** 2);
}

/**
 * Returns a memoized function from an integer n ≥ 1 to its `SampleUncertainty`, exact for four symbols and n ≤ 50.
 * Otherwise `isClassic` selects the originals' variance, which for a uniform background is (k − 1) / 2 times too high.
 */
export function createSampleUncertaintyLookup(
  background: Composition,
  isClassic = false,
): (n: number) => SampleUncertainty {
  const computeSampleUncertainty = (n: number): SampleUncertainty => {
    if (background.length === 4 && n <= MAX_EXACT_SAMPLE_SIZE) return computeExactSampleUncertainty(n, background);
    const approximation = approximateSampleUncertainty(n, background);
    return isClassic ? approximation : { ...approximation, variance: approximateUncertaintyVariance(n, background) };
  };
  const cache = new Map<number, SampleUncertainty>();
  return (n) => {
    const result = cache.get(n) ?? computeSampleUncertainty(n);
    cache.set(n, result);
    return result;
  };
}
