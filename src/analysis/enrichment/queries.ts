import type { SiteQuery } from '../../core/enrichment/best-sites';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { getSearchStrands } from '../../core/motif/strands';
import { computeWeightMatrix } from '../../core/motif/weight-matrix';

export interface SiteSearchOptions {
  /** By default both, or one for an RNA or stranded motif. */
  strands?: 'one' | 'both';
  /** Fixes the shuffles, and which of a sequence's equal sites is its best; 1 by default. */
  seed?: number;
}

/** Returns the Ri weights that scan uses for `motif`, and its strands. */
export function createSiteQuery(motif: CountMatrix, { strands }: SiteSearchOptions): SiteQuery {
  const matrix = computeWeightMatrix(motif);
  return { weights: matrix.weights, bothStrands: getSearchStrands(matrix, strands).length > 1 };
}
