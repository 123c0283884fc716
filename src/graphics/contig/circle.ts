/** Polar geometry for circular maps. Angles are in turns: 0 to 1, clockwise from the top. */

import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { measureTextWidth } from '../fonts';
import { createArc, type Path, type Point } from '../geometry';
import { createText, type Text } from '../scene';
import type { MapTextStyle } from './features';

export const turnToDegrees = (turn: number): number => 90 - 360 * turn;

export const polarToPoint = (turn: number, radius: number): Point => [
  radius * Math.sin(2 * Math.PI * turn),
  radius * Math.cos(2 * Math.PI * turn),
];

/** Returns the angle of the left edge of the base at `position`. */
export const positionToTurn = (region: Interval, position: number): number =>
  (position - region.start) / getIntervalLength(region);

/** Returns the angle in turns of an arc of `length` on a circle of `radius`. */
export const arcLengthToTurns = (length: number, radius: number): number => length / (2 * Math.PI * radius);

/** `head` is 1 for an arrowhead at the angle `right`, −1 at `left`, and 0 for none. */
export function createCurvedArrowPath(
  left: number,
  right: number,
  head: number,
  radius: number,
  halfWidth: number,
): Path {
  const [tail, tip] = head < 0 ? [right, left] : [left, right];
  const headBase = tip - head * Math.min(right - left, arcLengthToTurns(halfWidth, radius));
  return [
    ...createArc(0, 0, radius + halfWidth, turnToDegrees(tail), turnToDegrees(headBase)),
    ['L', ...polarToPoint(tip, radius)],
    ...createArc(0, 0, radius - halfWidth, turnToDegrees(headBase), turnToDegrees(tail), 'L'),
    ['Z'],
  ];
}

/** Draws `text` radially outward from `radius`, flipped on the left half to stay upright. */
export function drawRadialText(text: string, turn: number, radius: number, { font, size }: MapTextStyle): Text {
  const isLeft = turn > 0.5;
  // Offset the baseline by half the letter height to centre the text on the radial line.
  const baseline = turn + arcLengthToTurns((isLeft ? -1 : 1) * 0.35 * size, radius);
  const style = {
    font,
    size,
    anchor: isLeft ? 'end' : 'start',
    angle: turnToDegrees(turn) + (isLeft ? 180 : 0),
  } as const;
  return createText(text, ...polarToPoint(baseline, radius), style);
}

/** Draws `text` centred on the circle and tangent to it, flipped on the lower half to stay upright. */
export function drawTangentText(text: string, turn: number, radius: number, { font, size }: MapTextStyle): Text {
  const isBelow = turn > 0.25 && turn < 0.75;
  const baseline = radius + (isBelow ? 0.35 : -0.35) * size;
  return createText(text, ...polarToPoint(turn, baseline), {
    font,
    size,
    anchor: 'middle',
    angle: (isBelow ? 180 : 0) - 360 * turn,
  });
}

/**
 * Like `drawTangentText`, but positions each character separately if the sagitta, width² / (8 · radius), exceeds 0.15
 * font sizes.
 */
export function drawCurvedText(text: string, turn: number, radius: number, textStyle: MapTextStyle): Text[] {
  const { font, size } = textStyle;
  const width = measureTextWidth(text, font, size);
  if ((width * width) / (8 * radius) <= 0.15 * size) return [drawTangentText(text, turn, radius, textStyle)];
  const isBelow = turn > 0.25 && turn < 0.75;
  const baseline = radius + (isBelow ? 0.35 : -0.35) * size;
  let arcOffset = -width / 2;
  return Array.from(text, (character) => {
    const advance = measureTextWidth(character, font, size);
    const characterTurn =
      turn + (isBelow ? -1 : 1) * arcLengthToTurns(arcOffset + advance / 2, Math.min(radius, baseline));
    arcOffset += advance;
    return createText(character, ...polarToPoint(characterTurn, baseline), {
      font,
      size,
      anchor: 'middle',
      angle: (isBelow ? 180 : 0) - 360 * characterTurn,
    });
  });
}
