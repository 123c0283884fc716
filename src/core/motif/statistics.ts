/** Summary statistics of a weight matrix. */

import { sum } from '../information/uncertainty';
import { reverseComplementRows } from './reverse-complement';

/** One row for each position, with a, c, g, t in each. */
export interface MatrixRows {
  /** In bits. */
  weights: number[][];
  counts: number[][];
}

export interface MatrixStatistics {
  /** Mean and standard deviation of the sites' Ri, in bits. */
  mean: number;
  deviation: number;
  /** The maximum Ri, the minimum Ri, and the mean Ri of random sequence. */
  consensus: number;
  anticonsensus: number;
  randomAverage: number;
  /** The number of sites. */
  sequences: number;
  symmetry: Symmetry;
}

export type Symmetry = 'asymmetric' | 'even' | 'odd';

/** Weights at or below this value represent −∞. */
const FORBIDDEN_WEIGHT = -1000;

export function computeMatrixStatistics(rows: MatrixRows): MatrixStatistics {
  return {
    ...computeInformationMoments(rows),
    ...computeInformationLimits(rows),
    sequences: Math.round(rows.counts.reduce((max, row) => Math.max(max, sum(row)), 0)),
    symmetry: classifySymmetry(rows),
  };
}

/** Returns the maximum Ri, the minimum Ri, and the mean Ri of random sequences (excluding forbidden bases). */
export function computeInformationLimits({ weights }: { weights: number[][] }): {
  consensus: number;
  anticonsensus: number;
  randomAverage: number;
} {
  const allowed = weights.map((row) => row.filter((weight) => weight > FORBIDDEN_WEIGHT));
  return {
    consensus: sum(weights.map((row) => Math.max(...row))),
    anticonsensus: sum(weights.map((row) => Math.min(...row))),
    randomAverage: sum(allowed.map((row) => (row.length ? sum(row) / row.length : 0))),
  };
}

/** Returns the mean and standard deviation of the sites' Ri from `counts` alone, assuming independent positions. */
function computeInformationMoments({ weights, counts }: MatrixRows): { mean: number; deviation: number } {
  let mean = 0;
  let variance = 0;
  weights.forEach((row, i) => {
    const n = sum(counts[i]) || 1;
    const rowMean = sum(row.map((weight, base) => (weight * counts[i][base]) / n));
    mean += rowMean;
    variance += sum(row.map((weight, base) => ((weight - rowMean) ** 2 * counts[i][base]) / n));
  });
  return { mean, deviation: Math.sqrt(variance) };
}

/**
 * Returns `asymmetric` unless the weights equal their reverse complement exactly; otherwise the parity of the matrix
 * width.
 */
export function classifySymmetry({ weights }: { weights: number[][] }): Symmetry {
  const reversed = reverseComplementRows(weights);
  if (weights.some((row, i) => row.some((weight, base) => weight !== reversed[i][base]))) return 'asymmetric';
  return weights.length % 2 ? 'odd' : 'even';
}
