import type { Strand } from './strand';

/**
 * Positions on a sequence: 1-based, on the plus strand, with both ends included and `start` ≤ `end`. On a circular
 * sequence `end` may exceed the length, as in GFF3. Every reader converts its format's convention to this one.
 */
export interface Interval {
  start: number;
  end: number;
}

export interface StrandedInterval extends Interval {
  /** Undefined if the source gives none. */
  strand: Strand | undefined;
}

export const getIntervalLength = ({ start, end }: Interval): number => end - start + 1;

/** Returns the coordinate of the 5′ end: `end` on the minus strand, otherwise `start`. */
export const getFivePrimeEnd = ({ start, end, strand }: StrandedInterval): number => (strand === -1 ? end : start);
export const getThreePrimeEnd = ({ start, end, strand }: StrandedInterval): number => (strand === -1 ? start : end);

/** Returns the number of shared bases; zero or negative if the intervals are disjoint. */
export const getOverlapLength = (a: Interval, b: Interval): number =>
  Math.min(a.end, b.end) - Math.max(a.start, b.start) + 1;

export const hasOverlap = (a: Interval, b: Interval): boolean => getOverlapLength(a, b) > 0;

export const containsPosition = ({ start, end }: Interval, position: number): boolean =>
  start <= position && position <= end;

export const listPositions = ({ start, end }: Interval): number[] =>
  Array.from({ length: end - start + 1 }, (_, i) => start + i);

/** Returns the part of `interval` within `bounds`. If they are disjoint, `start` exceeds `end`: see `intersectIntervals`. */
export const clipInterval = (interval: Interval, bounds: Interval): Interval => ({
  start: Math.max(interval.start, bounds.start),
  end: Math.min(interval.end, bounds.end),
});

/** Returns undefined if `a` and `b` are disjoint. */
export const intersectIntervals = (a: Interval, b: Interval): Interval | undefined =>
  hasOverlap(a, b) ? clipInterval(a, b) : undefined;

/** Returns the interval between positions `a` and `b`, given in either order. */
export const createOrderedInterval = (a: number, b: number): Interval => ({
  start: Math.min(a, b),
  end: Math.max(a, b),
});

/** Returns a minus-strand interval if `from` exceeds `to`, else a plus-strand interval. */
export function createStrandedInterval(from: number, to: number): StrandedInterval {
  return from <= to ? { start: from, end: to, strand: 1 } : { start: to, end: from, strand: -1 };
}

/** Returns the smallest interval that contains `a` and `b`. */
export const getEnclosingInterval = (a: Interval, b: Interval): Interval => ({
  start: Math.min(a.start, b.start),
  end: Math.max(a.end, b.end),
});

/** Sorts `intervals` and merges those that overlap or are adjacent. */
export function mergeIntervals(intervals: readonly Interval[]): Interval[] {
  const merged: Interval[] = [];
  for (const { start, end } of intervals.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end + 1) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}
