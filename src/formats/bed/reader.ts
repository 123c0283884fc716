/** Reads regions from BED and other delimited tables. */

import { Table } from '../../io/table/reader';
import { describeFound, type TextReader } from '../../io/text-reader';
import { detectRegionColumns, REGION_HEADERS } from './columns';
import { detectCoordinateOrigin } from './origin';
import type { ListedRegion, NumberedRow, RegionOptions } from './record';
import { RowParser } from './rows';
import { parseStrandCell } from './strands';

/** Number of rows used to detect the column roles and the coordinate origin. */
const SAMPLE_ROW_COUNT = 1000;
/** Fast path for BED3 and BED6 lines; twice as fast as the general table splitter. */
const SIMPLE_BED_LINE = /^([\w.]+)\t(\d+)\t(\d+)(?:\t([\w.:-]+)\t([\w.-]+)\t([-+.]))?$/;
const BROWSER_LINE = /^"?(track|browser)(\s|$)/;

export function* readRegionTable(reader: TextReader, options: RegionOptions): Generator<ListedRegion> {
  while (BROWSER_LINE.test(reader.skipBlankLines() ?? '')) reader.nextLine();
  rejectSpacedThousands(reader);
  const table = new Table(reader, { headerNames: REGION_HEADERS });
  // A first data row with a malformed position would otherwise be treated as a header.
  if (table.layout.leadingRowCount && table.header?.some((cell) => /[+-]/.test(parseStrandCell(cell) ?? '')))
    reader.fail(`${describeFound(table.header.join(' '))}; expected a position, as an integer`);
  const firstRows: NumberedRow[] = [];
  for (let row = readNextRow(table); row; row = firstRows.length < SAMPLE_ROW_COUNT ? readNextRow(table) : undefined)
    firstRows.push(row);
  if (!firstRows.length) return;
  const columns = detectRegionColumns(table, firstRows);
  const parser = new RowParser(table, columns, detectCoordinateOrigin(table, columns, firstRows, options), options);
  let rowIndex = 0;
  for (let row: NumberedRow | undefined = firstRows[0]; row; row = firstRows[++rowIndex] ?? readNextRow(table)) {
    const region = parser.tryParseRegion(row);
    if (region) yield region;
  }
  if (options.log) table.reportTotalRows(options.log);
}

function readNextRow(table: Table): NumberedRow | undefined {
  const { reader } = table;
  for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) {
    const match = table.layout.separator === '\t' && SIMPLE_BED_LINE.exec(line);
    if (match && !(table.header && table.layout.isTotal(match.slice(1, 3))))
      return { cells: match.slice(1, match[4] ? 7 : 4), lineNumber: reader.lineNumber };
    const cells = table.parseRow(line, () => reader.nextLine());
    if (cells && !BROWSER_LINE.test(cells[0])) return { cells, lineNumber: reader.lineNumber };
  }
  return undefined;
}

/** Rejects a tab-delimited number such as `2 800`, which the table reader would split at the space and read as 2. */
function rejectSpacedThousands(reader: TextReader): void {
  const sample = reader.sample();
  const match = /\t(\d{1,3}(?: \d{3})+)(?=\t|$)/m.exec(sample);
  if (!match) return;
  const line = reader.lineNumber + sample.slice(0, match.index).split('\n').length;
  reader.fail(`${describeFound(match[1])}; expected a number without blanks`, line);
}
