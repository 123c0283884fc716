/** Draws the labels that do not fit inside their arrows above the lanes, each with a leader line. */

import { FOREGROUND_COLOUR } from '../chart/frame';
import { measureTextWidth } from '../fonts';
import { createPolyline } from '../geometry';
import { createGrey, createText, type Item, strokePath } from '../scene';
import { type MapTextStyle, truncateToWidth } from './features';
import { resolveLabelOverlaps, selectByMaxWidth } from './label-layout';

/** A label and the extent of its arrow. `y`, at most 0, is where the leader line ends. */
export interface LabelTarget {
  text: string;
  left: number;
  right: number;
  y: number;
}

/** In multiples of the font size. */
const MAX_LABEL_WIDTH = 14;
const MAX_HORIZONTAL_LABEL_SHIFT = 3;
const LEADER_LENGTH = 1.1;
/** Label spacing by rotation angle in degrees. */
const SPACINGS = { 45: 1.5, 90: 1.05 };

const getMidpoint = ({ left, right }: LabelTarget): number => (left + right) / 2;

/**
 * Labels are horizontal if they fit near their arrows, otherwise rotated by 45 or 90 degrees. If they still do not fit,
 * those of the shortest arrows are omitted. They extend upward from y = 0, and may exceed `width` by `overhang`.
 */
export function drawOuterLabels(targets: LabelTarget[], width: number, overhang: number, textStyle: MapTextStyle) {
  const { font, size } = textStyle;
  const kept = selectByMaxWidth(targets, 1 + Math.floor(width / (SPACINGS[90] * size))).sort(
    (a, b) => getMidpoint(a) - getMidpoint(b),
  );
  const texts = kept.map(({ text }) => truncateToWidth(text, MAX_LABEL_WIDTH * size, textStyle));
  const widths = texts.map((text) => measureTextWidth(text, font, size));
  const preferredPositions = kept.map(getMidpoint);

  const layouts = [0, 45, 90].map((angle) => {
    const gaps = widths.map((labelWidth, i) =>
      angle ? SPACINGS[angle as 45 | 90] * size : (labelWidth + widths[i - 1]) / 2 + 0.6 * size,
    );
    const getRightExtent = (i: number): number =>
      angle ? widths[i] * Math.cos((angle * Math.PI) / 180) : widths[i] / 2;
    const getLimits = (i: number) => ({
      min: angle ? 0 : widths[i] / 2 - overhang,
      max: Math.min(width, width + overhang - getRightExtent(i)),
    });
    const positions = resolveLabelOverlaps(preferredPositions, gaps, getLimits);
    const isNear =
      angle ||
      positions.every((position, i) => Math.abs(position - preferredPositions[i]) <= MAX_HORIZONTAL_LABEL_SHIFT * size);
    return { angle, positions, fits: isNear && positions.every((position, i) => position <= getLimits(i).max + 1e-6) };
  });
  const { angle, positions } = layouts.find(({ fits }) => fits) ?? layouts[2];

  const maxShift = positions.reduce(
    (maximum, position, i) => Math.max(maximum, Math.abs(position - preferredPositions[i])),
    0,
  );
  const baselineY = LEADER_LENGTH * size + Math.min(maxShift / 8, 2 * size);
  const leaders = kept.flatMap(({ y }, i) =>
    createPolyline([
      [preferredPositions[i], y],
      [preferredPositions[i], 0.25 * size],
      [positions[i], baselineY - 0.45 * size],
      [positions[i], baselineY - 0.25 * size],
    ]),
  );
  const style = { font, size, colour: FOREGROUND_COLOUR, angle, anchor: angle ? 'start' : 'middle' } as const;
  const items: Item[] = [
    strokePath(leaders, { colour: createGrey(0.55), width: size / 22 }),
    ...texts.map((text, i) => createText(text, positions[i] + (angle / 90) * 0.35 * size, baselineY, style)),
  ];
  const maxHeight = Math.max(0, ...widths) * Math.sin((angle * Math.PI) / 180) + (angle === 90 ? 0 : 0.75 * size);
  return {
    items: kept.length ? items : [],
    height: kept.length ? baselineY + maxHeight : 0,
    omittedCount: targets.length - kept.length,
  };
}
