/** Extracts the regions around one type of feature from annotated entries. */

import type { Warn } from '../../core/errors';
import type { AnnotatedEntry } from '../../core/genes/entry';
import { extractFeatureRegions, type RegionKind, type RegionRules } from '../../core/genes/feature-regions';
import type { EntryWriter } from '../../formats/delila/dbinst/writers';
import { FeatureExtractor } from './feature-extractor';

export interface RegionExtractionOptions extends RegionRules {
  /** The name of the source of the entries, for warnings. */
  fileName: string;
  /** The kind of region that `regionCount` counts. */
  kind: RegionKind;
}

/** Passes each entry and its regions to all `writers`. `featureCount` includes skipped features. */
export function extractRegions(
  entries: Iterable<AnnotatedEntry>,
  options: RegionExtractionOptions,
  writers: EntryWriter[],
  warn: Warn,
): { regionCount: number; featureCount: number } {
  const { fileName, key, kind } = options;
  const extractor = new FeatureExtractor(fileName, warn);
  let regionCount = 0;
  for (const entry of entries) {
    extractor.countFeatures(entry);
    const features = [...extractFeatureRegions(entry, options, extractor.getParts)];
    for (const write of writers) write(entry, features);
    regionCount += features.filter((feature) => feature[kind]).length;
  }
  const featureCount = extractor.counts.get(key) ?? 0;
  extractor.logFinalWarnings(featureCount ? undefined : key);
  return { regionCount, featureCount };
}
