/** Draws a histogram as a chart, with the bin edges at their data values. */

import { computeLimits } from '../../core/interval/range';
import {
  computeExactPoissonCounts,
  computeGaussianCount,
  getBinCentre,
  getBinStart,
  type Histogram,
  hasCurve,
} from '../../core/plot/histogram';
import { createExactAxis, createRoundAxis } from '../chart/axis';
import { drawChart } from '../chart/chart';
import { createPlotBox, FOREGROUND_COLOUR } from '../chart/frame';
import { SERIES_COLOURS, type Series } from '../chart/series';
import type { Figure } from '../scene';

export interface HistogramChartOptions {
  /** In cm. */
  size: { width: number; height: number };
  xLabel: string;
  yLabel: string;
  title?: string;
  /** The x value of a vertical marker line. */
  pointer?: number;
}

const CURVE_POINT_COUNT = 200;

const formatSignificant = (value: number): string => String(Number(value.toPrecision(3))).replace('-', '−');

function createCurveSeries(histogram: Histogram): Series[] {
  const { curve, counts } = histogram;
  const colour = SERIES_COLOURS[1];
  if (!hasCurve(histogram)) return [];
  if (curve === 'poisson') {
    const points = {
      x: counts.map((_, bin) => getBinCentre(histogram, bin)),
      y: computeExactPoissonCounts(histogram),
      colour,
    };
    return [
      { ...points, name: 'Poisson' },
      { ...points, style: 'points' },
    ];
  }
  const x = Array.from({ length: CURVE_POINT_COUNT + 1 }, (_, i) =>
    getBinStart(histogram, (counts.length * i) / CURVE_POINT_COUNT),
  );
  return [{ name: 'Gaussian', x, y: x.map((centre) => computeGaussianCount(histogram, centre)), colour }];
}

export function createHistogramFigure(
  histogram: Histogram,
  { size, xLabel, yLabel, title, pointer }: HistogramChartOptions,
): Figure {
  const { counts, statistics, step } = histogram;
  const edges = Array.from({ length: counts.length + 1 }, (_, bin) => getBinStart(histogram, bin));
  const name = `n = ${statistics.count}, mean ${formatSignificant(statistics.mean)}, SD ${formatSignificant(Math.sqrt(statistics.variance))}`;
  const series: Series[] = [{ name, x: edges, y: counts, style: 'bars' }, ...createCurveSeries(histogram)];
  const maxCount = computeLimits([1], ...series.map(({ y }) => y)).max;
  const y = createRoundAxis({ min: 0, max: maxCount }, yLabel, Math.min(maxCount, 6));
  const x = createExactAxis({ min: edges[0] - step / 2, max: edges[counts.length] + step / 2 }, xLabel, 8);
  if (pointer !== undefined)
    series.push({ x: [pointer, pointer], y: [0, y.max], style: 'dashed', colour: FOREGROUND_COLOUR });
  return {
    title: title ?? `histogram of ${xLabel}`,
    pages: [drawChart({ box: createPlotBox(size), x, y, series, title })],
  };
}
