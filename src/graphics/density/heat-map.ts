/** Draws a grid of counts as a heat map with a colour bar. */

import type { Bins, DensityGrid, Shade, Shading } from '../../core/density/grid';
import type { LogBases } from '../../core/density/logarithms';
import { type Axis, createExactAxis, createLogAxis, type Tick } from '../chart/axis';
import {
  CHART_FONT,
  drawChartAxes,
  drawChartTitle,
  FOREGROUND_COLOUR,
  type Frame,
  getFontSize,
  HALF_DIGIT_HEIGHT,
  toPageX,
  toPageY,
} from '../chart/frame';
import { measureTextWidth } from '../fonts';
import { type Box, boxToPath, createLinePath } from '../geometry';
import { createGroup, createText, type Item, type Raster, strokePath, WHITE } from '../scene';
import { colourToBytes } from '../writers/formatting';
import { toPlotColour } from '../xyplot/symbols';

export interface HeatMapOptions {
  box: Box;
  xLabel: string;
  yLabel: string;
  /** The labelling of the colour bar; omit for no colour bar. Fractions range from 0 to `full` (default 1). */
  key?: { numbers: 'counts' | 'fractions'; label: string; isLog?: boolean; full?: number };
  title?: string;
  /** The logarithm bases of the axes that are binned logarithmically. */
  logBases?: LogBases;
  hasMeans: boolean;
}

const COLOUR_BAR_STEP_COUNT = 256;

export function drawHeatMap(grid: DensityGrid, shading: Shading, options: HeatMapOptions): Item[] {
  const { box, xLabel, yLabel, key, hasMeans, logBases } = options;
  const { x, y, counts } = grid;
  const frame = { box, x: createBinAxis(x, xLabel, logBases?.x), y: createBinAxis(y, yLabel, logBases?.y) };
  const bins = createRaster(box, x.count, y.count, (column, row) =>
    shading.getShade(counts[column * y.count + row], column, row),
  );
  return [
    bins,
    ...(hasMeans ? [drawMeanBars(grid, frame)] : []),
    ...drawChartAxes(frame),
    ...drawChartTitle(frame, options.title),
    ...(key && shading.maximum ? drawColourBar(frame, shading, key) : []),
  ];
}

function createBinAxis({ min, max }: Bins, name: string, base?: number): Axis {
  if (!base) return createExactAxis({ min, max }, name);
  const decades = Math.log10(base);
  const { ticks } = createLogAxis({ min: min * decades, max: max * decades }, name);
  return { min, max, label: name, ticks: ticks.map(({ value, text }) => ({ value: value / decades, text })) };
}

function createRaster(
  box: Box,
  width: number,
  height: number,
  getShade: (column: number, row: number) => Shade,
): Raster {
  const rgb = new Uint8Array(3 * width * height);
  const colourCache = new WeakMap<Shade, number[]>();
  for (let column = 0; column < width; column++) {
    for (let row = 0; row < height; row++) {
      const shade = getShade(column, row);
      const bytes = colourCache.get(shade) ?? colourToBytes(toPlotColour(...shade.hsb));
      colourCache.set(shade, bytes);
      rgb.set(bytes, 3 * ((height - 1 - row) * width + column));
    }
  }
  return { kind: 'raster', box, width, height, rgb };
}

/** Draws each column's mean as a dark line with a white outline, visible on any colour. */
function drawMeanBars(grid: DensityGrid, frame: Frame): Item {
  const { min, max, count } = grid.x;
  const getColumnEdge = (column: number): number => toPageX(frame, min + ((max - min) * column) / count);
  const bars = Array.from({ length: count }, (_, column) => {
    const mean = grid.getMeanY(column);
    const isShown = mean !== undefined && mean >= grid.y.min && mean <= grid.y.max;
    return isShown
      ? createLinePath(getColumnEdge(column), toPageY(frame, mean), getColumnEdge(column + 1), toPageY(frame, mean))
      : [];
  }).flat();
  return createGroup([strokePath(bars, { colour: WHITE, width: 2.6 }), strokePath(bars, { width: 1.3 })]);
}

function drawColourBar(frame: Frame, { maximum, getShade }: Shading, key: NonNullable<HeatMapOptions['key']>): Item[] {
  const size = getFontSize(frame);
  const box = { ...frame.box, left: frame.box.right + 1.2 * size, right: frame.box.right + 2.4 * size };
  // Each count gets a band centred on its value; the bands are visible when `maximum` is small.
  const scaleCount = (count: number): number => (key.isLog ? Math.log(count) : count);
  const minCount = key.isLog ? 1 : 0;
  const span = { ...frame.y, min: scaleCount(minCount - 0.5), max: scaleCount(maximum + 0.5) };
  const stepCount = key.isLog ? COLOUR_BAR_STEP_COUNT : Math.min(maximum + 1, COLOUR_BAR_STEP_COUNT);
  const toBinCount = (step: number): number =>
    key.isLog
      ? Math.exp(span.min + ((step + 0.5) / stepCount) * (span.max - span.min))
      : (step / (stepCount - 1)) * maximum;
  const bands = createRaster(box, 1, stepCount, (_, step) => getShade(Math.round(toBinCount(step)), 0, 0));
  const ticks = computeColourBarTicks(maximum, key).map(({ value, text }) => ({
    y: toPageY({ ...frame, y: span }, scaleCount(value)),
    text,
  }));
  const textStyle = { font: CHART_FONT, size, colour: FOREGROUND_COLOUR } as const;
  const maxLabelWidth = Math.max(...ticks.map(({ text }) => measureTextWidth(text, CHART_FONT, size)));
  return [
    bands,
    strokePath(
      [...boxToPath(box), ...ticks.flatMap(({ y }) => createLinePath(box.right, y, box.right + 0.3 * size, y))],
      {
        colour: FOREGROUND_COLOUR,
        width: 0.05 * size,
      },
    ),
    ...ticks.map(({ y, text }) => createText(text, box.right + 0.6 * size, y - HALF_DIGIT_HEIGHT * size, textStyle)),
    createText(key.label, box.right + maxLabelWidth + 2.1 * size, (box.bottom + box.top) / 2, {
      ...textStyle,
      anchor: 'middle',
      angle: 90,
    }),
  ];
}

/** The tick values are bin counts, whatever the labels show. */
function computeColourBarTicks(
  maximum: number,
  { numbers, isLog, full = 1 }: NonNullable<HeatMapOptions['key']>,
): Tick[] {
  const unit = numbers === 'counts' ? 1 : maximum / full;
  if (isLog && maximum > 1) {
    const { ticks } = createLogAxis({ min: Math.log10(1 / unit), max: Math.log10(maximum / unit) }, '');
    return ticks.map(({ value, text }) => ({ value: 10 ** value * unit, text }));
  }
  const { ticks } = createExactAxis(
    { min: 0, max: maximum / unit },
    '',
    numbers === 'counts' ? Math.min(maximum, 6) : 5,
  );
  return ticks.map(({ value, text }) => ({ value: value * unit, text })).filter(({ value }) => value || !isLog);
}
