/** Groups redundant motifs by sphere exclusion (Taylor-Butina clustering). */

import { sum } from '../../core/information/uncertainty';
import type { MotifCluster } from '../../core/matching/results';
import { findSimilarMatrices } from '../../core/matching/similarity';
import { type CountMatrix, isSingleStranded } from '../../core/motif/count-matrix';

export const DEFAULT_MIN_SIMILARITY = 0.8;

export interface ClusterOptions {
  /** The minimum correlation of a member with its representative, above 0 and at most 1; 0.8 by default. */
  minSimilarity?: number;
  /** By default both, or one for two RNA motifs. */
  strands?: 'one' | 'both';
}

/**
 * Partitions DNA or RNA `motifs` so that each member is similar to its representative, and no two representatives are
 * similar. Clusters are in the order of their first members, so motifs sorted by significance give sorted clusters.
 */
export function clusterMotifs<Motif extends CountMatrix>(
  motifs: readonly Motif[],
  { minSimilarity = DEFAULT_MIN_SIMILARITY, strands }: ClusterOptions = {},
): MotifCluster<Motif>[] {
  const isStranded = motifs.map((motif) => (strands ? strands === 'one' : isSingleStranded(motif)));
  const neighbours = findSimilarMatrices(
    motifs.map(({ counts }) => counts),
    isStranded,
    minSimilarity,
  );
  const totals = neighbours.map((similarities) => sum([...similarities.values()]));
  const representatives = new Set<number>();
  for (const index of [...motifs.keys()].sort((a, b) => totals[b] - totals[a]))
    if (representatives.isDisjointFrom(neighbours[index])) representatives.add(index);
  const clusters = new Map<number, MotifCluster<Motif>>();
  for (const [index, motif] of motifs.entries()) {
    const [nearest, similarity] = [...neighbours[index]]
      .filter(([neighbour]) => representatives.has(neighbour))
      .reduce((best, next) => (next[1] > best[1] ? next : best));
    clusters
      .getOrInsert(nearest, { representative: motifs[nearest], members: [] })
      .members.push({ motif, index, similarity });
  }
  return [...clusters.values()];
}
