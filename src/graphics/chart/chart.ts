import { sum } from '../../core/information/uncertainty';
import { boxToPath, expandBox } from '../geometry';
import { type Colour, createGroup, type Item } from '../scene';
import { rasterizePoints } from './dense-points';
import { drawChartAxes, drawChartTitle, drawGridLines, type Frame, getFontSize } from './frame';
import { drawLegend } from './legend';
import { drawSeries, getPointRadius, SERIES_COLOURS, type Series } from './series';

export interface Chart extends Frame {
  series: readonly Series[];
  title?: string;
  /** The resolution of a rasterized scatter plot; default 300. */
  dpi?: number;
}

/** Scatter plots with more points are rasterized, in every output format. */
const MAX_VECTOR_POINT_COUNT = 20_000;

/**
 * Draws the grid, series, axes and a legend of the named series. Labels need about 5 font sizes left of `box` and 4
 * below it, and each legend row needs 2 above it.
 *
 *      const box = { left: 50, bottom: 40, right: 350, top: 240 };
 *      const [xAxis, yAxis] = [createRoundAxis(xLimits, 'generation'), createRoundAxis(yLimits, 'bits')];
 *      drawChart({ box, x: xAxis, y: yAxis, series: [{ x, y }] });
 */
export function drawChart(options: Chart): Item[] {
  const size = getFontSize(options);
  const colouredSeries = options.series.map((series, i): [Series, Colour] => [
    series,
    series.colour ?? SERIES_COLOURS[i % SERIES_COLOURS.length],
  ]);
  const scatterSeries = colouredSeries.filter(([{ style }]) => style === 'points');
  const pointCount = sum(scatterSeries.map(([{ x }]) => x.length));
  const isDense = pointCount > MAX_VECTOR_POINT_COUNT;
  const background = isDense
    ? rasterizePoints(options, scatterSeries, getPointRadius(pointCount, size), options.dpi ?? 300)
    : drawGridLines(options);
  const data = colouredSeries.flatMap(([series, colour]) =>
    isDense && series.style === 'points' ? [] : drawSeries(options, series, colour, pointCount),
  );
  const legendLayout = drawLegend(
    options,
    colouredSeries.flatMap(([{ name, style }, colour]) => (name ? { name, style, colour } : [])),
  );
  return [
    background,
    createGroup(data, undefined, boxToPath(expandBox(options.box, 0.3 * size))),
    ...drawChartAxes(options),
    ...legendLayout.items,
    ...drawChartTitle(options, options.title, legendLayout.height),
  ];
}
