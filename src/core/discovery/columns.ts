import { type Alignment, type Columns, sumSiteWeights } from './alignment';
import type { SearchSpace } from './search-space';

/**
 * The penalty in nats per base by which a widened window overhangs the end of a sequence, which would drop its site.
 */
const OVERHANG_PENALTY = 1.5;

export function computeColumns(space: SearchSpace, alignment: Alignment, margin: number): Columns {
  const { counts, gains } = space.countColumns(alignment, margin);
  const totalWeight = sumSiteWeights(alignment.sites);
  for (let column = 0, index = 0; column < gains.length; column++, index += 4) {
    gains[column] -=
      OVERHANG_PENALTY * (totalWeight - counts[index] - counts[index + 1] - counts[index + 2] - counts[index + 3]);
  }
  if (!alignment.isSymmetric) {
    for (let column = 0; column < gains.length; column++)
      gains[column] += space.prior.computeLogOdds(counts, 4 * column);
    return { counts, gains };
  }
  // Mirror-image columns pool their counts and split the gain equally. The central column is its own mirror image.
  const pooled = counts.map((count, i) => count + counts[counts.length - 1 - i]);
  for (let left = 0, right = gains.length - 1; left <= right; left++, right--) {
    const gain = space.prior.computeLogOdds(pooled, 4 * left) / 2;
    gains[left] += gain;
    if (left < right) gains[right] += gain;
  }
  return { counts: pooled, gains };
}
