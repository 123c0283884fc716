import { POINTS_PER_CM } from './geometry';

type Sides = Record<'left' | 'right' | 'low' | 'high', number>;

/** Margins in cm, or the entire page. */
export type Margins = Sides | 'page';

export function convertMarginsToPoints({ left, right, low, high }: Sides): Sides {
  const cm = POINTS_PER_CM;
  return { left: left * cm, right: right * cm, low: low * cm, high: high * cm };
}
