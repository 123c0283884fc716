/** The points of a classic plot, and the connections between them. */

import { type DataPoint, isInside, type PlotSymbol, type XyPlot } from '../../core/plot/model';
import { convertHsbToRgb } from '../../core/util/colour';
import { createLinePath, createPolyline, createRectangle, type Path, POINTS_PER_CM, type Point } from '../geometry';
import { BLACK, type Colour, createGrey } from '../scene';
import { createDotPath, createStyledLine, DOT_LENGTH } from './lines';
import { CM, getAxisScale, type Plotter, toAxisOffset, writeText } from './plotter';

/** Hue 0 is drawn as yellow and 1 as red, so that the two ends of a scale differ. */
const FIRST_HUE = 0.16;
const HUE_SPAN = 0.84;

export const toPlotColour = (hue: number, saturation: number, brightness: number): Colour =>
  convertHsbToRgb(HUE_SPAN * hue + FIRST_HUE, saturation, brightness);

/** Inverts the hue mapping of `toPlotColour`. */
export const toPlotHue = (drawnHue: number): number => (drawnHue - FIRST_HUE) / HUE_SPAN;

/** The position and size of a symbol, in points. */
interface SymbolGeometry {
  position: Point;
  width: number;
  height: number;
  flag: string;
}

type SymbolRenderer = (plotter: Plotter, geometry: SymbolGeometry) => void;

const createBoxPath = ([x, y]: Point, { width, height }: SymbolGeometry): Path =>
  createRectangle(x - width / 2, y - height / 2, width, height);
const createHorizontalLine = (x: number, y: number, length: number): Path =>
  createLinePath(x - length / 2, y, x + length / 2, y);

const drawCircle: SymbolRenderer = (plotter, { position, width }) => plotter.drawCircle(position, Math.abs(width) / 2);
const drawOutline: SymbolRenderer = (plotter, geometry) =>
  plotter.strokePath(createBoxPath(geometry.position, geometry));
const drawFilledRectangle: SymbolRenderer = (plotter, { position, width, height }) =>
  plotter.fillRectangle(position, width, height);
const drawCentredFlag: SymbolRenderer = (plotter, { position, flag }) => writeText(plotter, flag, position, true);
const drawLeftAlignedFlag: SymbolRenderer = (plotter, { position, flag }) => writeText(plotter, flag, position, false);
const drawUserMark: SymbolRenderer = (plotter, { position, width, height, flag }) =>
  plotter.drawMark(flag, position, width, height);

const RENDERERS: Record<string, SymbolRenderer | undefined> = {
  c: drawCircle,
  C: drawCircle,
  b: drawOutline,
  B: drawOutline,
  r: drawFilledRectangle,
  R: drawFilledRectangle,
  f: drawCentredFlag,
  g: drawCentredFlag,
  F: drawLeftAlignedFlag,
  G: drawLeftAlignedFlag,
  m: drawUserMark,
  M: drawUserMark,
  p: (plotter, { position }) => plotter.strokePath(createDotPath(position)),
  d: (plotter, geometry) =>
    plotter.strokePath([
      ...createDotPath(geometry.position),
      ...createBoxPath([geometry.position[0] + DOT_LENGTH, geometry.position[1]], geometry),
    ]),
  x(plotter, { position: [x, y], width, height }) {
    const createDiagonal = (rise: number): Path => createLinePath(x - width / 2, y - rise, x + width / 2, y + rise);
    plotter.strokePath([...createDiagonal(height / 2), ...createDiagonal(-height / 2)]);
  },
  '+'(plotter, { position: [x, y], width, height }) {
    plotter.strokePath([...createHorizontalLine(x, y, width), ...createLinePath(x, y - height / 2, x, y + height / 2)]);
  },
  I(plotter, { position: [x, y], width, height }) {
    plotter.strokePath([
      ...createLinePath(x, y - height, x, y + height),
      ...createHorizontalLine(x, y - height, width),
      ...createHorizontalLine(x, y + height, width),
    ]);
    plotter.drawCircle([x, y], Math.abs(width) / 8);
  },
  // The bar's width is the symbol's height, as in the original.
  s: (plotter, { position: [x, y], height }) => plotter.strokePath(createRectangle(x - height / 2, 0, height, y)),
  L: (plotter, { width }) => plotter.setWidth((Math.abs(width) / CM) * POINTS_PER_CM),
};

const COLOURED_SHAPES = 'CBrRmML';
const COLOURED_CONNECTIONS = 'CBM';
const ROUND_CAPPED_SHAPES = 'bd';

function getPointColour({ colour, symbol }: DataPoint, { colourModel }: XyPlot): Colour {
  if (!colour) return BLACK;
  const [first, second, third] = colour.map((value) => Math.min(1, Math.max(0, value)));
  if (symbol.shape === 'r') return createGrey(third);
  return colourModel === 'rgb' ? [first, second, third] : toPlotColour(...colour);
}

function computeGeometry({ x, y, width, height, flag, symbol }: DataPoint, plot: XyPlot): SymbolGeometry {
  return {
    position: [toAxisOffset(x, plot.x), toAxisOffset(y, plot.y)],
    width: symbol.width > 0 ? symbol.width * CM : width * getAxisScale(plot.x),
    height: symbol.height > 0 ? symbol.height * CM : height * getAxisScale(plot.y),
    flag,
  };
}

export function drawPoints(plotter: Plotter, plot: XyPlot): void {
  const previous = new Map<PlotSymbol, Point>();
  /** Buffers a solid connection without markers, so that it is stroked as one polyline with joined corners. */
  let pendingPoints: Point[] = [];
  const flushPolyline = (): void => {
    if (pendingPoints.length) plotter.strokePath(createPolyline(pendingPoints));
    pendingPoints = [];
  };
  for (const point of plot.points) {
    const { symbol } = point;
    if (!isInside(point, plot)) {
      previous.delete(symbol);
      continue;
    }
    const [from, geometry] = [previous.get(symbol), computeGeometry(point, plot)];
    previous.set(symbol, geometry.position);
    if (from !== pendingPoints.at(-1)) flushPolyline();
    if (from && symbol.connection?.kind === 'solid' && !RENDERERS[symbol.shape]) {
      pendingPoints.push(...(pendingPoints.length ? [] : [from]), geometry.position);
    } else drawPoint(plotter, symbol, geometry, getPointColour(point, plot), from);
  }
  flushPolyline();
}

function drawPoint(
  plotter: Plotter,
  { shape, connection }: PlotSymbol,
  geometry: SymbolGeometry,
  colour: Colour,
  from?: Point,
): void {
  const isColoured = COLOURED_SHAPES.includes(shape);
  if (COLOURED_CONNECTIONS.includes(shape)) plotter.setColour(colour);
  if (from && connection) plotter.strokePath(createStyledLine(from, geometry.position, connection));
  if (isColoured && !COLOURED_CONNECTIONS.includes(shape)) plotter.setColour(colour);
  if (ROUND_CAPPED_SHAPES.includes(shape)) plotter.enableRoundCaps();
  RENDERERS[shape]?.(plotter, geometry);
  if (isColoured && shape !== 'L') plotter.setColour(BLACK);
}
