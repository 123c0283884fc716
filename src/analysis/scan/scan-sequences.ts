import type { Warn } from '../../core/errors';
import { findSites, type MatrixQuery } from '../../core/scan/matrix-search';
import type { Sequence, SequenceRun } from '../../core/sequence/streamed';
import { createBlockRunner } from './block-runner';
import type { SearchRegions } from './search-regions';
import { createSiteFilter, type SiteSelection } from './selection';
import { type SearchCounts, type SearchOutput, SiteCounter } from './site-counter';

export interface ScanOptions {
  queries: MatrixQuery[];
  selection: SiteSelection;
  /** Requires individual sequences rather than a `SequenceRun`, as does `maxSequenceCount`. */
  regions?: SearchRegions;
  /** Negative or undefined for all sequences. */
  maxSequenceCount?: number;
  /** Automatic if undefined. The sites do not depend on it. */
  threadCount?: number;
  warn: Warn;
}

/** Searches `sequences` with weight matrices, and streams the selected sites to `output`. */
export function scanSequences(
  sequences: Iterable<Sequence | SequenceRun>,
  { queries, selection, regions, maxSequenceCount, threadCount, warn }: ScanOptions,
  output: SearchOutput,
): SearchCounts {
  const counter = new SiteCounter(output);
  const searched = counter.takeSequences(sequences, maxSequenceCount);
  const sink = createSiteFilter(queries, selection, counter);
  findSites(queries, regions?.restrictSequences(searched, warn) ?? searched, sink, {
    runner: createBlockRunner(threadCount),
  });
  sink.end?.();
  return counter.counts;
}
