/** Round step sizes for axes and bins. */

import type { Limits } from '../interval/range';

/** Returns the step of 1, 2 or 5 times a power of ten that is nearest to `rawStep` on a log scale. */
export function roundStep(rawStep: number): number {
  const exponent = Math.floor(Math.log10(rawStep));
  const mantissa = rawStep / 10 ** exponent;
  const digit = mantissa < Math.SQRT2 ? 1 : mantissa < Math.sqrt(10) ? 2 : mantissa < Math.sqrt(50) ? 5 : 10;
  return Number(`${digit}e${exponent}`);
}

/** Returns `count` × `step` rounded to 15 significant digits, which removes the floating-point error of 3 × 0.1. */
export const multiplyStep = (count: number, step: number): number => Number((count * step).toPrecision(15)) + 0;

/** Pads limits that are equal or too close for distinct tick labels; returns other limits unchanged. */
export function widenDegenerateLimits({ min, max }: Limits): Limits {
  const magnitude = Math.max(Math.abs(min), Math.abs(max));
  if (max - min > Math.max(magnitude * 1e-12, 1e-290)) return { min, max };
  const margin = magnitude > 1e-280 ? magnitude / 10 : 1;
  return { min: min - margin, max: max + margin };
}
