import { sum } from '../information/uncertainty';
import { type CountWeights, computeBinomialWeights } from '../stats/distributions';
import type { MutationRate } from './model';

/**
 * An inverse-CDF table. The hit count is `minCount` plus the number of ascending `thresholds` that a 32-bit draw
 * reaches.
 */
export interface HitDistribution {
  minCount: number;
  thresholds: Uint32Array;
}

/** Relative to the mode; well below the resolution of a 32-bit draw. */
const MIN_RELATIVE_WEIGHT = 2 ** -40;

function createDistribution({ minCount, weights }: CountWeights): HitDistribution {
  const total = sum(weights);
  let cumulativeWeight = 0;
  const thresholds = weights.slice(0, -1).map((weight) => {
    cumulativeWeight += weight;
    return Math.round((cumulativeWeight / total) * 2 ** 32);
  });
  return { minCount, thresholds: Uint32Array.from(thresholds.filter((threshold) => threshold < 2 ** 32)) };
}

/**
 * A per-base rate gives a binomial count. A per-genome rate gives its integer part, plus one hit with probability equal
 * to its fractional part.
 */
export function createHitDistribution({ hits, per }: MutationRate, genomeLength: number): HitDistribution {
  if (per === 'base') return createDistribution(computeBinomialWeights(genomeLength, hits, MIN_RELATIVE_WEIGHT));
  const minCount = Math.floor(hits);
  return createDistribution({ minCount, weights: [1 - (hits - minCount), hits - minCount] });
}
