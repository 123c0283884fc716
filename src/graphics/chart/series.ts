/** Draws lines, points and bars. Data are decimated to print resolution, so that a million rows yield a small file. */

import { convertHsbToRgb } from '../../core/util/colour';
import { createCircle, createLinePath, createPolyline, createRectangle, type Path, type Point } from '../geometry';
import { type Colour, fillPath, type Item, parseHexColour, type Stroke, strokePath, WHITE } from '../scene';
import { type Frame, getFontSize, toPageX, toPageY } from './frame';

export interface Series {
  /** The legend label; a series without one is omitted from the legend. */
  name?: string;
  /** A NaN in `x` or `y` produces a gap. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Default 'line'. 'rings' are unfilled circles. Bar i spans x[i] to x[i + 1], so bars need one more x than y. */
  style?: 'line' | 'dashed' | 'points' | 'rings' | 'bars';
  /** The half-length of each error bar, in y units. */
  errors?: ArrayLike<number>;
  /** Defaults to the next of `SERIES_COLOURS`. */
  colour?: Colour;
}

/** The colour-blind-safe palette of Okabe and Ito. */
export const SERIES_COLOURS: readonly Colour[] = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
].map(parseHexColour);

/**
 * Returns `count` colours: from `SERIES_COLOURS` if it has enough, else evenly spaced hues of alternating brightness.
 */
export function createDistinctColours(count: number): readonly Colour[] {
  if (count <= SERIES_COLOURS.length) return SERIES_COLOURS.slice(0, count);
  return Array.from({ length: count }, (_, i) => convertHsbToRgb((0.58 + i / count) % 1, 0.85, i % 2 ? 0.9 : 0.6));
}

/** Blends a colour with white; `strength` 1 returns it unchanged and 0 returns white. */
export function tintColour([red, green, blue]: Colour, strength: number): Colour {
  return [1 - strength * (1 - red), 1 - strength * (1 - green), 1 - strength * (1 - blue)];
}

/** In points. */
const LINE_RESOLUTION = 0.25;
const MIN_OUTLINED_BAR_WIDTH = 2.5;
const SMALL_MARKER_THRESHOLD = 2000;

export function createSeriesStroke(style: Series['style'], colour: Colour, fontSize: number): Stroke {
  const width = 0.13 * fontSize;
  return style === 'dashed' ? { colour, width, dash: [4 * width, 2.5 * width] } : { colour, width, round: true };
}

export const getPointRadius = (count: number, fontSize: number): number =>
  (count > SMALL_MARKER_THRESHOLD ? 0.09 : 0.22) * fontSize;

export function drawMarker(style: Series['style'], [x, y]: Point, radius: number, colour: Colour): Item {
  const path = createCircle(x, y, radius);
  return style === 'rings' ? strokePath(path, { colour, width: 0.35 * radius }) : fillPath(path, colour);
}

export const getBarColour = (colour: Colour): Colour => tintColour(colour, 0.55);

/** `pointCount` is the total for the chart, which determines the marker radius. */
export function drawSeries(frame: Frame, series: Series, colour: Colour, pointCount = series.x.length): Item[] {
  const { style } = series;
  const size = getFontSize(frame);
  const items = drawErrorBars(frame, series, colour);
  if (style === 'bars') return [drawBars(frame, series, colour)];
  if (style !== 'points' && style !== 'rings')
    return [...items, strokePath(linePath(frame, series), createSeriesStroke(style, colour, size))];
  const radius = getPointRadius(pointCount, size);
  return items.concat(
    decimatePoints(frame, series, radius / 2).map((position) => drawMarker(style, position, radius, colour)),
  );
}

function drawErrorBars(frame: Frame, { x, y, errors }: Series, colour: Colour): Item[] {
  if (!errors) return [];
  const path = Array.from(errors).flatMap((error, i) => {
    const position = toPageX(frame, x[i]);
    return error > 0
      ? createLinePath(position, toPageY(frame, y[i] - error), position, toPageY(frame, y[i] + error))
      : [];
  });
  return [strokePath(path, { colour, width: 0.07 * getFontSize(frame) })];
}

/** Bars at least `MIN_OUTLINED_BAR_WIDTH` wide are separated by a white outline. */
function drawBars(frame: Frame, { x, y }: Series, colour: Colour): Item {
  const baseline = toPageY(frame, 0);
  const getBarWidth = (i: number): number => toPageX(frame, x[i + 1]) - toPageX(frame, x[i]);
  const path = Array.from(y).flatMap((value, i) =>
    value ? createRectangle(toPageX(frame, x[i]), baseline, getBarWidth(i), toPageY(frame, value) - baseline) : [],
  );
  const stroke = getBarWidth(0) >= MIN_OUTLINED_BAR_WIDTH ? { colour: WHITE, width: 0.5 } : undefined;
  return { ...fillPath(path, getBarColour(colour)), stroke };
}

/** Returns the points inside the axes, at most one per square cell of side `cellSize`. */
function decimatePoints(frame: Frame, { x, y }: Series, cellSize: number): Point[] {
  const points = new Map<number, Point>();
  const columnCount = Math.ceil((frame.box.right - frame.box.left) / cellSize) + 2;
  for (let i = 0; i < x.length; i++) {
    if (!(x[i] >= frame.x.min && x[i] <= frame.x.max && y[i] >= frame.y.min && y[i] <= frame.y.max)) continue;
    const point = [toPageX(frame, x[i]), toPageY(frame, y[i])] as const;
    points.set(Math.floor(point[1] / cellSize) * columnCount + Math.floor(point[0] / cellSize), point);
  }
  return [...points.values()];
}

/** M4 decimation: keeps the first, minimum, maximum and last of the consecutive points in each x bucket. */
function linePath(frame: Frame, { x, y }: Series): Path {
  const getBucketIndex = (i: number): number => Math.floor(toPageX(frame, x[i]) / LINE_RESOLUTION);
  const isGap = (i: number): boolean => Number.isNaN(x[i] + y[i]);
  const runs: Point[][] = [];
  for (let first = 0; first < x.length; first++) {
    if (isGap(first)) continue;
    if (first === 0 || isGap(first - 1)) runs.push([]);
    let [minIndex, maxIndex, last] = [first, first, first];
    while (last + 1 < x.length && !isGap(last + 1) && getBucketIndex(last + 1) === getBucketIndex(first)) {
      if (y[++last] < y[minIndex]) minIndex = last;
      if (y[last] > y[maxIndex]) maxIndex = last;
    }
    for (const i of new Set([first, minIndex, maxIndex, last].sort((a, b) => a - b))) {
      runs[runs.length - 1].push([toPageX(frame, x[i]), toPageY(frame, y[i])]);
    }
    first = last;
  }
  // An isolated point is drawn as a zero-length segment.
  return runs.flatMap((run) => createPolyline(run.length > 1 ? run : [run[0], run[0]]));
}
