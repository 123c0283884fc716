/** Distinguishes a motif from a fragment of a diverged, unmasked repeat family by the conservation of its flanks. */

import { sum } from '../information/uncertainty';
import { type Bases, reverseComplement, UNKNOWN_BASE } from '../sequence/bases';
import type { Alignment, Site } from './alignment';
import type { SearchText } from './text';

/** The assumed maximum width of the true site, of which the discovered motif may be only a part. */
const MAX_SITE_WIDTH = 30;
const FLANK_LENGTH = 20;
/** Copies with 40% identity score slightly above this. */
const MIN_REPEAT_CONSERVATION = 0.17;
const MIN_COPY_COUNT = 3;

/**
 * Returns the site with `extension` bases on each side, on its strand, padded with unknown bases beyond the sequence.
 */
function extractFlankedSite(
  { bases, starts }: SearchText,
  { sequence, start, strand }: Site,
  width: number,
  extension: number,
): Bases {
  const from = Math.max(starts[sequence], start - extension);
  const to = Math.min(starts[sequence + 1], start + width + extension);
  const flankedSite = new Uint8Array(width + 2 * extension).fill(UNKNOWN_BASE);
  flankedSite.set(bases.subarray(from, to), from - start + extension);
  return strand < 0 ? reverseComplement(flankedSite) : flankedSite;
}

/** Returns the probability that two bases drawn from `counts` without replacement are equal. */
const computeMatchProbability = (counts: number[]): number =>
  sum(counts.map((n) => n * (n - 1))) / (sum(counts) * (sum(counts) - 1));

/**
 * Returns the conservation of the flank that starts at column `first`: 0 if its composition explains the agreement of
 * `rows`, 1 if they are identical.
 */
function computeConservation(rows: readonly Bases[], first: number): number {
  const columns: number[][] = [];
  for (let column = first; column < first + FLANK_LENGTH; column++) {
    const counts = [0, 0, 0, 0];
    for (const row of rows) if (row[column] !== UNKNOWN_BASE) counts[row[column]]++;
    if (sum(counts) >= Math.max(MIN_COPY_COUNT, rows.length / 2)) columns.push(counts);
  }
  const expectedMatchProbability = computeMatchProbability(
    [0, 1, 2, 3].map((base) => sum(columns.map((counts) => counts[base]))),
  );
  return (
    sum(columns.map((counts) => computeMatchProbability(counts) - expectedMatchProbability)) /
      (FLANK_LENGTH * (1 - expectedMatchProbability)) || 0
  );
}

/**
 * Returns how many bases the repeat is known to extend on each side of the sites, or undefined if they are not in a
 * repeat.
 */
export function findRepeatExtent(unmasked: SearchText, { sites, width }: Alignment): number | undefined {
  const extension = Math.max(0, MAX_SITE_WIDTH - width) + FLANK_LENGTH;
  const rows = sites.map((site) => extractFlankedSite(unmasked, site, width, extension));
  // Raise the threshold for small samples, which have more sampling noise.
  const minConservation = MIN_REPEAT_CONSERVATION + 0.5 / rows.length;
  return [0, width + 2 * extension - FLANK_LENGTH].some((first) => computeConservation(rows, first) >= minConservation)
    ? extension
    : undefined;
}
