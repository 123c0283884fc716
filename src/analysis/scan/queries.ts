/** Combines weight matrices with cut-offs in bits or as p-values. */

import { formatCount, quoteText, type Warn } from '../../core/errors';
import type { Background } from '../../core/motif/background';
import { isSingleStranded } from '../../core/motif/count-matrix';
import { computeInformationLimits } from '../../core/motif/statistics';
import { getSearchStrands } from '../../core/motif/strands';
import type { WeightMatrix } from '../../core/motif/weight-matrix';
import type { MatrixQuery } from '../../core/scan/matrix-search';
import { PValues } from '../../core/scan/p-values';
import { TOLERANCE } from '../../core/scan/window-scorer';
import { BASE_LETTERS } from '../../core/sequence/bases';
import { formatFixed } from '../../io/numbers';

export interface Cutoffs {
  /** −∞ if only the p-value cut-off applies. */
  minBits: number;
  /** Has `pValue`, `qValue` or both. */
  significance?: { pValue?: number; qValue?: number; background: Background };
}

export interface WeightMatrixQuery extends MatrixQuery {
  matrix: WeightMatrix;
}

/** With a q-value cut-off, the query is complete only after `applyQValueCutoff`. */
export function createMatrixQuery(
  matrix: WeightMatrix,
  { minBits, significance }: Cutoffs,
  strands?: 'auto' | 'one' | 'both',
): WeightMatrixQuery {
  const pValues =
    significance?.pValue && !significance.qValue
      ? new PValues(matrix, significance.background, significance.pValue)
      : undefined;
  return { matrix, minBits, pValues, strands: getSearchStrands(matrix, strands) };
}

/** Returns descriptions of the cut-offs, for the log and the output headers. */
export function describeCutoffs(queries: MatrixQuery[], { minBits, significance }: Cutoffs): string[] {
  const descriptions = minBits > -Infinity ? [`sites of at least ${minBits} bits`] : [];
  if (!significance) return descriptions;
  const frequencies = significance.background.map(
    (frequency, base) => `${BASE_LETTERS[base]} ${formatFixed(frequency, 0, 6)}`,
  );
  const cutoff = queries.length === 1 ? queries[0].pValues?.cutoff : undefined;
  const bitsSuffix = cutoff === undefined ? '' : ` (${formatFixed(cutoff, 0, 2)} bits)`;
  return [
    ...descriptions,
    ...(significance.pValue ? [`sites with a p-value of at most ${significance.pValue}${bitsSuffix}`] : []),
    `background: ${frequencies.join(', ')}`,
    ...(significance.qValue ? [`sites with a q-value of at most ${significance.qValue}`] : []),
  ];
}

/** Returns log messages with the range of the p-value cut-offs in bits, and the number of single-stranded motifs. */
export function describeQueries(queries: WeightMatrixQuery[]): string[] {
  const cutoffs = queries.flatMap(({ pValues }) => pValues?.cutoff ?? []).sort((a, b) => a - b);
  const [minCutoff, maxCutoff] = [cutoffs[0], cutoffs.at(-1)].map((bits) => formatFixed(bits ?? 0, 0, 2));
  const strandedCount = queries.filter(
    ({ matrix, strands }) => isSingleStranded(matrix) && strands.length === 1,
  ).length;
  return [
    ...(queries.length > 1 && cutoffs.length
      ? [`the matrices' cut-offs run from ${minCutoff} to ${maxCutoff} bits`]
      : []),
    ...(strandedCount
      ? [`only the given strand is searched with ${formatCount(strandedCount, 'RNA or stranded motif')}`]
      : []),
  ];
}

/** Warns if a matrix's consensus cannot reach the cut-off, which would otherwise look like a sequence without sites. */
export function warnUnreachableCutoffs(queries: WeightMatrixQuery[], warn: Warn): void {
  const unreachable = queries.filter(({ matrix, minBits, pValues }) => {
    return (
      computeInformationLimits(matrix).consensus < minBits - TOLERANCE || (pValues && pValues.cutoff === undefined)
    );
  });
  if (!unreachable.length) return;
  const others = unreachable.length > 1 ? ` and ${formatCount(unreachable.length - 1, 'other')}` : '';
  warn(`no sequence can reach the cut-off with matrix ${quoteText(unreachable[0].matrix.name)}${others}`);
}
