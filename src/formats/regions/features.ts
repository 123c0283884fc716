/** Reads BED, tables of regions, GFF and GTF as features. */

import type { Attribute, SequenceFeature } from '../../core/genes/feature';
import { detectTextFormat } from '../../io/known-formats';
import type { TextReader } from '../../io/text-reader';
import { startsLikeBed } from '../bed/detection';
import type { ListedRegion, RegionOptions } from '../bed/record';
import { readGffFeatures } from '../gff/features';
import { readGffRows } from '../gff/row';
import { readRegions } from './reader';

/** Returns `BED` for any table of regions, and undefined for other formats. */
export function detectIntervalFormat(sample: string): 'BED' | 'GFF' | undefined {
  const detectedFormat = detectTextFormat(sample);
  if (detectedFormat === 'GFF') return detectedFormat;
  if (detectedFormat && detectedFormat !== 'BED') return undefined;
  return startsLikeBed(sample) ? 'BED' : detectedFormat;
}

/** Reads all features, with the rows of GFF grouped. Requires input that `detectIntervalFormat` recognizes. */
export function readSequenceFeatures(reader: TextReader, options?: RegionOptions): SequenceFeature[] {
  return detectIntervalFormat(reader.sample()) === 'GFF'
    ? readGffFeatures(reader)
    : [...readRowFeatures(reader, options)];
}

/** Streams one feature for each row. Requires input that `detectIntervalFormat` recognizes. */
export function* readRowFeatures(reader: TextReader, options?: RegionOptions): Generator<SequenceFeature> {
  if (detectIntervalFormat(reader.sample()) === 'GFF') return yield* readGffRows(reader);
  for (const region of readRegions(reader, options)) yield createRegionFeature(region);
}

export function createRegionFeature(region: ListedRegion): SequenceFeature {
  const { sequence, type = '', name, start, end, score, summit, lineNumber } = region;
  const strand = region.strand;
  const parts = [{ start, end, strand, isStartPartial: false, isEndPartial: false, score }];
  const attributes: Attribute[] = name ? [['Name', name]] : [];
  const getAttribute = (key: string): string | undefined => (key === 'Name' && name) || undefined;
  return { sequence, type, strand, parts, attributes, getAttribute, summit, lineNumber };
}
