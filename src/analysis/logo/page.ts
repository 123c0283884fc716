/** Position and bounding box of a logo on an EPS page. */

import type { Range } from '../../core/interval/range';
import { type Box, POINTS_PER_CM } from '../../graphics/geometry';
import type { LogoLayout } from '../../graphics/logo/layout';
import { convertMarginsToPoints, type Margins } from '../../graphics/margins';
import { roundHalfUp } from '../../io/numbers';

/** Logo origin in cm. If `centre` is set, `x` is the coordinate of the middle of that position. */
export interface Origin {
  x: number;
  y: number;
  centre?: number;
}

export interface PagePlacement {
  origin: Origin;
  /** Anticlockwise rotation in degrees. */
  angle: number;
  margins?: Margins;
}

const PAGE: Box = { left: 10.08, bottom: 8.91, right: 588.06, top: 779.85 };
const CLASSIC_MARGINS = { left: 2, right: 2, low: 2, high: 2 };

/**
 * Returns the origin in points. Centring is correct only at angle 0; the behaviour at other angles is kept for existing
 * figures.
 */
export function computeLogoOrigin(
  { origin, angle }: PagePlacement,
  from: number,
  { stackWidth }: LogoLayout,
): [x: number, y: number] {
  const [x, y] = [origin.x * POINTS_PER_CM, origin.y * POINTS_PER_CM];
  const shift = origin.centre === undefined ? 0 : stackWidth * (from - origin.centre - 0.5);
  if (angle === 0 || Math.abs(angle) > 135) return [x + shift, y];
  return angle > 0 ? [x - shift, y] : [x, y + shift];
}

/** Returns the bounding box defined by `margins`, or undefined if it should be fitted to the content. */
export function computeDeclaredBox(values: PagePlacement, { from, to }: Range, layout: LogoLayout): Box | undefined {
  const margins = values.margins ?? (layout.style === 'classic' ? CLASSIC_MARGINS : undefined);
  if (!margins) return undefined;
  if (margins === 'page') return PAGE;
  const { left, right, low, high } = convertMarginsToPoints(margins);
  const [x, y] = computeLogoOrigin(values, from, layout);
  const lineLength = layout.stackWidth * Math.min(layout.stacksPerLine, to - from + 1);
  const totalHeight = layout.linesPerPage * layout.linePitch;
  switch (roundHalfUp(values.angle)) {
    case 0:
      return { left: x - left, bottom: y - low, right: x + lineLength + right, top: y + totalHeight + high };
    case 90:
      return { left: x - totalHeight - high, bottom: y - left, right: x + low, top: y + lineLength + right };
    case -90:
      return { left: x - low, bottom: y - lineLength - right, right: x + totalHeight + high, top: y + left };
    default:
      return PAGE;
  }
}

export function exceedsPage({ left, bottom, right, top }: Box): boolean {
  return left < PAGE.left || bottom < PAGE.bottom || right > PAGE.right || top > PAGE.top;
}
