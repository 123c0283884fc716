import { computeWaveHeight, type Wave } from '../../core/logo/wave';
import { createPolyline, createRectangle, POINTS_PER_CM, type Point } from '../geometry';
import { createGroup, type Item, type Stroke, strokePath } from '../scene';
import { type LogoLayout, toLogoY } from './layout';

/** Converts `dash` and `thickness` from cm to points. Dash lengths are truncated to integers. */
export function createWaveStroke({ dash, thickness }: Wave): Partial<Stroke> {
  const [on, off] = [dash.on, dash.off].map((length) => Math.max(0, Math.trunc(length * POINTS_PER_CM)));
  const width = thickness > 0 ? thickness * POINTS_PER_CM : 1;
  return on ? { width, dash: [on, off], dashOffset: dash.offset * POINTS_PER_CM } : { width };
}

/** Draws `wave` over one line of stacks, sampled at intervals of 1 point. */
export function drawLogoWave(wave: Wave, positions: readonly number[], layout: LogoLayout): Item {
  const { stackWidth, height, bits, style } = layout;
  const pointsPerBit = height / bits;
  const end = positions.length * stackWidth;
  const positionAtEnd = positions[positions.length - 1] + 0.5;
  const getPoint = (x: number): Point => [
    x,
    toLogoY(computeWaveHeight(wave, positionAtEnd - (end - x) / stackWidth), layout),
  ];
  // As in Delila, the path starts with a backward step, which sets the dash phase, and the clip height mixes bits with
  // cm.
  const points = [getPoint(0), ...Array.from({ length: Math.ceil(end) + 3 }, (_, i) => getPoint(i - 1))];
  const classicClipHeight = wave.amplitude * POINTS_PER_CM + (height * pointsPerBit) / POINTS_PER_CM;
  const clipHeight = style === 'classic' ? classicClipHeight : 2 * height;
  return createGroup(
    [strokePath(createPolyline(points), createWaveStroke(wave))],
    undefined,
    createRectangle(0, 0, end, clipHeight),
  );
}
