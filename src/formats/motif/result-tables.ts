/** Writes the tab-separated tables of motifmatch, motifenrich and motifconvert. */

import type { MotifEnrichment, MotifSpacing } from '../../core/enrichment/results';
import { sum } from '../../core/information/uncertainty';
import { toStrandSign } from '../../core/interval/strand';
import type { MotifCluster, QueryMatches } from '../../core/matching/results';
import { formatConsensus } from '../../core/motif/consensus';
import { type CountMatrix, getFactorName } from '../../core/motif/count-matrix';
import { computeRowInformation } from '../../core/motif/overlap';
import { orientCounts } from '../../core/motif/reverse-complement';
import { formatFixed } from '../../io/numbers';
import { type Sink, writeLines } from '../../io/sink';
import { escapeSpreadsheetCell } from '../../io/table/cells';

function writeTable(sink: Sink, header: string, rows: (string | number)[][]): void {
  writeLines(
    sink,
    [header.split(' '), ...rows].map((cells) => cells.join('\t')),
  );
}

const formatNames = (matrix: CountMatrix): string[] => [matrix.name, getFactorName(matrix)].map(escapeSpreadsheetCell);

export function writeMatchTable(sink: Sink, results: readonly QueryMatches[]): void {
  writeTable(
    sink,
    'query target name pvalue evalue qvalue offset strand overlap query_consensus target_consensus',
    results.flatMap(({ query, matches }) =>
      matches.map(({ target, pValue, eValue, qValue, offset, strand, overlap }) => [
        escapeSpreadsheetCell(query.name),
        ...formatNames(target),
        ...[pValue, eValue, qValue].map((value) => value.toExponential(2)),
        offset,
        toStrandSign(strand),
        overlap,
        formatConsensus(query),
        formatConsensus(orientCounts(target, strand)),
      ]),
    ),
  );
}

export function writeClusterTable(sink: Sink, clusters: readonly MotifCluster[]): void {
  writeTable(
    sink,
    'cluster matrix name representative similarity consensus',
    clusters.flatMap(({ representative, members }, i) =>
      members
        .toSorted(
          (a, b) =>
            Number(b.motif === representative) - Number(a.motif === representative) || b.similarity - a.similarity,
        )
        .map(({ motif, similarity }) => [
          i + 1,
          ...formatNames(motif),
          escapeSpreadsheetCell(representative.name),
          formatFixed(similarity, 0, 3),
          formatConsensus(motif),
        ]),
    ),
  );
}

export function writeMotifList(sink: Sink, matrices: readonly CountMatrix[]): void {
  writeTable(
    sink,
    'matrix name width sites bits consensus',
    matrices.map((matrix) => [
      ...formatNames(matrix),
      matrix.counts.length,
      matrix.hasSampleSize ? Math.round(Math.max(...matrix.counts.map(sum))) : 'NA',
      formatFixed(sum(matrix.counts.map(computeRowInformation)), 0, 2),
      formatConsensus(matrix),
    ]),
  );
}

/** Formats 10^`log10Value` with three digits, even if it is too small for a double. */
export function formatPowerOfTen(log10Value: number): string {
  const shift = Math.floor(log10Value);
  const [mantissa, carry] = (10 ** (log10Value - shift)).toExponential(2).split('e');
  const exponent = shift + Number(carry);
  return `${mantissa}e${exponent < 0 ? '' : '+'}${exponent}`;
}

export function writeEnrichmentTable(sink: Sink, results: readonly MotifEnrichment[]): void {
  writeTable(
    sink,
    'matrix name pvalue evalue qvalue min_bits target_percent control_percent ratio cluster central_pvalue central_width consensus',
    results.map((result, rank) => [
      ...formatNames(result.motif),
      ...[result.log10PValue, result.log10EValue].map(formatPowerOfTen),
      // Where the q-value underflows, it is the E-value divided by the rank.
      formatPowerOfTen(result.qValue > 1e-300 ? Math.log10(result.qValue) : result.log10EValue - Math.log10(rank + 1)),
      formatFixed(result.minBits, 0, 1),
      ...[result.targetPercent, result.controlPercent, result.ratio].map((value) => formatFixed(value, 0, 2)),
      result.cluster,
      formatPowerOfTen(result.log10CentralPValue),
      result.centralWidth ?? 'NA',
      formatConsensus(result.motif),
    ]),
  );
}

export function writeSpacingTable(sink: Sink, results: readonly MotifSpacing[]): void {
  writeTable(
    sink,
    'matrix name gap orientation count total pvalue evalue expected min_bits primary_min_bits',
    results.map((result) => [
      ...formatNames(result.motif),
      result.gap,
      result.orientation,
      result.count,
      result.total,
      ...[result.log10PValue, result.log10EValue].map(formatPowerOfTen),
      formatFixed(result.expectedCount, 0, 2),
      ...[result.minBits, result.primaryMinBits].map((bits) => formatFixed(Math.floor(100 * bits) / 100, 0, 2)),
    ]),
  );
}
