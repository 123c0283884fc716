/** Reads genhis's `data`: a column of numbers, and a header that is copied to the output. */

import { formatCount, type Warn } from '../../../core/errors';
import { readPresentValues } from '../../../io/table/columns';
import type { RowParser } from '../../../io/table/pairs';
import type { ColumnSelector, Table } from '../../../io/table/reader';
import { splitFields, type TextReader } from '../../../io/text-reader';
import type { Commands } from './genhisp';

export interface ValueColumn {
  header: string[];
  /** The 1-based column number. */
  column: number;
  /** The column name, if the table has a header. */
  name?: string;
  values: Float64Array;
}

/** Prefix of the header line from which genpic takes its axis label. */
const NAME_LINE = '* values of: ';
const RI_COLUMN = 6;

/** Returns the name of the values if `header` declares it or identifies ri's output. */
export function findValueName(header: string[], column: number): string | undefined {
  const declaredName = header
    .find((line) => line.startsWith(NAME_LINE))
    ?.slice(NAME_LINE.length)
    .trim();
  return (
    declaredName ?? (column === RI_COLUMN && header.some((line) => /^\* Ri \d/.test(line)) ? 'Ri (bits)' : undefined)
  );
}

function readCommentLines(reader: TextReader): string[] {
  const lines: string[] = [];
  while (reader.peekLine()?.startsWith('*')) lines.push(reader.nextLine() as string);
  return lines;
}

function readHeader(reader: TextReader, { copy, skip }: Commands['header']): string[] {
  const header = copy < 0 ? readCommentLines(reader).map((line) => `* ${line}`) : [];
  while (header.length < copy) header.push(reader.requireLine(`a header of ${formatCount(copy, 'line')}`));
  for (let line = 0; line < skip && reader.nextLine() !== undefined; line++);
  return reader.lineNumber ? header : readCommentLines(reader);
}

function requireValues(values: Float64Array, reader: TextReader, column: number): Float64Array {
  return values.length ? values : reader.fail(`found no values; expected numbers in column ${column}`, 0);
}

function createClassicParser(reader: TextReader): RowParser {
  return {
    reader,
    layout: { separator: ' ', decimalMark: '.' },
    isPlain: true,
    maxCellCount: 2 ** 30,
    parseRow: (line) => (line.startsWith('*') ? undefined : splitFields(line)),
    getNumber(row, index) {
      // A unit may follow the number. A decimal comma or a second point is rejected, because digits would be lost.
      const number = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?(?![\d.]|,\d)/.exec(row[index])?.[0] ?? row[index];
      return reader.real(number, `a value in column ${index + 1}`);
    },
  };
}

/** Follows the original: columns are separated by spaces or tabs, and lines with too few columns are skipped. */
export function readClassicColumn(reader: TextReader, column: number, header: Commands['header']): ValueColumn {
  const copiedHeader = readHeader(reader, header);
  const { values } = readPresentValues(createClassicParser(reader), column - 1);
  return {
    header: copiedHeader,
    column,
    name: findValueName(copiedHeader, column),
    values: requireValues(values, reader, column),
  };
}

/** Reads one column of a delimited table. `selection` defaults to the first numeric column. */
export function readTableColumn(table: Table, selection: ColumnSelector | undefined, warn: Warn): ValueColumn {
  const index = selection === undefined ? (table.layout.numericColumns[0] ?? 0) : table.getColumnIndex(selection);
  const { values, skippedCount } = readPresentValues(table, index);
  if (skippedCount && values.length)
    warn(`${table.reader.name}: skipped ${formatCount(skippedCount, 'row')} with no value`);
  table.reportTotalRows(warn);
  const name = table.header?.[index] || undefined;
  const header = table.leadingComments.filter((line) => line.startsWith('*'));
  if (name && table.layout.leadingRowCount) header.push(NAME_LINE + name);
  return {
    header,
    column: index + 1,
    name: findValueName(header, index + 1) ?? name,
    values: requireValues(values, table.reader, index + 1),
  };
}
