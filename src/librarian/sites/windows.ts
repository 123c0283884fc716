/** Copies the window around each site from a genome in one pass, so that the sites can be written in list order. */

import type { Interval } from '../../core/interval/interval';
import { floorMod, type Range } from '../../core/interval/range';
import { Excerpts, type Slab } from '../../core/sequence/excerpts';
import type { GenomeRecord } from '../../core/sequence/genome';
import type { SequenceNameResolver } from '../../core/sequence/name-resolver';
import { GenomeNames, type LibraryLocation } from '../../formats/sequence/genome-library';
import type { ListedSite } from '../../formats/site-list/reader';

/** A genome sequence and its extracted windows. */
export interface SiteSequence extends LibraryLocation {
  name: string;
  length: number;
  circular: boolean;
  /** Contains the windows of its sites, on the forward strand. */
  slab: Slab;
}

export interface Windows {
  /** Keyed by the sequence names in the site list. */
  sequences: Map<string, SiteSequence>;
  /** For each site, the offset of its window in `slab`. */
  offsets: Uint32Array;
}

/**
 * Returns the coordinates of `range` around `site`, clipped on a linear sequence. On a circular sequence, `start` is in
 * 1 to `length` and `end` may exceed `length`.
 */
export function computeSiteWindow(
  site: ListedSite,
  defaultRange: Range,
  sequence: { length: number; circular: boolean },
): Interval {
  const range = site.range ?? defaultRange;
  const lowest = site.direction > 0 ? site.position + range.from : site.position - range.to;
  const lastOffset = range.to - range.from;
  if (!sequence.circular) return { start: Math.max(lowest, 1), end: Math.min(lowest + lastOffset, sequence.length) };
  const start = floorMod(lowest - 1, sequence.length) + 1;
  return { start, end: start + lastOffset };
}

/** Returns the indexes into `sites`, grouped by sequence name. */
export function groupBySequence(sites: ListedSite[]): Map<string, number[]> {
  return Map.groupBy(sites.keys(), (index) => sites[index].sequence);
}

export function extractWindows(
  sites: ListedSite[],
  groups: Map<string, number[]>,
  range: Range,
  records: ReturnType<SequenceNameResolver['matchRecords']>,
): Windows {
  const windows: Windows = { sequences: new Map(), offsets: new Uint32Array(sites.length) };
  const names = new GenomeNames();
  const excerpts = new Excerpts();
  for (const [record, listedNames] of records) {
    const { header, length } = record;
    const { name, circular } = header;
    const { organism, chromosome, pieceName } = names.assignLocation(header, length);
    for (const listed of listedNames) {
      const slab = copyWindows(record, sites, groups.get(listed) ?? [], range, windows.offsets, excerpts);
      windows.sequences.set(listed, { organism, chromosome, pieceName, name, length, circular, slab });
    }
  }
  return windows;
}

function copyWindows(
  { header: { circular }, length, bases }: GenomeRecord,
  sites: ListedSite[],
  siteIndexes: number[],
  range: Range,
  offsets: Uint32Array,
  excerpts: Excerpts,
): Slab {
  const sequence = { length, circular };
  const clampOffset = (offset: number): number => (circular ? offset : Math.max(0, Math.min(offset, length)));
  return excerpts.copyRanges(bases, circular, {
    count: length && siteIndexes.length,
    getIndexRange(i) {
      const { start, end } = computeSiteWindow(sites[siteIndexes[i]], range, sequence);
      return { startIndex: clampOffset(start - 1), endIndex: clampOffset(end) };
    },
    setOffset(i, offset) {
      offsets[siteIndexes[i]] = offset;
    },
  });
}
