/** Weighted alignments of candidate motif sites. */

import type { Strand } from '../interval/strand';
import { type Bases, UNKNOWN_BASE } from '../sequence/bases';

export interface Site {
  sequence: number;
  /** The lowest text offset of the site's window, on either strand. */
  start: number;
  strand: Strand;
  /** The posterior probability of the site. The weights within one sequence sum to at most 1. */
  weight: number;
}

export interface Alignment {
  width: number;
  /** Whether the motif is its own reverse complement. */
  isSymmetric: boolean;
  /** Sorted by sequence index. */
  sites: Site[];
}

/** The column statistics of an alignment, including `margin` flanking columns on each side. */
export interface Columns {
  /** Weighted base counts, at index 4 × column + base. */
  counts: Float64Array;
  /** Each column's contribution to the log Bayes factor, in nats. */
  gains: Float64Array;
}

export function sumSiteWeights(sites: readonly Site[]): number {
  let total = 0;
  for (let i = 0; i < sites.length; i++) total += sites[i].weight;
  return total;
}

/**
 * Selects the highest-weight site of each top-ranked sequence and sets its weight to 1. The site count is `fraction`
 * times the total weight, and at least 2 if available.
 */
export function selectTopSites({ width, isSymmetric, sites }: Alignment, fraction = 1): Alignment {
  const best = new Map<number, Site>();
  for (const site of sites) if (site.weight > (best.get(site.sequence)?.weight ?? 0)) best.set(site.sequence, site);
  const selected = [...best.values()]
    .sort((a, b) => b.weight - a.weight)
    .slice(0, Math.max(2, Math.round(fraction * sumSiteWeights(sites))))
    .sort((a, b) => a.start - b.start)
    .map(({ sequence, start, strand }) => ({ sequence, start, strand, weight: 1 }));
  return { width, isSymmetric, sites: selected };
}

/**
 * Shifts each window `offset` bases downstream and resizes it to `width`. Drops sites that would cover an unknown base.
 */
export function shiftWindows(
  { bases }: { bases: Bases },
  alignment: Alignment,
  offset: number,
  width: number,
): Alignment {
  if (offset === 0 && width === alignment.width) return alignment;
  const sites: Site[] = [];
  for (let i = 0; i < alignment.sites.length; i++) {
    const { sequence, start: oldStart, strand, weight } = alignment.sites[i];
    const start = strand < 0 ? oldStart + alignment.width - offset - width : oldStart + offset;
    let from = oldStart;
    let to = oldStart + alignment.width;
    while (from > start && bases[from - 1] !== UNKNOWN_BASE) from--;
    while (to < start + width && bases[to] !== UNKNOWN_BASE) to++;
    if (from <= start && to >= start + width) sites.push({ sequence, start, strand, weight });
  }
  return { width, isSymmetric: alignment.isSymmetric, sites };
}
