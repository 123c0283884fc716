/** The two hypotheses under which a query's column is scored against a target's, and the null sample of columns. */

import { sum } from '../information/uncertainty';
import { computeRowInformation } from '../motif/overlap';

type Row = readonly number[];

/** The log-likelihood of a query's row given a target's is `computeWeights` · `computeFeatures`, up to a constant. */
export interface ColumnModel {
  computeFeatures(target: Row): Row;
  computeWeights(query: Row): Row;
  /** The factor by which the log-likelihood ratio of a query's row counts. */
  computeScale(query: Row): number;
  /** The natural logarithm of the prior odds of this hypothesis. */
  logPriorOdds: number;
  /** The decrease of ln P per nat of score, above the scores that the null sample can reach. */
  tailSlope: number;
}

function smoothFrequencies(row: Row, floor: number): number[] {
  const total = sum(row);
  return row.map((count) => (count / total + floor) / (1 + 4 * floor));
}

const computeRootFrequencies = (row: Row): Row => smoothFrequencies(row, 0.02).map(Math.sqrt);

/** Two experiments on one factor differ about as a sample of this many sites differs from its source. */
const BETWEEN_EXPERIMENT_SITE_COUNT = 6;
/** Larger samples are scaled down to this size, which the null sample can still resolve. */
const MAX_SITE_COUNT = 60;

/**
 * The matrices come from different experiments. The square roots of multinomial frequencies are about normal with
 * variance 1 / 4n, and the variance between experiments is added to that. A column without information counts half.
 */
export const RELATED_MODEL: ColumnModel = {
  computeFeatures: computeRootFrequencies,
  computeWeights(row) {
    const precision = 4 / (1 / sum(row) + 1 / BETWEEN_EXPERIMENT_SITE_COUNT);
    return computeRootFrequencies(row).map((root) => precision * root);
  },
  computeScale: (row) => (1 + Math.min(1, computeRowInformation(row))) / 2,
  logPriorOdds: 0,
  // The score varies slowly between columns, so no column scores much more than the best of the sample.
  tailSlope: 9,
};

/** The query's counts are a multinomial sample from the target's frequencies. */
export const SAMPLED_MODEL: ColumnModel = {
  computeFeatures: (row) => smoothFrequencies(row, 0.002 + 0.1 / sum(row)).map(Math.log),
  computeWeights: (row) => row.map((count) => count * Math.min(1, MAX_SITE_COUNT / sum(row))),
  computeScale: () => 1,
  logPriorOdds: -2,
  // A column can fit far better than any of the sample; a likelihood ratio's tail falls at least as fast as this.
  tailSlope: 1,
};

/** Column shapes from invariant to uniform. Each is used in four rotations. */
const GENERIC_SHAPES: Row[] = [
  [100, 0, 0, 0],
  [97, 1, 1, 1],
  [90, 2, 6, 2],
  [80, 8, 6, 6],
  [65, 5, 25, 5],
  [55, 15, 15, 15],
  [48, 2, 48, 2],
  [45, 45, 5, 5],
  [40, 18, 27, 15],
  [32, 30, 28, 10],
  [30, 23, 25, 22],
];
const MAX_SAMPLED_COLUMN_COUNT = 240;

/**
 * Returns the columns of a random target: a sample of `rows`, stratified by the most frequent base and its frequency,
 * with their complements, and generic columns that dominate if the collection is small.
 */
export function sampleNullColumns(rows: readonly Row[]): Row[] {
  const sorted = rows
    .map((row) => ({ row, key: row.indexOf(Math.max(...row)) + Math.max(...row) / sum(row) }))
    .sort((a, b) => a.key - b.key);
  const length = Math.min(rows.length, MAX_SAMPLED_COLUMN_COUNT);
  const sample = Array.from({ length }, (_, i) => sorted[Math.floor(((i + 0.5) * rows.length) / length)].row);
  const generic = GENERIC_SHAPES.flatMap((shape) => shape.map((_, i) => [...shape.slice(i), ...shape.slice(0, i)]));
  return [...sample, ...sample.map((row) => row.toReversed()), ...generic];
}
