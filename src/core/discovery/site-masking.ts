/** Masks the sites of a discovered motif before the next search. */

import { UNKNOWN_BASE } from '../sequence/bases';
import type { Alignment } from './alignment';
import type { ProbabilityMatrix } from './em-step';
import type { SearchSpace } from './search-space';
import type { SearchText } from './text';

/** Under the background model, fewer than one window in this many reaches these odds. */
const MIN_SECONDARY_SITE_ODDS = 200;

/** Returns a copy of the text with the sites and `flankLength` bases on each side masked. */
export function maskSites({ bases, starts }: SearchText, { sites, width }: Alignment, flankLength = 0): SearchText {
  const masked = bases.slice();
  for (const { sequence, start } of sites) {
    const end = Math.min(starts[sequence + 1], start + width + flankLength);
    masked.fill(UNKNOWN_BASE, Math.max(starts[sequence], start - flankLength), end);
  }
  return { bases: masked, starts };
}

/**
 * Masks the reported sites and all other high-scoring windows, which would otherwise be rediscovered as the next motif.
 */
export function maskMotif(space: SearchSpace, alignment: Alignment, { probabilities }: ProbabilityMatrix): SearchText {
  const { scorer, data } = space;
  const { width } = alignment;
  const text = maskSites(data.text, alignment);
  scorer.loadMotif(probabilities, data.bothStrands);
  for (const { startIndex, endIndex } of space.regions) {
    if (endIndex - startIndex < width) continue;
    scorer.score(startIndex, endIndex - width, width, 0);
    const count = scorer.pick(2 * (endIndex - width - startIndex + 1), MIN_SECONDARY_SITE_ODDS);
    for (const index of scorer.selected.subarray(0, count)) {
      text.bases.fill(UNKNOWN_BASE, startIndex + (index >> 1), startIndex + (index >> 1) + width);
    }
  }
  return text;
}
