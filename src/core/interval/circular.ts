/** Intervals that cross the origin of a circular sequence. */

import { hasOverlap, type Interval } from './interval';

/** Splits a interval whose end exceeds the `length` of a circular sequence in two; it continues at base 1, as in GFF3. */
export function splitAtOrigin(interval: Interval, length: number): Interval[] {
  if (interval.end <= length) return [interval];
  const rest = { start: 1, end: Math.min(interval.end - length, interval.start - 1) };
  return [{ start: interval.start, end: length }, rest].filter(({ start, end }) => start <= end);
}

export function hasCircularOverlap(interval: Interval, length: number, region: Interval): boolean {
  return splitAtOrigin(interval, length).some((part) => hasOverlap(part, region));
}
