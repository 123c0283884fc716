import { computeLimits } from '../../core/interval/range';
import { createRoundAxis } from '../chart/axis';
import { drawChart } from '../chart/chart';
import { createPlotBox } from '../chart/frame';
import type { Series } from '../chart/series';
import type { Figure } from '../scene';

export interface SimpleChart {
  series: Series[];
  /** Label of the x axis, whose values are integers such as positions. */
  xLabel: string;
  yLabel: string;
  /** Additional values that the x axis must include. */
  requiredXValues?: number[];
  title?: string;
}

const MAX_INTERVAL_COUNT = 6;

/** Returns a figure with one chart, whose axes include every point of `series` and y = 0. */
export function drawSimpleChart({ series, xLabel, yLabel, requiredXValues = [], title }: SimpleChart): Figure {
  const xLimits = computeLimits(requiredXValues, ...series.map(({ x }) => x));
  const x = createRoundAxis(xLimits, xLabel, Math.max(1, Math.min(MAX_INTERVAL_COUNT, xLimits.max - xLimits.min)));
  const y = createRoundAxis(computeLimits([0], ...series.map(({ y }) => y)), yLabel);
  const design = { box: createPlotBox({ width: 12, height: 7 }), x, y, series, title };
  return { title: title ?? yLabel, pages: [drawChart(design)] };
}
