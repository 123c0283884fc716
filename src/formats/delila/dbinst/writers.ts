/**
 * Writers of dbinst's output files. Each factory writes the file header and returns a function that writes one entry.
 */

import type { AnnotatedEntry } from '../../../core/genes/entry';
import type { FeatureRegions, RegionKind } from '../../../core/genes/feature-regions';
import { computeWrappedLength, type NamedInterval } from '../../../core/genes/named-interval';
import { getFivePrimeEnd, getThreePrimeEnd } from '../../../core/interval/interval';
import type { Range } from '../../../core/interval/range';
import { toStrandSign } from '../../../core/interval/strand';
import { formatInteger } from '../../../io/numbers';
import type { Sink } from '../../../io/sink';
import { writeBedRegion } from '../../bed/writer';
import { REGION_TABLE_HEADER, writeRegionTableRow } from '../../regions/table-writer';
import { quoteFeatureString } from '../features/writer';
import {
  formatGetInstruction,
  formatInstructionHeader,
  formatLineageLines,
  formatStrandOffsets,
} from '../inst/region-instructions';

const PROGRAM = 'dbinst 3.61';

export type EntryWriter = (entry: AnnotatedEntry, features: readonly FeatureRegions[]) => void;

export interface InstructionOptions {
  key: string;
  /** `from > to` requests a template, with placeholders instead of offsets. */
  range: Range;
  /** A description of the parameters, written as a comment. */
  commentLines: string[];
}

export const isTemplate = ({ from, to }: Range): boolean => from > to;

const selectRegions = (features: readonly FeatureRegions[], kind: RegionKind): NamedInterval[] =>
  features.flatMap((feature) => feature[kind] ?? []);

/**
 * Returns a function that writes an entry's organism and chromosome if the organism differs from the previous entry's.
 */
function createLineageWriter(sink: Sink, prefix: string): (entry: AnnotatedEntry) => void {
  let organism: string | undefined;
  return (entry) => {
    if (entry.organism !== organism) sink.write(`${prefix}\n${formatLineageLines(entry, prefix)}`);
    organism = entry.organism;
  };
}

export function createDbinstInstructionWriter(
  sink: Sink,
  kind: RegionKind,
  options: InstructionOptions,
  fromZero = false,
): EntryWriter {
  const { key, range, commentLines } = options;
  const extent = isTemplate(range) ? 'before to after' : `${range.from} to ${range.to}`;
  const comment = commentLines.join('\n').replaceAll('*)', '* )');
  sink.write(`${formatInstructionHeader(`${key} ${kind} from ${extent}`, PROGRAM, fromZero)}\n(* ${comment}\n*)\n`);
  const writeLineage = createLineageWriter(sink, '');
  let instructionCount = 0;
  return (entry, features) => {
    writeLineage(entry);
    const regions = selectRegions(features, kind);
    if (regions.length) sink.write(`\npiece ${entry.piece};\n`);
    for (const region of regions) {
      const { name, strand } = region;
      const placeholders = strand > 0 ? ['+before', '+after'] : ['-after', '-before'];
      const [from, to] = isTemplate(range) ? placeholders : formatStrandOffsets(range, strand);
      const instruction = formatGetInstruction([getFivePrimeEnd(region), from], [getThreePrimeEnd(region), to], strand);
      sink.write(
        `name ${quoteFeatureString(name)}; ${instruction} (* ${++instructionCount}${strand > 0 ? '' : ' COMPLEMENT'} *)\n`,
      );
    }
  };
}

export function createDbinstLengthWriter(
  sink: Sink,
  kind: 'object' | 'space',
  { commentLines }: InstructionOptions,
): EntryWriter {
  const columns = 'length, first-position, last-position, piece-name, number';
  for (const line of [PROGRAM, `${kind} lengths`, ...commentLines, columns]) sink.write(`* ${line}\n`);
  const writeLineage = createLineageWriter(sink, '**');
  let objectCount = 0;
  return (entry, features) => {
    writeLineage(entry);
    for (const { object, [kind]: region } of features) {
      if (object) objectCount++;
      if (!region) continue;
      const numbers = [
        computeWrappedLength(region, entry.circularLength),
        getFivePrimeEnd(region),
        getThreePrimeEnd(region),
      ];
      sink.write(
        `${numbers.map((n) => formatInteger(n, 8)).join(' ')} ${entry.piece} ${formatInteger(objectCount, 5)}\n`,
      );
    }
  };
}

export function createFeatabWriter(sink: Sink): EntryWriter {
  sink.write(`* ${PROGRAM} featab feature table\naccession\tname\tbegin\tend\torientation\n`);
  return ({ piece }, features) => {
    for (const { extent } of features)
      sink.write(
        `${[piece, extent.name, getFivePrimeEnd(extent), getThreePrimeEnd(extent), toStrandSign(extent.strand)].join('\t')}\n`,
      );
  };
}

export function createLocusListWriter(sink: Sink): EntryWriter {
  sink.write(`${PROGRAM} LOCUS LIST \nThese entries have a feature with a usable end.\n\n`);
  return ({ piece }, features) => {
    if (features.some(({ hasUsableEnd }) => hasUsableEnd)) sink.write(`${piece}\n`);
  };
}

export const MISSING_FILE = `${PROGRAM} MISSING INSTRUCTIONS
This file was for features that very old entries kept in their comments. It lists none.
`;

export function createDbinstBedWriter(sink: Sink, kind: RegionKind, range: Range): EntryWriter {
  return (entry, features) => {
    for (const region of selectRegions(features, kind)) writeBedRegion(sink, entry, region, range);
  };
}

/** Writes one table row per feature, with its full extent. */
export function createDbinstTableWriter(sink: Sink): EntryWriter {
  sink.write(REGION_TABLE_HEADER);
  return (entry, features) => {
    for (const { extent } of features) writeRegionTableRow(sink, entry, extent);
  };
}
