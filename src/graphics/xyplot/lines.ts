import { InputError } from '../../core/errors';
import type { LineStyle } from '../../core/plot/model';
import { createLinePath, type Path, type Point, type Segment } from '../geometry';
import { CM } from './plotter';

/** In points. */
export const DOT_LENGTH = 0.45;
const MAX_STEP_COUNT = 100_000;

/** The path returns to its start, so that only one end gets a round cap, as in the original. */
export const createDotPath = ([x, y]: Point): Path => [...createLinePath(x, y, x + DOT_LENGTH, y), ['L', x, y]];

/**
 * A dashed or dotted line has an integer number of steps of `spacing`, so it may undershoot or overshoot its end point.
 */
export function createStyledLine([x1, y1]: Point, [x2, y2]: Point, { kind, spacing }: LineStyle): Path {
  if (kind === 'solid') return createLinePath(x1, y1, x2, y2);
  if (kind === 'hidden') return [];
  const exactStepCount = Math.hypot(x2 - x1, y2 - y1) / (spacing * CM);
  if (exactStepCount > MAX_STEP_COUNT) {
    throw new InputError(`a spacing of ${spacing} cm breaks a line into over 100,000 steps, which is the limit`);
  }
  const interpolatePoint = (steps: number): Point => [
    x1 + ((x2 - x1) * steps) / exactStepCount,
    y1 + ((y2 - y1) * steps) / exactStepCount,
  ];
  const path: Segment[] = [];
  for (let step = 0; step < Math.round(exactStepCount); step += kind === 'dashed' ? 2 : 1) {
    path.push(
      ...(kind === 'dashed'
        ? createLinePath(...interpolatePoint(step), ...interpolatePoint(step + 1))
        : createDotPath(interpolatePoint(step))),
    );
  }
  return path;
}
