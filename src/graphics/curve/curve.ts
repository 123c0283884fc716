/** Data model shared by the classic and chart styles of an information curve. */

import type { SymbolColumn } from '../../core/information/symbol-column';
import type { Limits } from '../../core/interval/range';
import { computeWaveHeight, type Wave } from '../../core/logo/wave';

export interface InformationPlot {
  /** The columns to draw, in ascending position; never empty. */
  columns: readonly SymbolColumn[];
  /** Limits of the y axis, in bits. */
  bits: Limits;
  rings: readonly number[];
  divider?: number;
  waves: readonly Wave[];
  title?: string;
}

const WAVE_STEPS_PER_POSITION = 12;

export const getColumnDeviation = ({ variance }: SymbolColumn): number => Math.sqrt(Math.max(variance, 0));

/**
 * Returns y limits in multiples of 0.1 bit, from below the lowest error bar to log₂ of the alphabet size or the highest
 * value.
 */
export function computeBitScale(columns: readonly SymbolColumn[]): Limits {
  const minBits = columns.reduce((low, column) => Math.min(low, column.information - getColumnDeviation(column)), 0);
  const maxBits = columns.reduce(
    (high, { information }) => Math.max(high, information),
    Math.log2(columns[0].symbols.length),
  );
  return { min: -Math.trunc(1 - 10 * minBits) / 10, max: Math.ceil(10 * maxBits - 1e-6) / 10 };
}

/** Returns the x limits: one position before the first column and one after the last. */
export const getCurveXLimits = ({ columns }: InformationPlot): Limits => ({
  min: columns[0].position - 1,
  max: columns[columns.length - 1].position + 1,
});

export function sampleWave(wave: Wave, plot: InformationPlot): { x: number[]; y: number[] } {
  const { min, max } = getCurveXLimits(plot);
  const x = Array.from(
    { length: (max - min) * WAVE_STEPS_PER_POSITION + 1 },
    (_, i) => min + i / WAVE_STEPS_PER_POSITION,
  );
  return { x, y: x.map((position) => computeWaveHeight(wave, position)) };
}
