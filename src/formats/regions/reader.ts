/** Reads region lists: BED and its variants, GFF and GTF, SAF, peak tables, and spreadsheet exports. */

import { type Feature, isSitePart, isTranscriptType } from '../../core/genes/feature';
import { getFeatureName } from '../../core/genes/names';
import { detectTextFormat, rejectOtherFormats } from '../../io/known-formats';
import type { TextReader } from '../../io/text-reader';
import { EXPECTED_REGION_FORMATS } from '../bed/columns';
import { readRegionTable } from '../bed/reader';
import type { ListedRegion, RegionOptions } from '../bed/record';
import { containsGffLine } from '../gff/reader';
import { type GffRow, readGffRows } from '../gff/row';

/** Whether `sample` is GFF or headerless BED. For readers that also accept other formats. */
export function looksLikeRegions(sample: string): boolean {
  const format = detectTextFormat(sample);
  return format ? format === 'BED' || format === 'GFF' : /^[^\s*#@]\S*[ \t]+\d+[ \t]+\d+(\s|$)/m.test(sample);
}

/**
 * Lazily yields the regions in file order; an empty file yields none.
 *
 * @example
 * for (const { start, end } of readRegions(TextReader.of('chr1\t9\t20'))) console.log(start, end); // 10 20
 */
export function readRegions(reader: TextReader, options: RegionOptions = {}): Generator<ListedRegion> {
  // VCF is accepted because CHROM and POS parse as table headers.
  rejectOtherFormats(reader, EXPECTED_REGION_FORMATS, ['BED', 'GFF', 'VCF']);
  if (!containsGffLine(reader.sample())) return readRegionTable(reader, options);
  if (options.countsFrom === 0) reader.fail('this is GFF, which counts from 1; expected no other origin', 0);
  return readGffRegions(reader);
}

function* readGffRegions(reader: TextReader): Generator<ListedRegion> {
  const convertRow = createRowConverter();
  for (const row of readGffRows(reader)) yield convertRow(row);
}

/** Returns a stateful function that converts a row to a region, named after a gene or transcript that precedes it. */
export function createRowConverter(): (row: GffRow) => ListedRegion {
  const parents = new Map<string, Feature>();
  return (row) => {
    const { sequence, type, id, parentId, start, end, strand, score, summit, lineNumber } = row;
    if (parentId !== undefined) row.parent = parents.get(parentId);
    if (id !== undefined && (type.endsWith('gene') || isTranscriptType(type))) parents.set(id, row);
    const name = getFeatureName(row);
    return {
      sequence,
      name,
      start,
      end,
      strand,
      type,
      score,
      summit,
      isPart: isSitePart(row),
      lineNumber,
    };
  };
}
