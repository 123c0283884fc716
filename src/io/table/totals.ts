/** Recognizes the `Total` rows that spreadsheets and reports add to a table. */

import { isMissing, isNumeric, parseCellNumber } from './cells';
import type { Row } from './rows';

/** The pairs kernel leaves the rows that may match to `Table`, by the prefixes of these labels. */
const TOTAL_LABEL = /^((grand |sub-?)?totals?|sums?):?$/i;
const LOWER_CASE_BIT = 32;
const LOWER_O = 111;
const MAX_RELATIVE_ROUNDING_ERROR = 0.005;

/** Every label's second letter is `o`, `r` or `u`, so numbers and most names skip the regular expression. */
const isTotalLabel = (cell: string): boolean =>
  (cell.charCodeAt(1) | LOWER_CASE_BIT) >= LOWER_O && TOTAL_LABEL.test(cell);

/** Returns the row's total label, which may follow a row number or an empty cell. */
function findTotalLabel(row: readonly string[]): string | undefined {
  const first = row[0] ?? '';
  const second = row[1] ?? '';
  if (isTotalLabel(first)) return first;
  return isTotalLabel(second) && (!first || isNumeric(first) || /^grand$/i.test(first)) ? second : undefined;
}

/** Whether some cell of `row` is the sum of its column in `rows`. */
function hasColumnSum(row: Row, rows: Row[]): boolean {
  return row.some((cell, column) => {
    const sum = rows.reduce((total, cells) => total + (parseCellNumber(cells[column] ?? '') ?? 0), 0);
    return Math.abs(sum - (parseCellNumber(cell) ?? Number.NaN)) < MAX_RELATIVE_ROUNDING_ERROR * Math.abs(sum);
  });
}

/**
 * Returns the total-row predicate for a table with the sampled rows `body`. A label that recurs without the sum of the
 * rows above it is a category, as in total and nuclear RNA. In a table of text, a total has no text but its label.
 */
export function createTotalTest(body: Row[], isTextTable: boolean): (row: readonly string[]) => boolean {
  const labels = body.map(findTotalLabel);
  const index = labels.findIndex((label, i) => label && labels.includes(label, i + 1));
  const category = index >= 0 && !hasColumnSum(body[index], body.slice(0, index)) ? labels[index] : undefined;
  return (row) => {
    const label = findTotalLabel(row);
    if (label === undefined || label === category) return false;
    return (
      !isTextTable || (row.length > 1 && row.every((cell) => cell === label || isMissing(cell) || isNumeric(cell)))
    );
  };
}
