/**
 * Binary search. Returns the first index from 0 to `length` − 1 for which `isBefore` is false, or `length` if there is
 * none. `isBefore` must be true for a prefix of the indexes and false for the rest, and `length` must be below 2³¹.
 *
 * On ascending `values`, `(i) => values[i] < x` gives the lower bound of x, and `(i) => values[i] <= x` the upper bound.
 */
export function findPartitionPoint(length: number, isBefore: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
