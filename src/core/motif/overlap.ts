/** The criterion for an overlap of two matrices that is long and informative enough to be compared. */

import { computeUncertainty, sum } from '../information/uncertainty';

export const MIN_OVERLAP_WIDTH = 5;
export const MIN_OVERLAP_BITS = 2;

/** Returns 2 − H in bits for one row of base counts, without a small-sample correction; 0 for an empty row. */
export const computeRowInformation = (row: readonly number[]): number => (sum(row) ? 2 - computeUncertainty(row) : 0);

/** Returns the prefix sums of the information of `counts`: element i is the total in bits of the first i rows. */
export function accumulateInformation(counts: readonly (readonly number[])[]): Float64Array {
  const totals = new Float64Array(counts.length + 1);
  for (const [i, row] of counts.entries()) totals[i + 1] = totals[i] + computeRowInformation(row);
  return totals;
}

export const getMinOverlapWidth = (widthA: number, widthB: number): number =>
  Math.min(MIN_OVERLAP_WIDTH, widthA, widthB);

/**
 * Whether the overlap in which row i of A faces row i + `offset` of B has `getMinOverlapWidth` rows and, in each
 * matrix, half the information of the less informative matrix. `a` and `b` come from `accumulateInformation`.
 */
export function isSufficientOverlap(a: Float64Array, b: Float64Array, offset: number): boolean {
  const widthA = a.length - 1;
  const widthB = b.length - 1;
  const start = Math.max(0, -offset);
  const end = Math.min(widthA, widthB - offset);
  if (end - start < getMinOverlapWidth(widthA, widthB)) return false;
  const totalBits = Math.min(a[widthA], b[widthB]);
  const minBits = Math.max(totalBits / 2, Math.min(totalBits, MIN_OVERLAP_BITS)) - 1e-9;
  return a[end] - a[start] >= minBits && b[end + offset] - b[start + offset] >= minBits;
}
