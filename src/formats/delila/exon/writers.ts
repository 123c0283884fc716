/** Writers of exon's output files. Each factory writes the file header and returns a function that writes one entry. */

import type { AnnotatedEntry } from '../../../core/genes/entry';
import type { NamedInterval } from '../../../core/genes/named-interval';
import { collectSpliceSites, type ExonOrIntron, type SiteKind } from '../../../core/genes/splice-sites';
import { getFivePrimeEnd, getIntervalLength, getThreePrimeEnd } from '../../../core/interval/interval';
import type { Range } from '../../../core/interval/range';
import { toStrandSign } from '../../../core/interval/strand';
import type { Sink } from '../../../io/sink';
import { writeBedRegion } from '../../bed/writer';
import { REGION_TABLE_HEADER, writeRegionTableRow } from '../../regions/table-writer';
import { formatDefinitionLine, quoteFeatureString } from '../features/writer';
import {
  formatGetInstruction,
  formatInstructionHeader,
  formatLineageLines,
  formatStrandOffsets,
} from '../inst/region-instructions';

const VERSION = '2.38';

/** Called for every entry, even if `intervals` is empty. */
export type EntryWriter = (entry: AnnotatedEntry, intervals: readonly ExonOrIntron[]) => void;

export type SpliceKind = SiteKind | 'exon';
export type SiteRanges = Record<SiteKind, Range>;

const selectExons = (intervals: readonly ExonOrIntron[]): ExonOrIntron[] =>
  intervals.filter(({ kind }) => kind === 'exon');

const selectRegions = (intervals: readonly ExonOrIntron[], kind: SpliceKind): NamedInterval[] =>
  kind === 'exon' ? selectExons(intervals) : collectSpliceSites(intervals, kind);

/** For an exon, `from` is relative to its first base and `to` to its last. */
const getOffsetRange = (ranges: SiteRanges, kind: SpliceKind): Range =>
  kind === 'exon' ? { from: ranges.acceptor.from, to: ranges.donor.to } : ranges[kind];

/** With `isClassic`, an exon is always extracted from the plus strand. */
function formatRegionInstruction(region: NamedInterval, kind: SpliceKind, range: Range, isClassic: boolean): string {
  const { start, end, strand } = region;
  const [from, to] = formatStrandOffsets(range, strand);
  if (kind !== 'exon') return formatGetInstruction([start, from], ['same', to], strand);
  return isClassic && strand < 0
    ? formatGetInstruction([start, to], [end, from], 1)
    : formatGetInstruction([getFivePrimeEnd(region), from], [getThreePrimeEnd(region), to], strand);
}

/** With `fromZero`, skips sites outside the sequence, such as the acceptor of an exon that starts at base 1. */
export function createExonInstructionWriter(
  sink: Sink,
  kind: SpliceKind,
  ranges: SiteRanges,
  { fromZero = false, isClassic = false }: { fromZero?: boolean; isClassic?: boolean },
): EntryWriter {
  sink.write(formatInstructionHeader(kind, `exon ${VERSION}`, fromZero));
  let organism: string | undefined;
  return (entry, intervals) => {
    if (organism === undefined || (intervals.length && entry.organism !== organism)) {
      sink.write(`${formatLineageLines(entry)}\n`);
      organism = entry.organism;
    }
    for (const region of selectRegions(intervals, kind)) {
      if (fromZero && (region.start < 1 || region.start > (entry.length ?? Infinity))) continue;
      const instruction = formatRegionInstruction(region, kind, getOffsetRange(ranges, kind), isClassic);
      sink.write(`piece ${entry.piece}; name ${quoteFeatureString(region.name)}; ${instruction}\n`);
    }
  };
}

/** The caller must end the file with `formatLengthsFooter`. */
export function createExonLengthWriter(sink: Sink, commentLines: readonly string[]): EntryWriter {
  const columns = 'length   start    stop     dir   exon#    FEA#  locus# accession';
  for (const line of [`exon ${VERSION}`, ...commentLines, 'columns', columns]) sink.write(`* ${line}\n`);
  let entryNumber = 0;
  return ({ piece }, intervals) => {
    entryNumber++;
    for (const [index, interval] of intervals.entries()) {
      const { kind, strand, featureNumber } = interval;
      const row = [
        getIntervalLength(interval),
        getFivePrimeEnd(interval),
        getThreePrimeEnd(interval),
        toStrandSign(strand),
        index + 1,
        featureNumber,
        entryNumber,
      ];
      if (kind === 'exon') sink.write(` ${row.map((field) => String(field).padStart(7)).join(' ')} ${piece}\n`);
    }
  };
}

export const formatLengthsFooter = (entryCount: number, intervalCount: number, featureCount: number): string =>
  `* ${entryCount} entry(s) have features\n* ${intervalCount} features processed\n* ${featureCount} features\n`;

export function createExonFeatureWriter(sink: Sink): EntryWriter {
  sink.write(`* exon: exonfeatures ${VERSION}\n`);
  return ({ piece }, intervals) => {
    for (const exon of selectExons(intervals)) {
      const { name, strand } = exon;
      const shape = { name, background: '-', minus: '<]', plus: '[>', offsets: [0, getIntervalLength(exon) - 1] };
      sink.write(
        `${formatDefinitionLine(shape, 0)}@ ${piece} ${getFivePrimeEnd(exon)} ${strand} ${quoteFeatureString(name)} ""\n`,
      );
    }
  };
}

export function createExonBedWriter(sink: Sink, kind: SpliceKind, ranges: SiteRanges): EntryWriter {
  return (entry, intervals) => {
    for (const region of selectRegions(intervals, kind))
      writeBedRegion(sink, entry, region, getOffsetRange(ranges, kind));
  };
}

/** Writes one table row per exon. */
export function createExonTableWriter(sink: Sink): EntryWriter {
  sink.write(REGION_TABLE_HEADER);
  return (entry, intervals) => {
    for (const exon of selectExons(intervals)) writeRegionTableRow(sink, entry, exon);
  };
}
