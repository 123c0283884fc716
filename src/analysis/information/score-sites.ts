/** Computes the individual information of aligned sites. */

import { formatCount, InputError, type Warn } from '../../core/errors';
import { sum } from '../../core/information/uncertainty';
import { type CountMatrix, createCountMatrix } from '../../core/motif/count-matrix';
import {
  createSiteScorer,
  isSelected,
  RiAccumulator,
  type ScoredSite,
  type SiteFilter,
} from '../../core/motif/scored-sites';
import type { WeightMatrix } from '../../core/motif/weight-matrix';
import type { AlignedBook } from '../../formats/delila/book/aligned-book';
import { filterKnownSites } from '../../formats/delila/book/known-sites';

const MIN_PIECE_COUNT = 3;

export function checkPieceCount(name: string, pieceCount: number): void {
  if (pieceCount < MIN_PIECE_COUNT)
    throw new InputError(`${name}: the book has ${formatCount(pieceCount, 'piece')} to score; expected at least three`);
}

export function toCountMatrix(name: string, { from, counts }: WeightMatrix): CountMatrix {
  const emptyIndex = counts.findIndex((row) => sum(row) === 0);
  if (emptyIndex >= 0)
    throw new InputError(`position ${from + emptyIndex} has no sequence; expected counts for JASPAR or MEME`);
  return createCountMatrix(counts, { name });
}

export interface SiteScoringOptions extends SiteFilter {
  /** Returns the value of the next piece; called once for each piece, including skipped ones. */
  readSiteValue(): number;
  /** Receives each selected site, in book order. */
  onSite(site: ScoredSite): void;
}

/**
 * Streams the selected sites to `onSite`, and returns their statistics with the number of scored sites.
 * `all` has the statistics without the limits on Ri and value.
 */
export function scoreSites(
  book: AlignedBook,
  matrix: WeightMatrix,
  options: SiteScoringOptions,
  warn: Warn,
): { scoredCount: number; selected: RiAccumulator; all: RiAccumulator } {
  const { readSiteValue, onSite } = options;
  const scoreSite = createSiteScorer(matrix);
  const selected = new RiAccumulator();
  const all = new RiAccumulator();
  let scoredCount = 0;
  for (const aligned of filterKnownSites(book.sites, matrix, warn, readSiteValue)) {
    const site = scoreSite(aligned, readSiteValue());
    scoredCount++;
    if (!site.isPartial || options.partial === 'keep') all.add(site.bits);
    if (!isSelected(site, options)) continue;
    selected.add(site.bits);
    onSite(site);
  }
  checkPieceCount(book.name, scoredCount);
  return { scoredCount, selected, all };
}
