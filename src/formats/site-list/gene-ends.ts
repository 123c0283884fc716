/** Reads the 5′ or 3′ ends of the features in GFF or GTF, where a spliced CDS or codon has several rows. */

import { type Feature, isFivePrimePartial, isPseudogene, isThreePrimePartial } from '../../core/genes/feature';
import { getFivePrimeEnd, getThreePrimeEnd } from '../../core/interval/interval';
import type { TextReader } from '../../io/text-reader';
import type { ListedRegion } from '../bed/record';
import { assembleGffFeatures } from '../gff/features';
import { sortInTranscriptionOrder } from '../gff/part-order';
import { type GffRow, isCodonRow, readGffRows } from '../gff/row';
import { createRowConverter } from '../regions/reader';

export interface FeatureEnd extends ListedRegion {
  /** True if the requested end is partial, or belongs to the CDS of a pseudogene. */
  isUncertain?: boolean;
}

/** Types of row that are never the parent of a CDS, and so need not be kept in memory. */
const LEAF_TYPE = /^exon$|(site|motif|peak|TSS)$/;

/** Yields one region for each CDS or codon, and for each other row, in file order. Streams until the first CDS or codon. */
export function* readGffFeatureEnds(reader: TextReader, anchor: 'start' | 'end'): Generator<FeatureEnd> {
  const convertRow = createRowConverter();
  const ends: FeatureEnd[] = [];
  const modelRows: GffRow[] = [];
  const regionsByLine = new Map<number, ListedRegion>();
  const isPartial = anchor === 'start' ? isFivePrimePartial : isThreePrimePartial;

  function addEnd(region: ListedRegion, parts: Feature['parts'], isPseudo = false): void {
    const part = parts[anchor === 'start' ? 0 : parts.length - 1];
    const position = anchor === 'start' ? getFivePrimeEnd(part) : getThreePrimeEnd(part);
    ends.push(Object.assign(region, { position, strand: part.strand, isUncertain: isPartial(part) || isPseudo }));
  }

  for (const row of readGffRows(reader)) {
    const region: FeatureEnd = convertRow(row);
    const isGrouped = row.type === 'CDS' || isCodonRow(row);
    const isSite = region.summit !== undefined;
    if (isGrouped || (row.id !== undefined && !isSite && !LEAF_TYPE.test(row.type))) modelRows.push(row);
    if (isGrouped) {
      regionsByLine.set(row.lineNumber, region);
      continue;
    }
    if (!isSite && isPartial(row.toPart())) region.isUncertain = true;
    if (regionsByLine.size) ends.push(region);
    else yield region;
  }
  if (!regionsByLine.size) return;

  const getRegion = ({ lineNumber }: Feature): ListedRegion => ({ ...(regionsByLine.get(lineNumber) as ListedRegion) });
  for (const rows of Map.groupBy(modelRows, ({ sequence }) => sequence).values()) {
    for (const feature of assembleGffFeatures(rows))
      if (feature.type === 'CDS') addEnd(getRegion(feature), feature.parts, isPseudogene(feature));
    const codons = Map.groupBy(rows.filter(isCodonRow), (row) =>
      row.end - row.start < 2 && row.parentId ? `${row.type} ${row.parentId}` : row,
    );
    for (const codonRows of codons.values())
      addEnd(
        getRegion(codonRows[0]),
        sortInTranscriptionOrder(codonRows).map((row) => row.toPart()),
      );
  }
  yield* ends.sort((a, b) => a.lineNumber - b.lineNumber);
}
