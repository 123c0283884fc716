/** The options and results that all abundance tables share, and their output. */

import { LF, TAB, writeNumberField } from '../../annotation/store/annotation-tiles';
import { ByteWriter } from '../../annotation/store/bytes';
import type { ReadTotals } from '../../annotation/store/read-layers';
import { formatFixedPoint, toFixedPoint } from '../../formats/farao/decimals';
import type { Sink } from '../../io/sink';
import { escapeSpreadsheetCell } from '../../io/table/cells';
import { MEASURES, type MeasureName } from './measures';
import type { ReadCounts, StrandMode } from './read-counter';
import { appendText } from './text-column';

export interface AbundanceOptions {
  measures: MeasureName[];
  strand: StrandMode | 'auto';
  ambiguous: 'all' | 'none';
  /** The percentage of the depths that the trimmed mean excludes at each end. */
  trim: number;
  needsSummary: boolean;
}

export interface LibrarySummary extends ReadTotals, Pick<ReadCounts, 'assignedCount' | 'ambiguousCount'> {
  name: string;
  strand: StrandMode;
}

export interface AbundanceColumn {
  libraryName: string;
  measure: MeasureName;
  /** NaN where unknown. */
  values: Float64Array;
}

export interface AbundanceTable {
  labelHeaders: string[];
  /** Indexes into the values of each column, in output order. */
  rows: Iterable<number>;
  /** Appends the leading cells of a row, escaped and separated by tabs. */
  writeLabels(output: ByteWriter, row: number): void;
  /** Ordered by library, and then by measure. */
  columns: AbundanceColumn[];
  /** Empty unless requested. */
  summaries: LibrarySummary[];
}

const OUTPUT_BATCH_LENGTH = 64 * 1024;

export function writeAbundanceTable(sink: Sink, { labelHeaders, rows, writeLabels, columns }: AbundanceTable): void {
  const hasOneMeasure = columns.every(({ measure }) => measure === columns[0].measure);
  const names = columns.map(({ libraryName, measure }) => (hasOneMeasure ? libraryName : `${libraryName} ${measure}`));
  const decimalCounts = columns.map(({ measure }) => MEASURES[measure].decimals);
  sink.write(`${[...labelHeaders, ...names].map(escapeSpreadsheetCell).join('\t')}\n`);
  const output = new ByteWriter();
  for (const row of rows) {
    writeLabels(output, row);
    output.writeByte(TAB);
    for (let i = 0; i < columns.length; i++) writeValueField(output, columns[i].values[row], decimalCounts[i]);
    output.buffer[output.length - 1] = LF;
    if (output.length < OUTPUT_BATCH_LENGTH) continue;
    sink.write(output.written);
    output.length = 0;
  }
  sink.write(output.written);
}

/** Appends `value` and a tab. */
function writeValueField(output: ByteWriter, value: number, decimals: number): void {
  if (!decimals && value < 2 ** 31) writeNumberField(output, value);
  else
    appendText(output, `${Number.isNaN(value) ? 'NA' : formatFixedPoint(toFixedPoint(value, decimals), decimals)}\t`);
}

export function writeLibrarySummaries(sink: Sink, summaries: LibrarySummary[]): void {
  sink.write('Library\tTotal\tUnmapped\tFiltered\tAssigned\tAmbiguous\tUnassigned\tStrand\n');
  for (const { name, readCount, unmappedCount, assignedCount, ambiguousCount, strand, ...summary } of summaries) {
    const filteredCount = summary.filteredCount + summary.flaggedCount;
    const unassignedCount = readCount - assignedCount - ambiguousCount;
    const counts = [unmappedCount, filteredCount, assignedCount, ambiguousCount, unassignedCount];
    const total = readCount + unmappedCount + filteredCount;
    sink.write(`${[escapeSpreadsheetCell(name), total, ...counts, strand].join('\t')}\n`);
  }
}
