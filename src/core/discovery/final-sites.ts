/** Converts weighted sites to the reported site list. */

import { createSymbolColumns } from '../information/symbol-column';
import { BASE_LETTERS } from '../sequence/bases';
import { type Alignment, selectTopSites, shiftWindows, sumSiteWeights } from './alignment';
import { computeColumns } from './columns';
import { runEmStep } from './em-step';
import { optimizeBounds, orientSites } from './motif-bounds';
import type { SearchSpace } from './search-space';

/** In nats. It keeps marginally conserved edge columns, since dropping a conserved column is the worse error. */
const COLUMN_BONUS = 1.2;
const MAX_EXTENSION = 4;
/** The fraction of the site weight that must remain after widening, which drops sites at the ends of sequences. */
const MIN_RETAINED_FRACTION = 0.9;
/** A narrower palindrome, such as TAATTA or TGACTCA, is as often a directional site as a pair of half-sites. */
const MIN_DIMER_WIDTH = 14;

/** In bits, with the small-sample correction. */
const MIN_EDGE_INFORMATION = 0.25;

/** Removes the columns below `MIN_EDGE_INFORMATION` from both ends, the lower first, down to the minimum width. */
function trimColumns(space: SearchSpace, alignment: Alignment): Alignment {
  const { counts } = computeColumns(space, alignment, 0);
  const rows = Array.from({ length: alignment.width }, (_, column) => [...counts.subarray(4 * column, 4 * column + 4)]);
  const bits = createSymbolColumns(rows, [...BASE_LETTERS], 1).map(({ information }) => information);
  const step = alignment.isSymmetric ? 2 : 1;
  let [first, last] = [0, alignment.width - 1];
  while (
    last - first + 1 - step >= space.data.widths.from &&
    Math.min(bits[first], bits[last]) < MIN_EDGE_INFORMATION
  ) {
    if (alignment.isSymmetric) [first, last] = [first + 1, last - 1];
    else if (bits[first] < bits[last]) first++;
    else last--;
  }
  return shiftWindows(space, alignment, first, last - first + 1);
}

/** Returns at most one site per sequence, each with weight 1. */
export function selectFinalSites(space: SearchSpace, candidate: Alignment): Alignment {
  const alignment =
    candidate.isSymmetric && candidate.width < MIN_DIMER_WIDTH ? orientSites(space, candidate) : candidate;
  const frame = optimizeBounds(
    space,
    alignment,
    MAX_EXTENSION,
    alignment.isSymmetric ? COLUMN_BONUS / 2 : COLUMN_BONUS,
  );
  const widened = runEmStep(space, frame, 0, true).alignment;
  const retainsSites = sumSiteWeights(widened.sites) > MIN_RETAINED_FRACTION * sumSiteWeights(candidate.sites);
  return trimColumns(space, selectTopSites(retainsSites ? widened : candidate));
}
