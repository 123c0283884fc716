/** Writes the table of regions that dbinst and exon share. */

import type { AnnotatedEntry } from '../../core/genes/entry';
import { computeWrappedLength, type NamedInterval } from '../../core/genes/named-interval';
import { getFivePrimeEnd, getThreePrimeEnd } from '../../core/interval/interval';
import { toStrandSign } from '../../core/interval/strand';
import type { Sink } from '../../io/sink';
import { escapeSpreadsheetCell } from '../../io/table/cells';

export const REGION_TABLE_HEADER = 'sequence\tname\tfirst\tlast\tstrand\tlength\n';

/** Coordinates are 1-based, and `first` is the 5′ end. An interval that wraps around an unknown origin has no length. */
export function writeRegionTableRow(sink: Sink, entry: AnnotatedEntry, interval: NamedInterval): void {
  const names = [entry.name, interval.name].map((text) => escapeSpreadsheetCell(text.replace(/[\t\r\n]/g, ' ')));
  const location = [getFivePrimeEnd(interval), getThreePrimeEnd(interval), toStrandSign(interval.strand)];
  const hasLength = interval.start <= interval.end || entry.circularLength !== undefined;
  const length = hasLength ? computeWrappedLength(interval, entry.circularLength) : '.';
  sink.write(`${[...names, ...location, length].join('\t')}\n`);
}
