import { sum } from '../information/uncertainty';

/** The total to which the counts of a chi-square logo are scaled. */
const TOTAL_COUNT = 100_000;

/**
 * Returns each base's fraction of χ² = Σ d², where d = count − n / 4, in parts per 100,000, negated if the base is
 * rarer than expected. Equal counts yield 1 per base.
 */
export function computeChiSquareFractions(
  counts: readonly number[],
  sampleCount: number,
): { counts: number[]; samples: number } {
  const deviations = counts.map((count) => count - sampleCount / 4);
  const chiSquare = sum(deviations.map((d) => d * d));
  if (chiSquare === 0) return { counts: [1, 1, 1, 1], samples: 4 };
  const scaleDeviation = (d: number): number =>
    Math.floor(TOTAL_COUNT * ((d * d) / chiSquare) * (d < 0 ? -1 : 1) + 0.5);
  return { counts: deviations.map(scaleDeviation), samples: TOTAL_COUNT };
}
