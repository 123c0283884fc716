/** The public matrix and motif types, which have a subset of the internal members, and their converters. */

import type { LogoMotif } from '../analysis/logo/motif';
import { InputError } from '../core/errors';
import { type CountMatrix, createCountMatrix, isNucleic } from '../core/motif/count-matrix';
import type { MatrixStatistics } from '../core/motif/statistics';
import type * as core from '../core/motif/weight-matrix';
import { rejectArgument, validateCountRows, validateIterable } from './arguments';

/** One row for each position from `from` to `to`, with a, c, g, t in each. */
export interface WeightMatrix extends core.WeightTable {}

/** A weight matrix with everything that a `ribl` file stores. */
export interface Ribl extends WeightMatrix, MatrixStatistics, core.MatrixAnnotations {
  name: string;
}

/** The data of one logo. */
export interface Motif extends Omit<LogoMotif, 'matrix'> {}

export const toWeightMatrix = ({ from, to, weights, counts }: core.WeightMatrix): WeightMatrix => ({
  from,
  to,
  weights,
  counts,
});

export const toRibl = ({ description, letters, ...ribl }: core.WeightMatrix): Ribl => ribl;

export const toMotif = ({ matrix, ...motif }: LogoMotif): Motif => motif;

/** A count matrix whose `letters` default to ACGT. */
export type NamedCounts = Pick<CountMatrix, 'counts'> & Partial<CountMatrix>;

export function toCountMatrices(matrices: Iterable<NamedCounts>): CountMatrix[] {
  return Array.from(validateIterable('the matrices', matrices), ({ counts, letters = 'ACGT', ...rest }, i) => {
    const rows = validateCountRows(counts, letters.length);
    if (rows.some((row) => !row.some(Boolean)))
      throw new InputError('a row of counts is all 0; expected a count above 0');
    return createCountMatrix(rows, { name: `matrix${i + 1}`, ...rest, letters });
  });
}

export function toNucleicMatrices(motifs: Iterable<NamedCounts>): CountMatrix[] {
  const matrices = toCountMatrices(motifs);
  for (const matrix of matrices) {
    if (!isNucleic(matrix)) rejectArgument('the alphabet of a motif', matrix.letters, 'ACGT or ACGU');
    if (!matrix.counts.length) rejectArgument('the width of a motif', 0, '1 or more');
  }
  return matrices;
}
