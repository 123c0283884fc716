/** Builds ri's weight matrix from rseq's table or from the sites. */

import { addErrorContext, InputError } from '../../core/errors';
import { countSites } from '../../core/information/site-counts';
import { intersectRanges, type Range } from '../../core/interval/range';
import type { UnseenRule, WeightMatrix } from '../../core/motif/weight-matrix';
import type { AlignedBook } from '../../formats/delila/book/aligned-book';
import { hasUnknownBase } from '../../formats/delila/book/known-sites';
import type { RiSources } from '../../formats/delila/ri/report';
import type { Rsdata } from '../../formats/delila/rsdata/rsdata';
import { checkRangeWithin, createMatrixFromRsdata, createRsdataFromCounts } from './ri-matrix';

export interface RiModel {
  matrix: WeightMatrix;
  sources: RiSources;
}

/** Returns the base counts over `range`, excluding sites with an N in it. */
function countKnownSites({ name, sites }: AlignedBook, range: Range): number[][] {
  function* filterKnownSites() {
    for (const site of sites) if (!hasUnknownBase(site, range)) yield site;
  }
  return addErrorContext(name, () => countSites(filterKnownSites(), range));
}

/**
 * Returns whether the table's counts equal those of `book`. Titles are not compared, because they need not be unique.
 */
export function hasMatchingCounts(book: AlignedBook, { range, rows }: Rsdata): boolean {
  const counts = countKnownSites(book, range);
  return rows.every((row, i) => row.counts.every((count, base) => count === counts[i][base]));
}

function computeRsdata(book: AlignedBook, range: Range): Rsdata {
  addErrorContext(book.name, () => checkRangeWithin(range, book.extent, 'the table'));
  const counts = countKnownSites(book, range);
  if (counts.every((row) => row.every((count) => count === 0))) {
    const rangeText = `from ${range.from} to ${range.to}`;
    throw new InputError(
      `${book.name}: every site has an N or a gap ${rangeText}; expected a --range that is free of them`,
    );
  }
  return createRsdataFromCounts(counts, range, book.titleLine);
}

export interface RiModelOptions {
  /** rseq's table, with its file name for messages; by default it is computed from the sites. */
  rsdata?: Rsdata & { name: string };
  range?: Range;
  unseen: UnseenRule;
}

export function buildRiModel(book: AlignedBook, options: RiModelOptions): RiModel {
  const { rsdata: suppliedTable } = options;
  const tableRange = suppliedTable?.range ?? book.extent;
  const range = options.range ?? intersectRanges(tableRange, book.extent);
  const table = suppliedTable ?? computeRsdata(book, range);
  const matrix = addErrorContext((suppliedTable ?? book).name, () =>
    createMatrixFromRsdata(table, range, options.unseen),
  );
  if (book.mode !== 'first') addErrorContext(book.name, () => checkRangeWithin(range, book.extent, 'the alignment'));
  const { titleLine: bookTitle, instTitle, mode, reportedExtent: extent } = book;
  return { matrix, sources: { tableHeader: table.header, tableRange, bookTitle, instTitle, mode, range, extent } };
}
