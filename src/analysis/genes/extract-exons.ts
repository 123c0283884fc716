/** Extracts exons, introns and splice sites from annotated entries. */

import { formatCount, type Reporter } from '../../core/errors';
import type { AnnotatedEntry } from '../../core/genes/entry';
import { type ExonRules, extractExonsAndIntrons, findKeyword } from '../../core/genes/exons';
import { collectSpliceSites, countMirroredExons } from '../../core/genes/splice-sites';
import type { EntryWriter } from '../../formats/delila/exon/writers';
import { FeatureExtractor } from './feature-extractor';

export interface ExonExtractionOptions extends ExonRules {
  /** The name of the source of the entries, for warnings. */
  fileName: string;
  /** An entry that contains one of these is dropped. */
  keywords: Parameters<typeof findKeyword>[1];
  /** Logs the number of exons and introns of each entry. */
  verbose: boolean;
}

/** `entries` counts only the entries that have an exon or intron. */
export type ExonCounts = Record<'entries' | 'intervals' | 'features' | 'donors' | 'acceptors', number>;

/** Passes each entry and its exons and introns to all `writers`. */
export function extractExons(
  entries: Iterable<AnnotatedEntry>,
  options: ExonExtractionOptions,
  writers: EntryWriter[],
  { log, warn }: Reporter,
): ExonCounts {
  const { fileName, keywords } = options;
  const extractor = new FeatureExtractor(fileName, warn);
  const counts = { entries: 0, intervals: 0, features: 0, donors: 0, acceptors: 0 };
  for (const entry of entries) {
    extractor.countFeatures(entry);
    const keyword = findKeyword(entry, keywords);
    if (keyword) warn(`${fileName}: dropped entry ${entry.name}, which contains "${keyword}"`);
    const intervals = keyword ? [] : extractExonsAndIntrons(entry, options, extractor.getParts, extractor.skipFeature);
    const mirroredCount = options.exonFeatures && entry.isClassic ? countMirroredExons(intervals) : 0;
    if (mirroredCount) {
      const warning = `entry ${entry.name} gives ${formatCount(mirroredCount, 'exon')} on both strands, so some sites are false`;
      warn(`${fileName}: ${warning}; try --no-exon-features`);
    }
    for (const write of writers) write(entry, intervals);
    if (options.verbose) log(`${entry.name}: ${formatCount(intervals.length, 'exon or intron', 'exons and introns')}`);
    if (intervals.length) counts.entries++;
    counts.intervals += intervals.length;
    counts.features += entry.features.length;
    counts.donors += collectSpliceSites(intervals, 'donor').length;
    counts.acceptors += collectSpliceSites(intervals, 'acceptor').length;
  }
  const hasSites = counts.donors + counts.acceptors > 0;
  extractor.logFinalWarnings(counts.intervals ? (hasSites ? undefined : 'splice site') : 'exon or intron');
  return counts;
}
