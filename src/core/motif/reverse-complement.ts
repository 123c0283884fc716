import type { SymbolColumn } from '../information/symbol-column';
import type { Strand } from '../interval/strand';
import { BASE_OF_ASCII } from '../sequence/bases';
import type { CountMatrix } from './count-matrix';

/**
 * Returns the reverse complement of `rows`, one per position. `bases` is the base code of each column; by default a, c,
 * g, t. A base whose complement has no column gets 0.
 */
export function reverseComplementRows(rows: readonly (readonly number[])[], bases = [0, 1, 2, 3]): number[][] {
  const complementIndexes = bases.map((base) => bases.indexOf(3 - base));
  return rows.map((row) => complementIndexes.map((index) => row[index] ?? 0)).reverse();
}

/** Returns the reverse complement of `matrix`, with the same `from` and `to`. */
export function reverseComplementMatrix<M extends { weights: number[][]; counts: number[][] }>(matrix: M): M {
  return { ...matrix, weights: reverseComplementRows(matrix.weights), counts: reverseComplementRows(matrix.counts) };
}

/** Returns `matrix` as read on `strand`. If it defines a position 0, position p of its reverse complement is −p. */
export function orientCounts(matrix: CountMatrix, strand: Strand): CountMatrix {
  if (strand > 0) return matrix;
  const { counts, firstPosition } = matrix;
  const numbering = firstPosition === undefined ? {} : { firstPosition: 1 - firstPosition - counts.length };
  return { ...matrix, ...numbering, counts: reverseComplementRows(counts) };
}

/** Returns the reverse complement of DNA or RNA `columns`; position p becomes −p. */
export function reverseComplementColumns(columns: readonly SymbolColumn[]): SymbolColumn[] {
  return columns.toReversed().map((column) => {
    // A symvec can list the symbols of each position in a different order.
    const bases = column.symbols.map((symbol) => BASE_OF_ASCII[symbol.charCodeAt(0)]);
    const complementRow = (row: readonly number[]): number[] => reverseComplementRows([row], bases)[0];
    const reversed = { ...column, position: 0 - column.position, counts: complementRow(column.counts) };
    return column.heights ? { ...reversed, heights: complementRow(column.heights) } : reversed;
  });
}
