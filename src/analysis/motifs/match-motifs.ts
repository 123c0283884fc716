/** Finds the known motifs that are most similar to each query. */

import { quoteText, type Warn } from '../../core/errors';
import { sum } from '../../core/information/uncertainty';
import type { Strand } from '../../core/interval/strand';
import type { MotifMatch, QueryMatches } from '../../core/matching/results';
import { type TargetAlignments, TargetIndex } from '../../core/matching/target-index';
import { type CountMatrix, isSingleStranded } from '../../core/motif/count-matrix';
import { computeRowInformation, MIN_OVERLAP_BITS } from '../../core/motif/overlap';
import { computeQValues } from '../../core/stats/fdr';

export const DEFAULT_MATCH_COUNT = 5;

export interface MatchOptions {
  /** The maximum number of matches of each query; 5 by default. */
  top?: number;
  /** By default both, or one for an RNA query. */
  strands?: 'one' | 'both';
  warn?: Warn;
}

const isInformative = ({ counts }: CountMatrix): boolean => sum(counts.map(computeRowInformation)) >= MIN_OVERLAP_BITS;

function selectBestMatches<Target extends CountMatrix>(
  { indexes, scores, offsets, strands, computePValue }: TargetAlignments,
  queryWidth: number,
  targets: readonly Target[],
  top: number,
): MotifMatch<Target>[] {
  // The targets that were not aligned could only lower the q-values.
  const pValues = indexes.map((index) => computePValue(scores[index]));
  const pValueCounts = new Map<number, number>();
  for (const pValue of pValues) pValueCounts.set(pValue, (pValueCounts.get(pValue) ?? 0) + 1);
  const qValues = computeQValues(pValueCounts, targets.length);
  return indexes.slice(0, top).map((index, rank) => {
    const [target, offset, pValue] = [targets[index], offsets[index], pValues[rank]];
    return {
      target,
      pValue,
      eValue: pValue * targets.length,
      qValue: qValues.get(pValue) as number,
      offset,
      strand: strands[index] as Strand,
      overlap: Math.min(queryWidth, target.counts.length - offset) - Math.max(0, -offset),
    };
  });
}

/**
 * Returns the best `targets` of each of `queries`, over all offsets. All are DNA or RNA, and every row has a positive
 * total. A matrix with less than 2 bits of information matches nothing.
 */
export function matchMotifs<Query extends CountMatrix, Target extends CountMatrix>(
  queries: readonly Query[],
  targets: readonly Target[],
  { top = DEFAULT_MATCH_COUNT, strands, warn }: MatchOptions = {},
): QueryMatches<Query, Target>[] {
  const informativeTargets = targets.filter(isInformative);
  const maxQueryWidth = queries.reduce((max, { counts }) => Math.max(max, counts.length), 0);
  const index = new TargetIndex(
    informativeTargets.map(({ counts }) => counts),
    maxQueryWidth,
  );
  return queries.map((query) => {
    if (!isInformative(query)) {
      warn?.(
        `query ${quoteText(query.name)} has less than ${MIN_OVERLAP_BITS} bits of information, so it has no match`,
      );
      return { query, matches: [] };
    }
    const alignments = index.alignQuery(query.counts, strands ? strands === 'both' : !isSingleStranded(query), top);
    return { query, matches: selectBestMatches(alignments, query.counts.length, informativeTargets, top) };
  });
}
