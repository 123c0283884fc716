/** Selects and reads the table columns that a chart plots. */

import { formatCount, type Reporter } from '../../core/errors';
import { readColumns } from '../../io/table/columns';
import type { ColumnSelector, Table } from '../../io/table/reader';
import { selectPlotColumns, warnOfSkippedRows } from './columns';

export interface ColumnOptions {
  x?: ColumnSelector;
  y?: ColumnSelector[];
  group?: ColumnSelector;
  isXLog: boolean;
  isYLog: boolean;
}

/** On a log axis the numbers are logarithms to base 10. */
export interface Trace {
  file: string;
  xName: string;
  yName: string;
  group?: string;
  x: Float64Array;
  y: Float64Array;
}

/** The columns of ev's list that are plotted by default. */
export const INFORMATION_COLUMNS = ['Rsequence', 'Rfrequency'];
const MAX_GROUP_COUNT = 30;

/** Returns one trace per y column and group. */
export function readTraces(table: Table, options: ColumnOptions, reporter: Reporter): Trace[] {
  const groupColumn = options.group === undefined ? undefined : table.getColumnIndex(options.group);
  const { x: xColumn, y: yColumns } = selectPlottedColumns(table, options, groupColumn);
  const { values, groups, incompleteRowCount } = readColumns(table, [xColumn ?? [], yColumns].flat(), groupColumn);
  warnOfSkippedRows(reporter, table, incompleteRowCount);
  const [x, ...ys] = xColumn === undefined ? [values[0].map((_, row) => row + 1), ...values] : values;
  for (const column of [options.isXLog ? [x] : [], options.isYLog ? ys : []].flat())
    applyLog10(column, table, reporter);
  if (!ys.some((column) => column.some((y, row) => !Number.isNaN(y + x[row]))))
    table.reader.fail('there are no points to plot; expected rows of numbers', 0);
  if (groups && groups.names.length > MAX_GROUP_COUNT) {
    const message = `the column of groups has ${groups.names.length} different values`;
    table.reader.fail(`${message}; expected at most ${MAX_GROUP_COUNT}, each to get a colour`, 0);
  }
  const common = { file: table.reader.name, xName: xColumn === undefined ? 'row' : table.getColumnName(xColumn) };
  return ys.flatMap((y, i) => {
    const yName =
      INFORMATION_COLUMNS.find((name) => table.findColumn(name) === yColumns[i]) ?? table.getColumnName(yColumns[i]);
    if (!groups) return { ...common, yName, x, y };
    return groups.names.map((name, index) => {
      const isMember = (_: number, row: number): boolean => groups.indexByRow[row] === index;
      const group = Number.isNaN(Number(name)) ? name : `${table.getColumnName(groupColumn as number)} ${name}`;
      return { ...common, yName, group, x: x.filter(isMember), y: y.filter(isMember) };
    });
  });
}

/** A single numeric column is plotted against the row number; `x` is then undefined. */
function selectPlottedColumns(table: Table, { x, y }: ColumnOptions, group?: number): { x?: number; y: number[] } {
  const information =
    table.findColumn('generation') === 0 ? INFORMATION_COLUMNS.filter((name) => table.findColumn(name)) : [];
  const requested = y ?? information;
  const [first, second] = selectPlotColumns(table, x, requested[0], group);
  if (requested.length) return { x: first, y: requested.map((column) => table.getColumnIndex(column)) };
  if (second !== undefined) return { x: first, y: [second] };
  if (first === undefined || x !== undefined)
    table.reader.fail('found no column of numbers for y; expected a table of numbers', 0);
  return { y: [first] };
}

function applyLog10(values: Float64Array, table: Table, { warn }: Reporter): void {
  let droppedCount = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] <= 0) droppedCount++;
    values[i] = values[i] > 0 ? Math.log10(values[i]) : Number.NaN;
  }
  if (droppedCount)
    warn(`${table.reader.name}: dropped ${formatCount(droppedCount, 'value')} of 0 or less from a log axis`);
}
