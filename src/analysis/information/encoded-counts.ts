/** Sums encode's vectors into the base counts of each position. */

import { InputError } from '../../core/errors';
import { computeVectorLength, isSingleBases } from '../../core/information/encoding';
import { sum } from '../../core/information/uncertainty';
import { readEncseqHeader, sumVectors } from '../../formats/delila/encseq/reader';
import type { TextReader } from '../../io/text-reader';

/**
 * Returns the base counts from the first to the last position with a nonzero count. Throws if a position between them
 * is empty.
 */
function extractCoveredColumns(
  sums: Float64Array,
  from: number,
  fileName: string,
): { first: number; columns: Float64Array[] } {
  const start = Math.floor(sums.findIndex((count) => count > 0) / 4);
  const end = Math.floor(sums.findLastIndex((count) => count > 0) / 4);
  if (start < 0)
    throw new InputError(`${fileName}: no sequence covers any position; expected a range that the pieces reach`);
  const columns = Array.from({ length: end - start + 1 }, (_, i) =>
    sums.subarray(4 * (start + i), 4 * (start + i + 1)),
  );
  const gap = columns.findIndex((counts) => Math.round(sum(counts)) === 0);
  if (gap >= 0) {
    throw new InputError(`${fileName}: no sequence covers position ${from + start + gap}; expected an unbroken range`);
  }
  return { first: from + start, columns };
}

export function readEncodedCounts(encseq: TextReader): {
  sourceLines: string[];
  first: number;
  columns: Float64Array[];
} {
  const { sourceLines, regions } = readEncseqHeader(encseq);
  if (regions.length !== 1 || !isSingleBases(regions[0])) {
    encseq.fail(
      'the coding is not of single nucleotides; expected one region with window, word length and steps all 1',
    );
  }
  const { first, columns } = extractCoveredColumns(
    sumVectors(encseq, computeVectorLength(regions)),
    regions[0].from,
    encseq.name,
  );
  return { sourceLines, first, columns };
}
