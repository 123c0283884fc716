/**
 * Correctly rounded logarithms. Ties between positions depend on the last bit, which Math.log misrounds for 1 fraction
 * in 14.
 */

const FRACTION_BITS = 128n;
const ONE = 1n << FRACTION_BITS;

/** ln x = 2 (z + z³/3 + z⁵/5 + ...) with z = (x − 1) / (x + 1), in fixed point, for x ≥ 1. */
function computeFixedPointLog(x: bigint): bigint {
  const z = ((x - ONE) << FRACTION_BITS) / (x + ONE);
  const zSquared = (z * z) >> FRACTION_BITS;
  let total = 0n;
  for (let power = z, divisor = 1n; power; divisor += 2n) {
    total += power / divisor;
    power = (power * zSquared) >> FRACTION_BITS;
  }
  return 2n * total;
}

const LN2 = computeFixedPointLog(2n * ONE);

/** ln x, correctly rounded, for 0 < x ≤ 1. */
export function computeRoundedLog(x: number): number {
  let mantissa = x;
  let doublingCount = 0n;
  for (; mantissa < 1; mantissa *= 2) doublingCount++;
  return Number(computeFixedPointLog(BigInt(mantissa * Number(ONE))) - doublingCount * LN2) / Number(ONE);
}

/**
 * Returns h(k) = −f log₂ f with f = k / n, for k from 0 to n: the contribution in bits of a base with count k to its
 * column's uncertainty.
 */
export function computeUncertaintyTerms(n: number): Float64Array {
  return Float64Array.from({ length: n + 1 }, (_, k) => (k ? -(((k / n) * computeRoundedLog(k / n)) / Math.LN2) : 0));
}

/** Returns h(k + increment) − h(k) for each k, or 0 where k + increment exceeds n. */
export function computeTermIncreases(terms: Float64Array, increment: number): Float64Array {
  return terms.map((term, k) => (k + increment < terms.length ? terms[k + increment] - term : 0));
}
