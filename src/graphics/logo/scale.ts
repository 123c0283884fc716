/** Computes the limits and tic values of a logo's y axis. */

import type { SymbolColumn } from '../../core/information/symbol-column';
import { log2 } from '../../core/information/uncertainty';
import { computeStackExtent, type LogoKind } from '../../core/logo/stack';

/**
 * Returns the smallest value ≥ `minStep` that is one of `multiples` times a power of ten; by default 1, 5, 10, 50, ...
 */
export function findRoundStep(minStep: number, multiples = [1, 5]): number {
  const power = 10 ** Math.floor(Math.log10(minStep));
  return multiples.map((multiple) => multiple * power).find((step) => step >= minStep - 1e-12 * power) ?? 10 * power;
}

export function listMultiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * Returns the y limits: 0 to log₂ of the alphabet size, or to the next half bit above a taller stack. Explicit heights
 * get round limits.
 */
export function computeLogoScale(
  columns: readonly SymbolColumn[],
  kind: LogoKind,
): { bits: number; lowestBits: number } {
  let [above, below, symbolCount] = [0, 0, 2];
  for (const column of columns) {
    const extent = computeStackExtent(column, kind);
    above = Math.max(above, extent.above);
    below = Math.max(below, extent.below);
    symbolCount = Math.max(symbolCount, column.symbols.length);
  }
  if (columns.some(({ heights }) => heights)) {
    const step = findRoundStep((above + below || 1) / 10, [1, 2, 5]);
    const [up, down] = [above, below].map((extent) => step * Math.ceil(extent / step - 1e-9));
    return { bits: up || step, lowestBits: 0 - down };
  }
  const maxBits = log2(symbolCount);
  return { bits: above > maxBits + 1e-5 ? Math.ceil(2 * above) / 2 : maxBits, lowestBits: 0 };
}
