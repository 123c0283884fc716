/** The data model of a classic x-y plot. Lengths are in cm. Values on a log axis are stored as logarithms. */

import { isWithin, type Limits } from '../interval/range';

export interface XyPair {
  x: number;
  y: number;
}

export interface LogScale {
  base: number;
  /** Whether the tick labels show data values instead of their logarithms. */
  showsValues: boolean;
}

export interface PlotAxis extends Limits {
  length: number;
  intervalCount: number;
  subintervalCount: number;
  numberWidth: number;
  decimals: number;
  /** The content of a PostScript string literal, without the parentheses. */
  label: string;
  log?: LogScale;
  drawn: 'whole' | 'ticks' | 'not';
}

export interface LineStyle {
  /** A hidden line is reported but not drawn. */
  kind: 'solid' | 'dashed' | 'dotted' | 'hidden';
  spacing: number;
}

export interface PlotSymbol {
  shape: string;
  flag: string;
  /** If negative, the size is read from the point's size column. */
  width: number;
  height: number;
  connection?: LineStyle;
  regression?: LineStyle;
}

export interface StraightLine {
  style: LineStyle;
  slope: number;
  intercept: number;
}

export interface DataPoint extends XyPair {
  flag: string;
  symbol: PlotSymbol;
  /** In the units of the axes. */
  width: number;
  height: number;
  /** The unconverted values of the three colour columns. */
  colour?: readonly [number, number, number];
}

export interface XyPlot {
  corner: XyPair;
  x: PlotAxis;
  y: PlotAxis;
  hasCrosshairs: boolean;
  /** Whether the y label is drawn horizontally above its axis. */
  isYLabelHorizontal: boolean;
  colourModel: 'hsb' | 'rgb';
  points: readonly DataPoint[];
  lines: readonly StraightLine[];
}

/** The settings that the directives of a marks file override. */
export interface PlotAdjustments {
  /** Whether the font and line width set by the marks file apply to the entire plot. */
  keepsStyle: boolean;
  tickScale: XyPair;
  /** Offsets in cm: `x` moves the x label up, and `y` moves the y label left. */
  labelShift: XyPair;
}

export const isInside = (point: XyPair, { x, y }: XyPlot): boolean => isWithin(point.x, x) && isWithin(point.y, y);

export const isCatchAll = ({ shape }: PlotSymbol): boolean => shape === 'g' || shape === 'G';

export const computeAxisLogarithm = (value: number, { base }: LogScale): number => Math.log(value) / Math.log(base);

/** Converts an axis coordinate to the value shown in its tick label. */
export const toDisplayValue = (value: number, { log }: PlotAxis): number =>
  log?.showsValues ? Math.exp(value * Math.log(log.base)) : value;

/** Returns the two intersections of a line with the plot's edges, or undefined if the line is outside the plot. */
export function clipLineToPlot({ slope, intercept }: StraightLine, { x, y }: XyPlot): [XyPair, XyPair] | undefined {
  const [left, right] = [x.min, x.max]
    .map((value) => ({ x: value, y: slope * value + intercept }))
    .map((end) => (isWithin(end.y, y) ? end : undefined));
  const [bottom, top] = [y.min, y.max]
    .map((value) => ({ x: (value - intercept) / slope, y: value }))
    .map((end) => (isWithin(end.x, x) ? end : undefined));
  if (left && right) return [left, right];
  if (bottom && top) return [bottom, top];
  const [start, end] = [left ?? right, bottom ?? top];
  return start && end && [start, end];
}
