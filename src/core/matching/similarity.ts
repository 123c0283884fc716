/** A symmetric similarity of two matrices that depends neither on their sample sizes nor on a collection. */

import { sum } from '../information/uncertainty';
import { accumulateInformation, isSufficientOverlap } from '../motif/overlap';
import { reverseComplementRows } from '../motif/reverse-complement';
import { OverlapScorer, SCORE_TOLERANCE } from './overlap-scorer';
import { type Profile, packRows } from './profile';

type Counts = readonly (readonly number[])[];

/** The frequencies minus ¼, scaled to a vector of length 1. */
interface UnitProfile extends Profile {
  information: Float64Array;
}

function createUnitProfile(counts: Counts): UnitProfile {
  const deviations = packRows(counts, (row) => row.map((count) => count / sum(row) - 0.25));
  const norm = Math.sqrt(sum(deviations.map((value) => value * value))) || 1;
  return {
    weights: deviations.map((value) => value / norm),
    constantTotals: new Float64Array(counts.length + 1),
    information: accumulateInformation(counts),
  };
}

/**
 * Returns for each matrix the similarity, by index, of every matrix that reaches `minSimilarity`, itself included. The
 * similarity is the maximum over all sufficient overlaps of the Pearson correlation of the frequencies, padded with
 * uniform columns, so an informative column outside the overlap lowers it. Two matrices for which `isStranded` is true
 * are compared on the forward strand only.
 */
export function findSimilarMatrices(
  matrices: readonly Counts[],
  isStranded: readonly boolean[],
  minSimilarity: number,
): Map<number, number>[] {
  const strands = matrices.flatMap((counts) => [counts, reverseComplementRows(counts)]).map(createUnitProfile);
  const maxWidth = matrices.reduce((max, { length }) => Math.max(max, length), 0);
  const scorer = new OverlapScorer(
    strands.map(({ weights }) => weights),
    maxWidth,
  );
  const neighbours = matrices.map((_, index) => new Map([[index, 1]]));
  const minScore = minSimilarity - SCORE_TOLERANCE;
  for (let a = 0; a < matrices.length; a++) {
    scorer.setProfile(strands[2 * a]);
    for (let strandIndex = 0; strandIndex < 2 * a; strandIndex++) {
      const b = strandIndex >> 1;
      if (strandIndex & 1 && isStranded[a] && isStranded[b]) continue;
      const offsetCount = scorer.scoreTarget(strandIndex, minScore);
      const { scores, minOffset } = scorer;
      for (let i = 0; i < offsetCount; i++) {
        if (scores[i] <= minScore || scores[i] <= (neighbours[a].get(b) ?? 0)) continue;
        if (!isSufficientOverlap(strands[2 * a].information, strands[strandIndex].information, minOffset + i)) continue;
        neighbours[a].set(b, Math.min(1, scores[i]));
        neighbours[b].set(a, Math.min(1, scores[i]));
      }
    }
  }
  return neighbours;
}
