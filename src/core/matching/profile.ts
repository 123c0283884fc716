/** Position-specific scores that are linear in four features of a target's column. */

type Row = readonly number[];

/** Position i scores a column with features x as `weights[4i..4i+3]` · x plus a constant. */
export interface Profile {
  weights: Float64Array;
  /** The prefix sums of the constants. */
  constantTotals: Float64Array;
}

/** Returns the four `computeFeatures` values of each row, concatenated. */
export function packRows(rows: readonly Row[], computeFeatures: (row: Row) => Row): Float64Array {
  const packed = new Float64Array(4 * rows.length);
  for (const [i, row] of rows.entries()) packed.set(computeFeatures(row), 4 * i);
  return packed;
}

/** Returns the total score of the overlap in which position i of `profile` faces column i + `offset` of `features`. */
export function scoreOverlap({ weights, constantTotals }: Profile, features: Float64Array, offset: number): number {
  const start = Math.max(0, -offset);
  const end = Math.min(weights.length >> 2, (features.length >> 2) - offset);
  let score = constantTotals[end] - constantTotals[start];
  for (let i = 4 * start, j = 4 * (start + offset); i < 4 * end; i += 4, j += 4)
    score +=
      weights[i] * features[j] +
      weights[i + 1] * features[j + 1] +
      (weights[i + 2] * features[j + 2] + weights[i + 3] * features[j + 3]);
  return score;
}
