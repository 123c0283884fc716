/** The heights and order of a logo's letters (Schneider and Stephens 1990, Nucleic Acids Res. 18:6097). */

import type { SymbolColumn } from '../information/symbol-column';
import { log2, sum } from '../information/uncertainty';
import { toQuicksorted } from '../util/quicksort';

/**
 * The quantity shown by the stack height: information, remaining uncertainty, or none (constant height). The `rare`
 * kinds are `information` and `frequency` with letter heights proportional to 1 − f.
 */
export type LogoKind = 'information' | 'variability' | 'frequency' | 'rare' | 'rare-frequency';

export interface StackedLetter {
  symbol: string;
  /** Letter height; negative below the axis. */
  bits: number;
  upsideDown: boolean;
}

export function hasEqualStacks(kind: LogoKind): boolean {
  return kind === 'frequency' || kind === 'rare-frequency';
}

export function computeStackBits({ information, symbols, samples }: SymbolColumn, kind: LogoKind): number {
  if (samples === 0) return 0;
  if (hasEqualStacks(kind)) return log2(symbols.length);
  return Math.max(0, kind === 'variability' ? log2(symbols.length) - information : information);
}

/** Returns the stack's extent above and below the axis, both non-negative. */
export function computeStackExtent(column: SymbolColumn, kind: LogoKind): { above: number; below: number } {
  const { heights } = column;
  if (!heights) return { above: computeStackBits(column, kind), below: 0 };
  return { above: sum(heights.filter((height) => height > 0)), below: 0 - sum(heights.filter((height) => height < 0)) };
}

/**
 * Returns the letters of `column`, ordered from the axis outward. The `rare` kinds draw a symbol with count 0 as `.`.
 */
export function stackLetters(column: SymbolColumn, kind: LogoKind): StackedLetter[] {
  const { symbols, counts, samples, heights } = column;
  if (heights) {
    const letters = heights.map((bits, i) => ({ symbol: symbols[i], bits, upsideDown: false }));
    return letters.sort((a, b) => Math.abs(a.bits) - Math.abs(b.bits));
  }
  const total = computeStackBits(column, kind);
  if (total === 0) return [];
  // This unstable quicksort reproduces the order of ties in published logos.
  return toQuicksorted([...counts.keys()], (i) => Math.abs(counts[i])).map((i) => {
    const frequency = counts[i] / samples;
    if (kind !== 'rare' && kind !== 'rare-frequency')
      return { symbol: symbols[i], bits: total * Math.abs(frequency), upsideDown: frequency < 0 };
    const bits = (total * (1 - frequency)) / Math.max(1, symbols.length - 1);
    return { symbol: frequency > 0 ? symbols[i] : '.', bits, upsideDown: false };
  });
}
