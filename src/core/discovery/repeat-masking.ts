/** Masks similarity that is unrelated to binding: simple repeats and long duplicated regions. */

import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { maskCopies } from './copy-masking';
import { findKnownRegions, type KnownRegion, type SearchText } from './text';

const MAX_PERIOD = 6;
/**
 * Each base equal to the base one period before scores 1. Random sequence reaches this less than once per 100,000
 * bases.
 */
const MIN_TANDEM_SCORE = 11;
const TANDEM_MISMATCH_PENALTY = 3;

const X_DROP = 8;

/** Masks tandem repeats of `period`, such as aaaaaaaaaaaa and cacacacacacac, allowing occasional mismatches. */
function maskTandemRepeats(bases: Bases, { startIndex, endIndex }: KnownRegion, period: number, masked: Bases): void {
  let score = 0;
  let bestScore = 0;
  let from = startIndex;
  for (let index = startIndex + period; index < endIndex; index++) {
    score += bases[index] === bases[index - period] ? 1 : -TANDEM_MISMATCH_PENALTY;
    if (score <= 0 || score < bestScore - X_DROP) {
      score = bestScore = 0;
      from = index + 1 - period;
    } else if (score > bestScore) {
      bestScore = score;
      if (bestScore < MIN_TANDEM_SCORE + period - 1) continue;
      masked.fill(UNKNOWN_BASE, from, index + 1);
      from = index + 1;
    }
  }
}

export function maskRepeats(text: SearchText): SearchText {
  const masked = text.bases.slice();
  const regions = findKnownRegions(text);
  for (const region of regions) {
    for (let period = 1; period <= MAX_PERIOD; period++) maskTandemRepeats(text.bases, region, period, masked);
  }
  maskCopies(text, regions, masked);
  return { bases: masked, starts: text.starts };
}
