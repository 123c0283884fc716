/** xyplo's text reports: regressions and lines, written as EPS comments, and warnings about omitted points. */

import {
  clipLineToPlot,
  isInside,
  type PlotAxis,
  type StraightLine,
  toDisplayValue,
  type XyPair,
  type XyPlot,
} from '../../../core/plot/model';
import type { Regression } from '../../../core/stats/regression';
import { formatFixed, formatInteger, roundHalfUp } from '../../../io/numbers';
import type { DroppedPoint } from './xyin';

export function formatRegressionReport(fit: Regression, { x, y }: XyPlot): string[] {
  const formatNumber = (value: number): string => formatFixed(value, x.numberWidth + 5, x.decimals + 6);
  const formatAxisName = ({ label, log }: PlotAxis): string => (log ? `log${Math.trunc(log.base)}(${label})` : label);
  const confidence = fit.confidence
    ? `95% confidence limits on correlation r: ${fit.confidence.map(formatNumber).join(' to ')}`
    : 'r has no confidence limits, which need more than 3 points';
  return [
    `${fit.count} data points`,
    `mean     x = ${formatNumber(fit.mean.x)} and y = ${formatNumber(fit.mean.y)}`,
    `variance x = ${formatNumber(fit.variance.x)} and y = ${formatNumber(fit.variance.y)}`,
    `  r = ${formatNumber(fit.correlation)}`,
    `r^2 = ${formatNumber(fit.correlation * fit.correlation)}`,
    ...(fit.fisherZ === undefined
      ? ["Fisher's z' =  (undefined)"]
      : [`Fisher's z' = ${formatNumber(fit.fisherZ)}`, confidence]),
    `covariance = ${formatNumber(fit.covariance)}`,
    `regression: ${formatAxisName(y)} = ${formatNumber(fit.slope)} * ${formatAxisName(x)} + ${formatNumber(fit.intercept)}`,
  ];
}

export function formatLineReport(name: string, line: StraightLine, plot: XyPlot): string[] {
  const formatNumber = (value: number, axis: PlotAxis): string =>
    formatFixed(toDisplayValue(value, axis), axis.numberWidth, axis.decimals + 1);
  const formatPoint = ({ x, y }: XyPair): string => `(${formatNumber(x, plot.x)}, ${formatNumber(y, plot.y)})`;
  const ends = clipLineToPlot(line, plot);
  return [
    `${name}: slope ${formatFixed(line.slope, 0, 6)}, intercept ${formatFixed(line.intercept, 0, 6)}`,
    ends ? `it meets the edges at the points ${ends.map(formatPoint).join(' and ')}` : 'it misses the plot',
  ];
}

/** The messages of the `warnings` file, in the order of the data. */
export function* formatPointWarnings(plot: XyPlot, dropped: readonly DroppedPoint[]): Generator<string> {
  const formatNumber = (value: number, { numberWidth, decimals }: PlotAxis): string =>
    decimals ? formatFixed(value, numberWidth, decimals) : formatInteger(roundHalfUp(value), numberWidth);
  let droppedIndex = 0;
  for (let i = 0; i <= plot.points.length; i++) {
    while (dropped[droppedIndex]?.precedingCount === i) yield formatDroppedWarning(dropped[droppedIndex++]);
    const point = plot.points[i];
    if (point && !isInside(point, plot)) {
      yield `skipping point # ${i + 1} (${formatNumber(point.x, plot.x)},${formatNumber(point.y, plot.y)}), which is outside the plot`;
    }
  }
}

function formatDroppedWarning({ axis, value, x }: DroppedPoint): string {
  return [
    `WARNING: the ${axis} axis is logarithmic, so its values must be above zero.`,
    `${axis === 'y' ? `At x = ${formatFixed(x, 10, 5)} the` : 'The'} ${axis} value is ${formatFixed(value, 10, 5)}`,
    'The point was dropped.',
  ].join('\n');
}
