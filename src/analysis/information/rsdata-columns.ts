/** Converts rseq's table to symbol columns. */

import { computeChiSquareFractions } from '../../core/doping/chi-square';
import type { SymbolColumn } from '../../core/information/symbol-column';
import { BASE_LETTERS } from '../../core/sequence/bases';
import type { Rsdata } from '../../formats/delila/rsdata/rsdata';

/** With `chiSquare`, the counts are replaced by each base's signed fraction of the chi-square statistic. */
export function toSymbolColumns(rows: Rsdata['rows'], { chiSquare = false } = {}): SymbolColumn[] {
  return rows.map(({ position, counts, samples, information, expected }) => ({
    position,
    information,
    variance: expected.variance,
    symbols: [...BASE_LETTERS],
    ...(chiSquare ? computeChiSquareFractions(counts, samples) : { counts, samples }),
  }));
}
