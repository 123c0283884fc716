/** First phase of an import, which holds no lock: validates and names the records and sorts them by tile. */

import { formatCount, quoteText, type Warn } from '../../core/errors';
import type { ContigRecord } from '../../formats/farao/records';
import type { TextReader } from '../../io/text-reader';
import { writeAnnotationLine } from '../store/annotation-tiles';
import type { ContigFinder } from '../store/contig-finder';
import { NO_CONTIG } from '../store/contig-table';
import { TileSorter } from '../store/tile-sorter';
import { getAnnotationTileIndex } from '../store/tiles';
import type { DescriptionMapping } from './mapping';
import { getAttributeValues } from './qualifiers';
import { formatStoredAttributes } from './scores';

interface AnnotationSource {
  records: Iterable<ContigRecord>;
  /** The reader that produces `records`, for error locations. */
  reader: TextReader;
  finder: ContigFinder;
  mapping?: DescriptionMapping;
  /** Attributes that override the format's default accession. The first one present is used. */
  nameKeys?: string[];
}

export interface CollectedAnnotations {
  lines: TileSorter;
  count: number;
  /** Record count per feature key, such as `CDS`. */
  keyCounts: Map<string, number>;
}

export function collectAnnotations(
  { records, reader, finder, mapping, nameKeys }: AnnotationSource,
  warn: Warn,
): CollectedAnnotations {
  const lines = new TileSorter(finder.contigs);
  const keyCounts = new Map<string, number>();
  let [count, truncatedCount, renamedCount] = [0, 0, 0];
  for (const record of records) {
    const { start, strand, identity, evalue, featureKey = '' } = record;
    const attributes = formatStoredAttributes(record);
    const contig = finder.countRecord(record.contig);
    if (contig === NO_CONTIG) continue;
    const errorMessage = finder.validateStart(start, contig);
    if (errorMessage) reader.fail(errorMessage, record.lineNumber);
    const length = finder.contigs.getLength(contig);
    const end = Math.min(record.end, record.isCircular ? start + length - 1 : length);
    // An incomplete last codon may extend up to 2 bases past the contig end.
    if (record.end > end + 2) truncatedCount++;
    const selectedName = nameKeys?.flatMap((key) => getAttributeValues(attributes, key))[0];
    if (selectedName) renamedCount++;
    const accession = selectedName ?? record.name;
    const description = mapping?.getDescription(accession) || record.description || accession;
    const annotation = { start, end, strand, accession, description, identity, evalue, featureKey, attributes };
    lines.record.writeVarint(count++);
    writeAnnotationLine(lines.record, annotation);
    lines.finishRecord(contig, getAnnotationTileIndex(annotation, length));
    if (featureKey) keyCounts.set(featureKey, (keyCounts.get(featureKey) ?? 0) + 1);
  }
  if (truncatedCount) {
    warn(
      `${reader.name}: cut ${formatCount(truncatedCount, 'annotation')} at the end of the contig; is it the same assembly?`,
    );
  }
  if (nameKeys && count && !renamedCount) {
    reader.fail(
      `no feature has the attribute ${quoteText(nameKeys.join())}; expected --name to give one that they have`,
      0,
    );
  }
  return { lines, count, keyCounts };
}
