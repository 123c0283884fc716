/** Encodes aligned sites as vectors of word counts. */

import { InputError, type Warn } from '../../core/errors';
import { type CodingRegion, computeVectorLength, encodePiece, isSingleBases } from '../../core/information/encoding';
import type { Range } from '../../core/interval/range';
import type { AlignedPiece } from '../../core/sequence/piece';
import type { AlignedBook } from '../../formats/delila/book/aligned-book';
import { filterKnownSites } from '../../formats/delila/book/known-sites';
import { MAX_VECTOR_LENGTH } from '../../formats/delila/encseq/reader';

function* encodePieces(pieces: Iterable<AlignedPiece>, regions: CodingRegion[]): Generator<Int32Array> {
  const vector = new Int32Array(computeVectorLength(regions));
  for (const piece of pieces) {
    encodePiece(piece, regions, vector);
    yield vector;
  }
}

export interface EncodingOptions {
  /** The range of the first region; the book's extent by default. */
  range?: Range;
  coding: Omit<CodingRegion, 'from' | 'to'>;
  extraRegions?: readonly CodingRegion[];
}

/** Returns the regions and one vector for each site. The vectors are computed lazily and share one buffer. */
export function encodeSites(
  book: Pick<AlignedBook, 'name' | 'extent'> & { sites: Iterable<AlignedPiece> },
  { range, coding, extraRegions = [] }: EncodingOptions,
  warn: Warn,
): { regions: CodingRegion[]; vectors: Iterable<Int32Array> } {
  const extent = range ?? book.extent;
  if (extent.from > extent.to) throw new InputError(`${book.name}: the book has no bases; expected some, or a --range`);

  const regions = [{ ...extent, ...coding }, ...extraRegions];
  const length = computeVectorLength(regions);
  if (length > MAX_VECTOR_LENGTH) {
    throw new InputError(
      `a vector would hold ${length} counts; expected at most ${MAX_VECTOR_LENGTH}, so narrow the range or shorten the words`,
    );
  }
  const isForLogo = regions.length === 1 && isSingleBases(regions[0]);
  const sites = isForLogo ? filterKnownSites(book.sites, extent, warn) : book.sites;
  return { regions, vectors: encodePieces(sites, regions) };
}
