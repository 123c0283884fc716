/** Column selection for plots of a table. */

import { formatCount, type Reporter } from '../../core/errors';
import type { ColumnSelector, Table } from '../../io/table/reader';

/**
 * Returns the 0-based x and y column indexes. An unspecified one defaults to the first unused numeric column, if any.
 */
export function selectPlotColumns(
  table: Table,
  x: ColumnSelector | undefined,
  y: ColumnSelector | undefined,
  reservedColumn?: number,
): (number | undefined)[] {
  const selected = [x, y].map((selector) => (selector === undefined ? undefined : table.getColumnIndex(selector)));
  const unusedColumns = table.layout.numericColumns.filter(
    (column) => !selected.includes(column) && column !== reservedColumn,
  );
  // R and pandas write row numbers in an unnamed first column.
  if (unusedColumns.length > 2 && unusedColumns[0] === 0 && table.header?.[0] === '') unusedColumns.shift();
  return selected.map((column) => column ?? unusedColumns.shift());
}

export function warnOfSkippedRows({ warn }: Reporter, table: Table, skippedCount: number): void {
  table.reportTotalRows(warn);
  if (skippedCount) warn(`${table.reader.name}: skipped ${formatCount(skippedCount, 'row')} with an empty or NA cell`);
}
