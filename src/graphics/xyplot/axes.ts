/** The axes, labels and crosshairs of a classic plot. */

import { InputError } from '../../core/errors';
import {
  computeAxisLogarithm,
  type PlotAdjustments,
  type PlotAxis,
  toDisplayValue,
  type XyPlot,
} from '../../core/plot/model';
import { createLinePath, type Path } from '../geometry';
import { CM, type Plotter, toAxisOffset, writeText } from './plotter';

const TICK_LENGTH = 0.127 * CM;
const LINE_HEIGHT = 0.508 * CM;
const X_LABEL_OFFSET = 1.143 * CM;
const DIGIT_WIDTH = 0.3 * CM;
const CROSSHAIR_TICK = 0.05 * CM;

/** Creates a line between two points, each given by its distance along an axis and its distance across it. */
type Orientation = (along1: number, across1: number, along2: number, across2: number) => Path;

const HORIZONTAL: Orientation = createLinePath;
const VERTICAL: Orientation = (along1, across1, along2, across2) => createLinePath(across1, along1, across2, along2);

/** Uses repeated addition, whose accumulated rounding error affects the tick labels. */
function computeTickValues({ min, max, intervalCount }: PlotAxis): number[] {
  const values = [min];
  for (let i = 0; i < intervalCount; i++) values.push(values[i] + (max - min) / intervalCount);
  return values;
}

/** Divides each interval equally; on a log axis, equally in data units. */
function computeSubtickValues(axis: PlotAxis): number[] {
  const { log } = axis;
  const step = (axis.max - axis.min) / axis.intervalCount;
  const offsets = Array.from({ length: axis.subintervalCount - 1 }, (_, i) => {
    const fraction = (i + 1) / axis.subintervalCount;
    return log ? step + computeAxisLogarithm(fraction + (1 - fraction) * log.base ** -step, log) : fraction * step;
  });
  return computeTickValues(axis)
    .slice(0, -1)
    .flatMap((value) => offsets.map((offset) => value + offset));
}

/** Creates ticks from `inner` to `outer`, relative to the line at `across`, and subticks of half that length. */
function createTickPath(axis: PlotAxis, orientation: Orientation, across: number, [inner, outer]: number[]): Path {
  const createMarks = (values: number[], fraction: number): Path =>
    values
      .map((value) => toAxisOffset(value, axis))
      .flatMap((coordinate) =>
        orientation(coordinate, across + inner * fraction, coordinate, across + outer * fraction),
      );
  return [...createMarks(computeTickValues(axis), 1), ...createMarks(computeSubtickValues(axis), 0.5)];
}

/** Rounds half away from zero, and prints zero without a sign. */
export function formatAxisNumber(value: number, decimals: number): string {
  const scaled = Math.round(Math.abs(value) * 10 ** decimals);
  if (!Number.isFinite(scaled)) throw new InputError('an axis number is too large; expected a less extreme range');
  const digits = BigInt(scaled)
    .toString()
    .padStart(decimals + 1, '0');
  const sign = value < 0 && scaled ? '-' : '';
  return sign + (decimals ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits);
}

export function drawAxes(plotter: Plotter, { x, y }: XyPlot, { tickScale }: PlotAdjustments): void {
  const drawAxis = (
    axis: PlotAxis,
    orientation: Orientation,
    tick: number,
    writeLabel: (text: string, coordinate: number) => void,
  ): void => {
    if (axis.drawn === 'not') return;
    if (axis.drawn === 'whole') plotter.strokePath(orientation(0, 0, axis.length * CM, 0));
    plotter.strokePath(createTickPath(axis, orientation, 0, [0, -tick]));
    for (const value of computeTickValues(axis))
      writeLabel(formatAxisNumber(toDisplayValue(value, axis), axis.decimals), toAxisOffset(value, axis));
  };
  const [xTick, yTick] = [TICK_LENGTH * tickScale.x, TICK_LENGTH * tickScale.y];
  drawAxis(x, HORIZONTAL, xTick, (text, coordinate) =>
    plotter.drawText(text, [coordinate, -xTick - LINE_HEIGHT], 'middle'),
  );
  drawAxis(y, VERTICAL, yTick, (text, coordinate) =>
    plotter.drawText(text, [-yTick - TICK_LENGTH, coordinate - TICK_LENGTH], 'end'),
  );
}

function formatAxisLabel({ label, log }: PlotAxis): string {
  if (!log) return label;
  const [, quote = '', content = label] = /^ *(")(.+)"$/s.exec(label) ?? [];
  return quote + (log.showsValues ? `${content}, log scale` : `log${Math.trunc(log.base)}{${content}}`) + quote;
}

/** Estimates the character count of an axis's tick labels. */
function estimateNumberLength({ min, max, decimals }: PlotAxis): number {
  const limit = Math.abs(min) > Math.abs(max) ? min : max;
  const digitCount = Math.abs(limit) <= 9 ? 1 : Math.trunc(Math.log(Math.abs(limit) + 0.1) / Math.LN10) + 1;
  return digitCount + (decimals ? decimals + 1 : 0) + (limit < 0 ? 1 : 0);
}

export function drawLabels(
  plotter: Plotter,
  { x, y, isYLabelHorizontal }: XyPlot,
  { tickScale, labelShift }: PlotAdjustments,
): void {
  const [width, height] = [x.length * CM, y.length * CM];
  const xLabelOffset = X_LABEL_OFFSET + TICK_LENGTH * tickScale.x - labelShift.x * CM;
  const yLabelOffset = TICK_LENGTH * tickScale.y + DIGIT_WIDTH * (estimateNumberLength(y) + 1) + labelShift.y * CM;
  writeText(plotter, formatAxisLabel(x), [width / 2, -xLabelOffset], !x.log?.showsValues);
  if (isYLabelHorizontal) writeText(plotter, formatAxisLabel(y), [0, height + LINE_HEIGHT], false);
  else writeText(plotter, formatAxisLabel(y), [-yLabelOffset, height / 2], true, true);
}

export function drawCrosshairs(plotter: Plotter, { x, y }: XyPlot): void {
  for (const [crossed, along, orientation] of [
    [x, y, VERTICAL],
    [y, x, HORIZONTAL],
  ] as const) {
    if (!(crossed.min < 0 && crossed.max > 0)) continue;
    const zero = toAxisOffset(0, crossed);
    const crosshair = orientation(0, zero, along.length * CM, zero);
    // Stroked twice, as in the original, which darkens the antialiased edges.
    plotter.strokePath(crosshair);
    plotter.strokePath(crosshair);
    const spaced = along.log?.showsValues ? along : { ...along, log: undefined };
    plotter.strokePath(createTickPath(spaced, orientation, zero, [-CROSSHAIR_TICK, CROSSHAIR_TICK]));
  }
}
