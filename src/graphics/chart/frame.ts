/** The frame of a chart: the data-to-page transform, axes, grid lines and labels. */

import { measureTextWidth } from '../fonts';
import { type Box, createLinePath, createPolyline, type Path, POINTS_PER_CM } from '../geometry';
import { drawRichText } from '../logo/rich-text';
import { type Colour, createGrey, createText, type Item, strokePath } from '../scene';
import type { Axis } from './axis';

export interface Frame {
  /** The plot area, in points. Tick labels and axis labels lie outside it. */
  box: Box;
  x: Axis;
  y: Axis;
  /** The font size of the tick labels, which scales all other elements; default 10. */
  fontSize?: number;
}

export const CHART_FONT = 'Helvetica';
export const FOREGROUND_COLOUR: Colour = createGrey(0.15);
/** The distance from a digit's centre to its baseline, as a fraction of the font size. */
export const HALF_DIGIT_HEIGHT = 0.35;

export const getFontSize = ({ fontSize = 10 }: Frame): number => fontSize;

/** Returns the plot area of a standalone chart of the given size in cm, with a 4 cm margin for the labels. */
export function createPlotBox({ width, height }: { width: number; height: number }): Box {
  const [left, bottom] = [4 * POINTS_PER_CM, 4 * POINTS_PER_CM];
  return { left, bottom, right: left + width * POINTS_PER_CM, top: bottom + height * POINTS_PER_CM };
}

export function toPageX({ box, x }: Frame, value: number): number {
  return box.left + ((value - x.min) / (x.max - x.min)) * (box.right - box.left);
}

export function toPageY({ box, y }: Frame, value: number): number {
  return box.bottom + ((value - y.min) / (y.max - y.min)) * (box.top - box.bottom);
}

export const GRID_COLOUR: Colour = createGrey(0.91);
export const getGridLineWidth = (frame: Frame): number => getFontSize(frame) / 20;

/** Draws `title`, if any, above the plot area, raised by `verticalOffset` points. */
export function drawChartTitle(frame: Frame, title: string | undefined, verticalOffset = 0): Item[] {
  const size = getFontSize(frame);
  return title
    ? [
        drawRichText(title, frame.box.left, frame.box.top + verticalOffset + 1.2 * size, {
          size: 1.2 * size,
          isBold: true,
        }),
      ]
    : [];
}

/** Draws light grid lines at the ticks, for the layer below the data. */
export function drawGridLines(frame: Frame): Item {
  const { left, bottom, right, top } = frame.box;
  const verticalLines = frame.x.ticks
    .map(({ value }) => toPageX(frame, value))
    .flatMap((x) => createLinePath(x, bottom, x, top));
  const horizontalLines = frame.y.ticks
    .map(({ value }) => toPageY(frame, value))
    .flatMap((y) => createLinePath(left, y, right, y));
  return strokePath([...verticalLines, ...horizontalLines], { colour: GRID_COLOUR, width: getGridLineWidth(frame) });
}

/** The left and bottom axes. */
export function drawChartAxes(frame: Frame): Item[] {
  const { left, bottom, right, top } = frame.box;
  const size = getFontSize(frame);
  const tickLength = 0.4 * size;
  const tickStyle = { font: CHART_FONT, size, colour: FOREGROUND_COLOUR } as const;
  const labelStyle = { ...tickStyle, size: 1.15 * size, anchor: 'middle' } as const;
  const xTicks = frame.x.ticks.map(({ value, text }) => ({ x: toPageX(frame, value), text }));
  const yTicks = frame.y.ticks.map(({ value, text }) => ({ y: toPageY(frame, value), text }));
  const getMaxTextWidth = (ticks: { text: string }[]): number =>
    Math.max(0, ...ticks.map(({ text }) => measureTextWidth(text, CHART_FONT, size)));
  // Label only every `stride`-th tick, so that long labels do not overlap.
  const stride = Math.ceil(
    (getMaxTextWidth(xTicks) + size / 2) / (xTicks.length > 1 ? xTicks[1].x - xTicks[0].x : 1e9),
  );
  const lines: Path = [
    ...createPolyline([
      [left, top],
      [left, bottom],
      [right, bottom],
    ]),
    ...xTicks.flatMap(({ x }) => createLinePath(x, bottom, x, bottom - tickLength)),
    ...yTicks.flatMap(({ y }) => createLinePath(left, y, left - tickLength, y)),
  ];
  return [
    strokePath(lines, { colour: FOREGROUND_COLOUR, width: 0.07 * size, round: true }),
    ...xTicks.flatMap(({ x, text }, i) =>
      i % stride ? [] : createText(text, x, bottom - 1.5 * size, { ...tickStyle, anchor: 'middle' }),
    ),
    ...yTicks.map(({ y, text }) =>
      createText(text, left - 0.7 * size, y - HALF_DIGIT_HEIGHT * size, { ...tickStyle, anchor: 'end' }),
    ),
    createText(frame.x.label, (left + right) / 2, bottom - 3.1 * size, labelStyle),
    createText(frame.y.label, left - 1.5 * size - getMaxTextWidth(yTicks), (bottom + top) / 2, {
      ...labelStyle,
      angle: 90,
    }),
  ];
}
