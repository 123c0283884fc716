/** Samples depth and GC tracks into curves with an axis, and draws them as strips of a linear map. */

import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { computeLimits, type Limits } from '../../core/interval/range';
import { type Axis, createExactAxis, createRoundAxis } from '../chart/axis';
import { FOREGROUND_COLOUR } from '../chart/frame';
import { tintColour } from '../chart/series';
import { createLinePath, createPolygon, type Point } from '../geometry';
import { type Colour, createText, fillPath, type Item, strokePath } from '../scene';
import type { Strip } from '../strips';
import type { MapTextStyle, Track } from './features';
import type { Row } from './gene-band';

export interface Curve extends Omit<Track, 'values'> {
  /** One value per equal-width bin of `region`. */
  values: Float64Array;
  region: Interval;
  axis: Axis;
}

const PERCENT_STEP = 5;

/** All depth tracks share one axis, which ends at `maxDepth` if that is given. */
export function sampleTracks(tracks: Track[], region: Interval, binCount: number, maxDepth?: number): Curve[] {
  const sampled = tracks.map((track) => ({
    ...track,
    region,
    values: track.computeValues(Math.min(getIntervalLength(region), Math.ceil(binCount))),
  }));
  const depths = computeLimits(
    [0, 1],
    ...sampled.flatMap(({ baseline, values }) => (baseline === undefined ? [values] : [])),
  );
  const depthAxis = maxDepth
    ? createExactAxis({ min: 0, max: maxDepth }, '', Math.min(2, maxDepth))
    : createRoundAxis(depths, '', Math.min(3, depths.max));
  return sampled.map((curve) => ({
    ...curve,
    axis: curve.baseline === undefined ? depthAxis : createPercentAxis(computeLimits(curve.values, [curve.baseline])),
  }));
}

function createPercentAxis(limits: Limits): Axis {
  const min = PERCENT_STEP * Math.floor(limits.min / PERCENT_STEP);
  const max = Math.max(min + PERCENT_STEP, PERCENT_STEP * Math.ceil(limits.max / PERCENT_STEP));
  return { min, max, label: '', ticks: [min, max].map((value) => ({ value, text: String(value) })) };
}

/**
 * Returns the polygons between `curve` and its baseline within `window`, as [position, axis fraction] corners. The area
 * below the baseline has a lighter colour.
 */
export function computeCurveAreas(
  curve: Curve,
  window: Interval,
): { colour: Colour; corners: Point[]; baselineFraction: number }[] {
  const { values, region, axis, baseline = 0, colour } = curve;
  const binWidth = getIntervalLength(region) / values.length;
  const toAxisFraction = (value: number): number => (Math.min(value, axis.max) - axis.min) / (axis.max - axis.min);
  const first = Math.floor((window.start - region.start) / binWidth);
  const last = Math.min(values.length, Math.ceil((window.end + 1 - region.start) / binWidth));
  const traceSteps = (clampToBaseline: (a: number, b: number) => number): Point[] => {
    const getBinHeight = (i: number): number =>
      toAxisFraction(
        i < first || i >= last || Number.isNaN(values[i]) ? baseline : clampToBaseline(values[i], baseline),
      );
    const corners: Point[] = [];
    for (let i = first; i <= last; i++) {
      const position = Math.min(Math.max(region.start + i * binWidth, window.start), window.end + 1);
      if (getBinHeight(i) !== getBinHeight(i - 1))
        corners.push([position, getBinHeight(i - 1)], [position, getBinHeight(i)]);
    }
    return corners;
  };
  const areas = [
    { colour, corners: traceSteps(Math.max) },
    { colour: tintColour(colour, 0.45), corners: traceSteps(Math.min) },
  ];
  return areas
    .filter(({ corners }) => corners.length)
    .map((area) => ({ ...area, baselineFraction: toAxisFraction(baseline) }));
}

export function drawTrackStrip(curve: Curve, row: Row, height: number, { font, size }: MapTextStyle): Strip {
  const { axis, unit, baseline = 0 } = curve;
  const valueToY = (value: number): number => height * ((value - axis.min) / (axis.max - axis.min) - 1);
  const ticks = axis.ticks.filter(
    (_, i, all) => height / (all.length - 1) >= 1.3 * size || i === 0 || i === all.length - 1,
  );
  const textStyle = { font, size, colour: FOREGROUND_COLOUR } as const;
  const rules = [
    ...createLinePath(0, 0, 0, -height),
    ...createLinePath(0, valueToY(baseline), row.toX(row.end + 1), valueToY(baseline)),
    ...ticks.flatMap(({ value }) => createLinePath(0, valueToY(value), -0.35 * size, valueToY(value))),
  ];
  const items: Item[] = [
    ...computeCurveAreas(curve, row).map(({ colour, corners }) =>
      fillPath(
        createPolygon(corners.map(([position, fraction]) => [row.toX(position), height * (fraction - 1)])),
        colour,
      ),
    ),
    strokePath(rules, { colour: FOREGROUND_COLOUR, width: size / 16 }),
    ...ticks.map(({ value, text }) =>
      createText(text, -0.6 * size, valueToY(value) - 0.35 * size, { ...textStyle, anchor: 'end' }),
    ),
    createText(unit, -4.3 * size, -height / 2, { ...textStyle, anchor: 'middle', angle: 90 }),
  ];
  return { items, height };
}
