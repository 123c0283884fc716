/** Alignment and subtraction of the columns of several logos. */

import { createEmptyColumn, type SymbolColumn } from '../information/symbol-column';

type Columns = readonly SymbolColumn[];

/** Returns the union of the positions of `sets`, in ascending order. */
export function collectPositions(sets: readonly Columns[]): number[] {
  return [...new Set(sets.flatMap((columns) => columns.map(({ position }) => position)))].sort((a, b) => a - b);
}

/** Pads each set with empty columns up to its last position, so that a position has the same index in every set. */
export function alignColumnSets(sets: readonly Columns[]): SymbolColumn[][] {
  const positions = collectPositions(sets);
  return sets.map((columns) => {
    const byPosition = new Map(columns.map((column) => [column.position, column]));
    const paddedPositions = positions.slice(0, positions.findLastIndex((position) => byPosition.has(position)) + 1);
    return paddedPositions.map(
      (position) => byPosition.get(position) ?? createEmptyColumn(position, columns[0].symbols),
    );
  });
}

const toDnaSymbol = (symbol: string): string => symbol.replace('u', 't');

export function haveSameSymbols(one: SymbolColumn, other: SymbolColumn): boolean {
  const [a, b] = [one, other].map(({ symbols }) => symbols.map(toDnaSymbol).sort().join(''));
  return a === b;
}

/**
 * Returns columns whose heights are the letter frequencies of `first` minus those of `second`, at the positions where
 * both have samples. Letters enriched in `first` are positive, and depleted ones negative.
 */
export function computeDifferenceColumns(first: Columns, second: Columns): SymbolColumn[] {
  const others = new Map(second.map((column) => [column.position, column]));
  return first.flatMap(({ position, symbols, counts, samples }) => {
    const other = others.get(position);
    if (!other?.samples || !samples) return [];
    const otherSymbols = other.symbols.map(toDnaSymbol);
    const heights = symbols.map(
      (symbol, i) => counts[i] / samples - other.counts[otherSymbols.indexOf(toDnaSymbol(symbol))] / other.samples,
    );
    return [{ ...createEmptyColumn(position, symbols), heights }];
  });
}
