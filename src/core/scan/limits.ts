import { isInRange, type Range } from '../interval/range';
import { computeNormalTail } from '../stats/distributions';
import { computeZScore, type SiteSink } from './site';
import { TOLERANCE } from './window-scorer';

/** The value that means "no upper limit" in scanp. */
export const NO_LIMIT = 1_000_000;

export interface SiteLimits {
  maxBits: number;
  /** Allowed range of |Z|. */
  z: Range;
  probability: Range;
}

/** Returns a sink that forwards to `next` the sites within the limits on Ri, |Z| and probability. */
export function createLimitFilter({ maxBits, z, probability }: SiteLimits, next: SiteSink): SiteSink {
  const hasProbabilityLimit = probability.from > 0 || probability.to < computeNormalTail(0);
  if (maxBits >= NO_LIMIT && z.from === 0 && z.to >= NO_LIMIT && !hasProbabilityLimit) return next;
  return {
    add(site) {
      if (site.bits > maxBits + TOLERANCE) return;
      const distance = Math.abs(computeZScore(site));
      if (isInRange(z, distance) && (!hasProbabilityLimit || isInRange(probability, computeNormalTail(distance))))
        next.add(site);
    },
    end: () => next.end?.(),
  };
}
