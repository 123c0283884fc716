/** Tabulates the small-sample correction. */

import { sum } from '../../core/information/uncertainty';
import { type Correction, computeCorrection } from '../../formats/delila/calhnb/correction-table';
import { drawSimpleChart } from '../../graphics/information/simple-chart';
import type { Figure } from '../../graphics/scene';

/** Total to which fractional weights are scaled to obtain integer counts. */
const FRACTION_SCALE = 1_000_000;

const toCounts = (weights: number[]): number[] =>
  weights.every(Number.isInteger)
    ? weights
    : weights.map((weight) => Math.round((FRACTION_SCALE * weight) / sum(weights)));

/** Returns the correction for each sample size, and `background` scaled to integer counts. */
export function tabulateCorrections(
  sizes: readonly number[],
  background: number[],
): { composition: number[]; corrections: Correction[] } {
  const composition = toCounts(background);
  return { composition, corrections: sizes.map((n) => computeCorrection(n, composition)) };
}

export function drawCorrectionChart(corrections: readonly Correction[], title?: string): Figure {
  const rows = corrections.toSorted((a, b) => a.n - b.n);
  const x = rows.map(({ n }) => n);
  const series = [
    { name: 'correction, e(n)', x, y: rows.map(({ bias }) => bias) },
    { name: 'its standard deviation, sd(n)', x, y: rows.map(({ deviation }) => deviation) },
  ];
  return drawSimpleChart({ series, xLabel: 'number of sites, n', yLabel: 'bits at each position', title });
}
