/** Number formatting for FARAO's tables. Unlike Delila's, it rounds an exact decimal half up: 97.145 becomes 97.15. */

const POWERS_OF_TEN = [1, 10, 100, 1000, 10_000];

/** Returns `value` × 10^`decimals`, rounded half up. `value` must be non-negative and `decimals` 0 to 4. */
export function toFixedPoint(value: number, decimals: number): number {
  const scaled = value * POWERS_OF_TEN[decimals];
  const nearest = Math.round(scaled);
  if (Math.abs(scaled - nearest) < 0.499) return nearest;
  const below = Math.floor(scaled);
  if (below < 1e12 && (below + 0.5) / POWERS_OF_TEN[decimals] === value) return below + 1;
  // Near a half, the rounding error of the product could change the result, so shift the decimal point in text instead.
  return Math.round(Number(`${value}e${decimals}`));
}

export function formatFixedPoint(units: number, decimals: number): string {
  const digits = String(units).padStart(decimals + 1, '0');
  return decimals ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
}

export const DEPTH_DECIMALS = 4;
export const PERCENT_DECIMALS = 2;

export const formatPercentValue = (value: number): string =>
  formatFixedPoint(toFixedPoint(value, PERCENT_DECIMALS), PERCENT_DECIMALS);
export const formatDepth = (value: number): string =>
  formatFixedPoint(toFixedPoint(value, DEPTH_DECIMALS), DEPTH_DECIMALS);
