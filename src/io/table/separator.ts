/** Detects the separator of a delimited table. */

import { splitFields } from '../text-reader';
import { hasDecimalComma, isNumeric, type Separator } from './cells';
import { countMatches, countNonEmptyCells, MAX_LEADING_ROW_COUNT, type Row, splitRows } from './rows';

/**
 * What a table's cells contain. It decides whether a character that splits most rows is rejected, because the rows are
 * better read as whitespace-separated, as `0,1 0,2 0,7` is.
 *
 * - `text`: names and sequences. It is never rejected.
 * - `numbers`: numbers, with an optional label. A comma is rejected if it is a decimal mark wherever it occurs.
 * - `mixed`: any columns. It is rejected if splitting on whitespace yields more numbers.
 */
export type CellContent = 'text' | 'numbers' | 'mixed';

type Delimiter = Exclude<Separator, ' '>;

/** A semicolon precedes the comma, because the files that use it have decimal commas. */
const DEFAULT_PRECEDENCE: readonly Delimiter[] = ['\t', ';', ','];
const SPREADSHEET_HINT = /^"?sep=([,;\t])"?$/i;

/**
 * Returns the separator that a leading `sep=` line declares; otherwise the first of `precedence` that splits most data
 * rows, preferring one that splits every row; otherwise whitespace. `lines` excludes comments and empty lines.
 */
export function detectSeparator(
  lines: readonly string[],
  content: CellContent,
  precedence = DEFAULT_PRECEDENCE,
): Separator {
  const declared = SPREADSHEET_HINT.exec(lines[0] ?? '')?.[1];
  if (declared) return declared as Separator;
  // Skip the first lines, which may be titles.
  const bodyLines = lines.slice(Math.min(lines.length >> 1, MAX_LEADING_ROW_COUNT));
  const candidates = precedence.filter((separator) => {
    const rows = splitRows(bodyLines, separator);
    // A spreadsheet writes an empty row as separators alone.
    if (!rows.length) return bodyLines.some((line) => line.includes(separator));
    if (2 * countMatches(rows, (row) => row.length > 1) <= rows.length) return false;
    if (content === 'numbers') return separator !== ',' || !bodyLines.every(hasOnlyDecimalCommas);
    return content === 'text' || isMixedTableSeparator(separator, splitRows(lines, separator)[0], rows, bodyLines);
  });
  const isInEveryRow = (separator: Separator): boolean => splitRows(lines, separator).every((row) => row.length > 1);
  return candidates.find(isInEveryRow) ?? candidates[0] ?? ' ';
}

/** Whether `line` has three or more whitespace-separated fields, and each of its commas is a decimal mark. */
function hasOnlyDecimalCommas(line: string): boolean {
  const fields = splitFields(line);
  return (
    fields.length > 2 && fields.every((field) => !field.includes(',') || hasDecimalComma(field.replaceAll('"', '')))
  );
}

/** `first` is the table's first row, and `rows` are `bodyLines`, both split on `separator`. */
function isMixedTableSeparator(separator: Separator, first: Row, rows: Row[], bodyLines: string[]): boolean {
  const hasUniformWidth = rows.every((row) => row.length === first.length);
  if (hasUniformWidth && !first.flatMap(splitFields).some(isNumeric)) return true;
  const cells = rows.flat();
  const areNumbers = (words: string[]): boolean => words.length > 1 && words.every(isNumeric);
  if (cells.some((cell) => areNumbers(splitFields(cell))) || areNumbers(splitFields(rows[0][0]).slice(0, 2)))
    return false;
  // Tabs used only for alignment yield rows with varying cell counts but equal counts of non-empty cells.
  if (separator === '\t') {
    const hasVariation = (getSize: (row: Row) => number): boolean => new Set(rows.map(getSize)).size > 1;
    if (hasVariation((row) => row.length) && !hasVariation(countNonEmptyCells)) return false;
    if (countMatches(cells, isNumeric) >= 2 * rows.length) return true;
  }
  const whitespaceNumericCount = countMatches(splitRows(bodyLines, ' ').flat(), isNumeric);
  return whitespaceNumericCount < 2 * rows.length || whitespaceNumericCount <= countMatches(cells, isNumeric);
}
