/** Closed ranges of numbers that are not positions on a sequence. */

/**
 * Offsets relative to a site's zero coordinate, or the bounds of a parameter; both ends are included. Positions on a
 * sequence are an `Interval` instead.
 */
export interface Range {
  from: number;
  to: number;
}

export const intersectRanges = (a: Range, b: Range): Range => ({
  from: Math.max(a.from, b.from),
  to: Math.min(a.to, b.to),
});
export const getRangeWidth = ({ from, to }: Range): number => to - from + 1;
export const isNonEmptyRange = ({ from, to }: Range): boolean => from <= to;
export const createOrderedRange = (a: number, b: number): Range => ({ from: Math.min(a, b), to: Math.max(a, b) });
export const isInRange = ({ from, to }: Range, value: number): boolean => from <= value && value <= to;
export const listRangeIndexes = ({ from, to }: Range): number[] =>
  Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** Returns the smallest range that contains all `ranges`, which must not be empty. */
export function getBoundingRange(ranges: readonly Range[]): Range {
  return ranges.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }));
}

/** Returns `value` modulo `length`, in 0 to `length` − 1. Never negative, unlike `%`. */
export const floorMod = (value: number, length: number): number => ((value % length) + length) % length;

/** A closed interval of real numbers, such as an axis range or a score filter. */
export interface Limits {
  min: number;
  max: number;
}

export const isWithin = (value: number, { min, max }: Limits): boolean => value >= min && value <= max;

/** Returns the minimum and maximum over all `lists`, ignoring NaN; 0 and 1 if there are no values. */
export function computeLimits(...lists: ArrayLike<number>[]): Limits {
  let [min, max] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < min) min = values[i];
      if (values[i] > max) max = values[i];
    }
  }
  return min <= max ? { min, max } : { min: 0, max: 1 };
}
