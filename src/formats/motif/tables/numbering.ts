/** Removes the row and column numbers that pandas and R write around an unnamed table. */

import { sum } from '../../../core/information/uncertainty';
import type { TextReader } from '../../../io/text-reader';
import type { Block } from './blocks';
import { transposeRows } from './layout';

/** The totals of one matrix's positions are expected to differ by less than this factor. */
const MAX_TOTAL_RATIO = 4 / 3;

const isNumbering = (values: number[]): boolean =>
  (values[0] === 0 || values[0] === 1) && values.every((value, i) => value === values[0] + i);

function haveEqualTotals(positions: number[][]): boolean {
  const totals = positions.map(sum);
  return Math.max(...totals) <= 1.02 * Math.min(...totals);
}

/**
 * Decides by their totals whether the first of `positions`, if it is 0 to 3 or 1 to 4, numbers the four bases. A first
 * position of 0 to 3 with no `>` header above it is ambiguous even if the totals agree.
 */
function isFirstPositionNumbering(
  [first, ...others]: number[][],
  { hasHeader, rows }: Block,
  reader: TextReader,
): boolean {
  if (first.length !== 4 || !others.length || !isNumbering(first)) return false;
  if (others.some((values) => values.some((value) => value < 0))) return true;
  // The positions of a remaining square table may run the other way.
  if (others.length === 4 && !haveEqualTotals(others) && haveEqualTotals(transposeRows(others))) return true;
  const [total, totals] = [sum(first), others.map(sum)];
  const [minTotal, maxTotal] = [Math.min(...totals), Math.max(...totals)];
  if (total < minTotal / MAX_TOTAL_RATIO || total > maxTotal * MAX_TOTAL_RATIO) return true;
  if (total >= minTotal && total <= maxTotal && (hasHeader || first[0] === 1)) return false;
  return reader.fail(
    `${first.join(', ')} may be counts or number the bases; expected A, C, G and T before the rows or above the columns`,
    rows[0].lineNumber,
  );
}

export function removeNumbering(block: Block, reader: TextReader): Block {
  let { rows, namedColumnCount } = block;
  if (block.columnHeader || rows.length < 2 || rows.some(({ label }) => label !== undefined)) return block;
  const getTable = (): number[][] => rows.map(({ values }) => values);
  const [first, ...others] = getTable();
  const width = others[0].length;
  if (others.some((values) => values.length !== width)) return block;
  const hasNumberedRows = (): boolean => isNumbering(rows.map(({ values }) => values[0]));
  const isHeader = (): boolean => {
    if (!isNumbering(first)) return false;
    if (first.length !== width) return first.length === width - 1 && isNumbering(others.map(([index]) => index));
    if (width !== 4) return others.length === 4 && !(width === 5 && hasNumberedRows());
    // With three more rows, it is the row of A if the columns have equal totals.
    return (
      (others.length !== 3 || !haveEqualTotals(transposeRows(getTable()))) &&
      isFirstPositionNumbering(getTable(), block, reader)
    );
  };
  if (namedColumnCount === undefined && isHeader()) [rows, namedColumnCount] = [rows.slice(1), first.length];
  const hasIndexColumn = (): boolean => {
    if (namedColumnCount !== undefined) return namedColumnCount === width - 1;
    if (first.length !== width || width < 4) return false;
    if (rows.length !== 4) return width === 5 && haveEqualTotals(getTable().map((values) => values.slice(1)));
    // With three more columns, it is the column of A if the rows have equal totals.
    return (
      (width > 4 || !haveEqualTotals(getTable())) && isFirstPositionNumbering(transposeRows(getTable()), block, reader)
    );
  };
  if (hasNumberedRows() && hasIndexColumn())
    rows = rows.map((row) => ({ ...row, cells: row.cells.slice(1), values: row.values.slice(1) }));
  return { ...block, rows };
}
