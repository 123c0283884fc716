import { sum } from '../../core/information/uncertainty';
import { formatConsensus } from '../../core/motif/consensus';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { formatFixed } from '../../io/numbers';
import { type Sink, writeLines } from '../../io/sink';
import { formatMatrixId } from './record';

/** HOMER takes the logarithm of each probability, so its own files have no smaller one. */
const MIN_PROBABILITY = 0.001;

function computeProbabilities(row: readonly number[]): number[] {
  const floored = row.map((count) => Math.max(count / sum(row), MIN_PROBABILITY));
  return floored.map((probability) => probability / sum(floored));
}

/** Returns the mean score of the motif's sites minus one standard deviation, as natural log-odds against ¼. */
function computeThreshold(rows: readonly number[][]): number {
  const computeMoments = (order: number): number[] =>
    rows.map((row) => sum(row.map((probability) => probability * Math.log(4 * probability) ** order)));
  const means = computeMoments(1);
  const variance = sum(computeMoments(2).map((square, i) => square - means[i] ** 2));
  return Math.max(0, sum(means) - Math.sqrt(Math.max(0, variance)));
}

/** The format has one name field, which becomes `FACTOR/IDENTIFIER` if the matrix has both. */
export function writeHomer(sink: Sink, matrices: Iterable<CountMatrix>): void {
  for (const matrix of matrices) {
    const rows = matrix.counts.map(computeProbabilities);
    const name = new Set([matrix.description.replace(/\s+/g, '_'), formatMatrixId(matrix)].filter(Boolean));
    writeLines(sink, [
      `>${formatConsensus(matrix)}\t${[...name].join('/')}\t${formatFixed(computeThreshold(rows), 0, 6)}`,
      ...rows.map((row) => row.map((probability) => formatFixed(probability, 0, 6)).join('\t')),
    ]);
  }
}
