/** Scores and selects the pieces of a book. */

import { sum } from '../information/uncertainty';
import { isWithin, type Limits } from '../interval/range';
import { toLetters } from '../sequence/bases';
import { type AlignedPiece, type Piece, toPieceCoordinate } from '../sequence/piece';
import { RunningStatistics } from '../stats/moments';
import type { WeightMatrix } from './weight-matrix';

export interface ScoredSite {
  piece: Piece;
  /** Coordinate of the aligned base. */
  coordinate: number;
  /** The bases covered by the matrix; `missingBefore` is the number of matrix positions before the first. */
  letters: string;
  missingBefore: number;
  isPartial: boolean;
  bits: number;
  value: number;
  /** The sampling variance of `bits`, in nats², that arises from the matrix's finite counts. */
  variance: number;
}

/** Returns Var(ln f) ≈ (1 − f) / (f · n) for each base. */
function computeWeightVariances(counts: readonly number[]): number[] {
  const n = sum(counts);
  return counts.map((count) => {
    const frequency = count ? count / n : 1 / (n + 2);
    return n ? (1 - frequency) / frequency / n : 0;
  });
}

/**
 * Returns a scoring function for sites without unknown bases. Its `value` argument is the site's entry in the `values`
 * file.
 */
export function createSiteScorer(matrix: WeightMatrix): (site: AlignedPiece, value: number) => ScoredSite {
  const width = matrix.weights.length;
  const weights = Float64Array.from(matrix.weights.flat());
  const variances = Float64Array.from(matrix.counts.flatMap(computeWeightVariances));
  return ({ piece, alignedIndex }, value) => {
    const start = alignedIndex - 1 + matrix.from;
    const bases = piece.bases.subarray(Math.max(start, 0), Math.max(start + width, 0));
    const missingBefore = Math.min(Math.max(-start, 0), width);
    let bits = 0;
    let variance = 0;
    for (let i = 0, row = 4 * missingBefore; i < bases.length; i++, row += 4) {
      bits += weights[row + bases[i]];
      variance += variances[row + bases[i]];
    }
    const coordinate = toPieceCoordinate(piece, alignedIndex);
    const isPartial = bases.length < width;
    return { piece, coordinate, letters: toLetters(bases), missingBefore, isPartial, bits, value, variance };
  };
}

export interface SiteFilter {
  selectRi: Limits;
  selectValue: Limits;
  /** How to handle a site that does not cover every matrix position. */
  partial: 'keep' | 'omit' | 'mark';
}

export function isSelected(
  { bits, value, isPartial }: ScoredSite,
  { selectRi, selectValue, partial }: SiteFilter,
): boolean {
  return isWithin(bits, selectRi) && isWithin(value, selectValue) && !(isPartial && partial === 'omit');
}

/** The statistics of the Ri of some sites. */
export class RiAccumulator extends RunningStatistics {
  /**
   * Returns the mean and standard deviation over `pieceCount` pieces. Each piece that was not added counts
   * as 0 bits, as the unselected ones do in the original.
   */
  computeMoments(pieceCount = this.count): { mean: number; deviation: number } {
    const mean = pieceCount && this.total / pieceCount;
    const sumOfSquares = this.sumOfSquares + this.total * (this.mean - mean);
    return { mean, deviation: sumOfSquares > 0 ? Math.sqrt(sumOfSquares / (pieceCount - 1)) : 0 };
  }
}
