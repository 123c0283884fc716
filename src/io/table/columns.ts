/** Reads entire table columns into typed arrays. NaN represents a missing value. */

import { isMissing } from './cells';
import { PairReader, type RowParser } from './pairs';
import type { Table } from './reader';

export interface Columns {
  values: Float64Array[];
  /** For each row, the index of its group's name. */
  groups?: { names: string[]; indexByRow: Float64Array };
  /** The number of rows with a missing value. */
  incompleteRowCount: number;
}

const MAX_ROW_COUNT = 5_000_000;

export function checkRowCount(table: Table, rowCount: number): void {
  if (rowCount > MAX_ROW_COUNT)
    table.reader.fail('there are over 5 million rows, which is the limit; denplo plots any number');
}

export class NumberList {
  length = 0;
  private buffer = new Float64Array(1024);

  push(value: number): void {
    if (this.length === this.buffer.length) {
      const larger = new Float64Array(4 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = value;
  }

  get values(): Float64Array {
    return this.buffer.subarray(0, this.length);
  }
}

/** `groupColumn` may contain any text. Group names are listed in order of first occurrence. */
export function readColumns(table: Table, columns: number[], groupColumn?: number): Columns {
  if (columns.length === 2 && columns[0] !== columns[1] && groupColumn === undefined) return readPairs(table, columns);
  const lists = columns.map(() => new NumberList());
  const [indexByRow, groups] = [new NumberList(), new Map<string, number>()];
  let incompleteRowCount = 0;
  for (const row of table) {
    checkRowCount(table, lists[0].length + 1);
    const values = columns.map((column) => table.getNumber(row, column));
    if (values.includes(undefined)) incompleteRowCount++;
    for (let i = 0; i < values.length; i++) lists[i].push(values[i] ?? Number.NaN);
    if (groupColumn === undefined) continue;
    const name = isMissing(row[groupColumn] ?? '') && !/^(-|none)$/i.test(row[groupColumn]) ? 'NA' : row[groupColumn];
    if (!groups.has(name)) groups.set(name, groups.size);
    indexByRow.push(groups.get(name) as number);
  }
  return {
    values: lists.map(({ values }) => values),
    groups: groupColumn === undefined ? undefined : { names: [...groups.keys()], indexByRow: indexByRow.values },
    incompleteRowCount,
  };
}

/** Reads the values of the 0-based `column`. Rows with a missing value or too few cells are skipped and counted. */
export function readPresentValues(table: RowParser, column: number): { values: Float64Array; skippedCount: number } {
  const list = new NumberList();
  const pairs = new PairReader(table, column, column, { allowsShortRows: true });
  for (const batch of pairs.readBatches()) for (let i = 0; i < batch.length; i += 2) list.push(batch[i]);
  return { values: list.values, skippedCount: pairs.skippedCount };
}

function readPairs(table: Table, [xColumn, yColumn]: number[]): Columns {
  const [x, y] = [new NumberList(), new NumberList()];
  const pairs = new PairReader(table, xColumn, yColumn, { keepsGaps: true });
  for (const batch of pairs.readBatches()) {
    checkRowCount(table, x.length + batch.length / 2);
    for (let i = 0; i < batch.length; i += 2) {
      x.push(batch[i]);
      y.push(batch[i + 1]);
    }
  }
  return { values: [x.values, y.values], incompleteRowCount: pairs.skippedCount };
}
