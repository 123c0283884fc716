/** Reads the list output of get_annotations. */

import type { Interval } from '../../core/interval/interval';
import type { TextReader } from '../../io/text-reader';
import { requireFieldCount, splitTabFields } from './fields';

export interface ListedFeature extends Interval {
  contig: string;
  contigLength?: number;
  name: string;
  line: string;
  lineNumber: number;
}

/** Locates columns by header. Repeated header lines are skipped, so that lists can be concatenated. */
export function readFeatureList(reader: TextReader, nameHeader: 'Accession' | 'Description') {
  reader.skipBlankLines();
  const header = reader.requireLine('the output of get_annotations -a all');
  const columnNames = splitTabFields(header.toLowerCase());
  const [contigIndex, startIndex, endIndex, nameIndex] = ['Query', 'Start', 'End', nameHeader].map((columnName) => {
    const column = columnNames.indexOf(columnName.toLowerCase());
    return column >= 0 ? column : reader.fail(`no ${columnName} column; expected the output of get_annotations -a all`);
  });
  const lengthIndex = columnNames.indexOf('length');
  const features: ListedFeature[] = [];
  for (const line of reader) {
    if (!line.trim() || line === header) continue;
    const expected = `${columnNames.length}, as in the header`;
    const row = requireFieldCount(
      reader,
      splitTabFields(line),
      Math.max(contigIndex, startIndex, endIndex, nameIndex, lengthIndex) + 1,
      expected,
    );
    const [start, end] = [reader.integer(row[startIndex], 'the start'), reader.integer(row[endIndex], 'the end')];
    if (start < 1 || start > end) reader.fail(`found the range ${start}-${end}; expected 1 <= start <= end`);
    features.push({
      contig: row[contigIndex],
      contigLength: lengthIndex < 0 ? undefined : reader.integer(row[lengthIndex], "the contig's length"),
      start,
      end,
      name: row[nameIndex],
      // Restore trailing empty fields, which an editor may have trimmed.
      line: line + '\t'.repeat(Math.max(0, columnNames.length - row.length)),
      lineNumber: reader.lineNumber,
    });
  }
  return { header, features };
}
