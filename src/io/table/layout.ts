/** Detects a table's separator, decimal mark, header, comments and totals from its first lines. */

import { hasDecimalComma, isAmbiguous, isComment, isMissing, isNumeric, type Separator } from './cells';
import { createCommentTest, startsWithMarkedName } from './comments';
import { countMatches, countNonEmptyCells, MAX_LEADING_ROW_COUNT, type Row, splitRows } from './rows';
import { detectSeparator } from './separator';
import { createTotalTest } from './totals';

export interface Layout {
  separator: Separator;
  decimalMark: '.' | ',';
  /** The names of the columns, from a header row or else from the last comment line above the data. */
  header?: string[];
  /** The 0-based indexes of the columns that are mostly numeric. */
  numericColumns: number[];
  /** The number of title and header rows, excluding comments and empty rows. */
  leadingRowCount: number;
  /** Whether a line below the leading rows is a comment. */
  isComment(line: string): boolean;
  /** Whether a row below the leading rows is a total, and so no observation. */
  isTotal(row: readonly string[]): boolean;
}

export interface LayoutOptions {
  /** The last comment above the table, which may name the columns. */
  lastComment?: string;
  /** Column names that identify the header row. Needed only if the table may have no numeric column. */
  headerNames?: readonly string[];
  /** For a table of text, where numbers cannot locate the header: counts the title and header rows among `rows`. */
  countTextHeaderRows?(rows: Row[]): number;
  /** The separators to try, in order of precedence. */
  separators?: readonly Exclude<Separator, ' '>[];
}

const SAMPLED_LINE_COUNT = 500;
const isTextTotal = createTotalTest([], true);
const QUOTED_CELL = /(?<=^|[,;\t])"[^"]*(?:""[^"]*)*"(?=[,;\t]|$)/gm;

/** Normalizes a name for matching that ignores case, whitespace and punctuation. */
export const normalizeColumnName = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export function detectLayout(sample: string, options: LayoutOptions = {}): Layout {
  const { lastComment = '', headerNames = [], countTextHeaderRows, separators } = options;
  const joinedSample = sample.replace(QUOTED_CELL, (cell) => cell.replaceAll('\n', ' '));
  const lines = joinedSample
    .split('\n')
    .filter((line) => line.trim() && (!isComment(line) || startsWithMarkedName(line)));
  const selectLines = (isSkipped: (line: string) => boolean): string[] =>
    lines
      .values()
      .filter((line) => !isSkipped(line))
      .take(SAMPLED_LINE_COUNT)
      .toArray();
  const unmarkedLines = selectLines(isComment);
  const separator = countTextHeaderRows
    ? // A trailing tab is padding and not a separator.
      detectSeparator(
        unmarkedLines.map((line) => line.trimEnd()),
        'text',
        separators,
      )
    : detectSeparator(unmarkedLines, 'mixed', separators);
  const analyzeLines = (selected: string[]) => {
    const rows = splitRows(selected, separator);
    const numericColumns = findNumericColumns(rows);
    const leadingRowCount = !rows.length
      ? 0
      : (countTextHeaderRows?.(rows.filter((row, index) => !index || !isTextTotal(row))) ??
        countLeadingRows(rows, numericColumns, headerNames));
    const body = rows.slice(leadingRowCount);
    return { numericColumns, leadingRowCount, body, header: toHeader(rows[leadingRowCount - 1], body[0], separator) };
  };
  // If every data row is marked, only the header is left, and it is recognized only together with those rows.
  const unmarked =
    unmarkedLines.length === 1 && lines.at(-1) !== unmarkedLines[0]
      ? { header: splitRows(unmarkedLines, separator)[0], body: [] }
      : analyzeLines(unmarkedLines);
  let isBodyComment = isComment;
  if (unmarked.header && (unmarked.body.length || !unmarked.header.some(isNumeric))) {
    isBodyComment = createCommentTest(unmarked.header, unmarked.body, separator);
    lines.splice(0, lines.indexOf(unmarkedLines[0]));
  }
  const rowLines = selectLines(isBodyComment);
  const { numericColumns, leadingRowCount, body, header } =
    'leadingRowCount' in unmarked && rowLines.every((line) => !isComment(line)) ? unmarked : analyzeLines(rowLines);
  const comment = lastComment.replace(/^[*#]+ */, '');
  return {
    separator,
    decimalMark: findDecimalMark(body, separator),
    header:
      header ?? splitRows([comment], separator).find((row) => row.length === body[0]?.length && !row.some(isNumeric)),
    numericColumns,
    leadingRowCount,
    isComment: leadingRowCount ? isBodyComment : isComment,
    isTotal: createTotalTest(body, countTextHeaderRows !== undefined),
  };
}

/** Returns the 0-based index of the first of `names` in `header`, ignoring case and punctuation. */
export function findHeaderColumn(header: readonly string[], names: readonly string[]): number | undefined {
  const keys = header.map(normalizeColumnName);
  const findIndex = (name: string): number =>
    header.includes(name) || !normalizeColumnName(name)
      ? header.indexOf(name)
      : keys.indexOf(normalizeColumnName(name));
  return names.map(findIndex).find((index) => index >= 0);
}

function findNumericColumns(rows: Row[]): number[] {
  const firstWithNumber = rows.findIndex((row) => row.some(isNumeric));
  const votes: number[] = [];
  for (const row of rows.slice(Math.max(firstWithNumber, Math.min(rows.length >> 1, MAX_LEADING_ROW_COUNT)))) {
    row.forEach((cell, column) => {
      if (!isMissing(cell)) votes[column] = (votes[column] ?? 0) + (isNumeric(cell) ? 1 : -1);
    });
  }
  const hasNumber = (column: number): boolean => rows.slice(1).some((row) => isNumeric(row[column] ?? ''));
  const columns = Array.from(rows.at(-1) ?? [], (_, column) => column);
  return [...new Set([...columns, ...votes.keys()])].filter((c) => (c in votes ? votes[c] >= 0 : hasNumber(c)));
}

/** Counts the rows up to the last text row that precedes the first numeric data row. */
function countLeadingRows(rows: Row[], numericColumns: number[], headerNames: readonly string[]): number {
  const top = rows.slice(0, MAX_LEADING_ROW_COUNT);
  const known = new Set(headerNames.map(normalizeColumnName));
  const headerIndex = top.findIndex((row) => countMatches(row, (cell) => known.has(normalizeColumnName(cell))) >= 2);
  if (headerIndex >= 0) return headerIndex + 1;
  if (hasNumberedHeader(rows, numericColumns)) return 1;
  const getValueCells = (row: Row): Row =>
    numericColumns.map((column) => row[column] ?? '').filter((c) => !isMissing(c));
  const firstData = top.findIndex((row) => getValueCells(row).length > 0 && getValueCells(row).every(isNumeric));
  const isTextRow = (row: Row): boolean =>
    !getValueCells(row).some(isNumeric) && (countNonEmptyCells(row) === 1 ? row : getValueCells(row)).some(isWord);
  const candidates = top.slice(0, Math.max(firstData, 0));
  // Below a header, a name followed by empty cells is a row with missing values and not a title.
  const isLabelOnly = (row: Row): boolean =>
    row.length > 1 && !numericColumns.includes(0) && !countNonEmptyCells(row.slice(1));
  const lastHeaderIndex = candidates.findLastIndex((row) => isTextRow(row) && !isLabelOnly(row));
  const isComplete = candidates[lastHeaderIndex]?.length === top[firstData]?.length;
  return (lastHeaderIndex >= 0 && isComplete ? lastHeaderIndex : candidates.findLastIndex(isTextRow)) + 1;
}

const LABEL_HEADER = /^((gene|sample|clone|strain|site|row)[ _]?)?(id|name)?$/i;

/** Whether the first row names columns by numbers, as pandas' `,0,1` and a spreadsheet's `dose,10,20` do. */
function hasNumberedHeader([first, ...body]: Row[], numericColumns: number[]): boolean {
  if (!body.length || body[0].length !== first.length) return false;
  const [corner, ...names] = first;
  const areIndexes = (cells: Row): boolean => cells.every((cell, index) => cell === `${index}`);
  if (areIndexes(first)) {
    // The row could also be data, unless the cells below it are written differently.
    const matchesColumn = (column: number, pattern: RegExp): boolean => body.every((row) => pattern.test(row[column]));
    const hasFractions = first.every((_, column) => matchesColumn(column, /\./));
    return (
      first.some((_, column) => !numericColumns.includes(column) && matchesColumn(column, /\p{L}/u)) ||
      (hasFractions && (first.length > 2 || body.flat().some((cell) => cell.endsWith('.0'))))
    );
  }
  if (!names.length || !names.every(isNumeric) || body.some((row) => !row[0] || row[0] === corner)) return false;
  if (numericColumns.includes(0))
    return corner ? names.length > 1 && isWord(corner) && body.every((row) => isNumeric(row[0])) : areIndexes(names);
  return LABEL_HEADER.test(corner);
}

const isWord = (cell: string): boolean => /\p{L}/u.test(cell) && !isMissing(cell);

/** Returns undefined for a title row. R omits the header cell of its row-name column. */
function toHeader(row: Row | undefined, data: Row | undefined, separator: Separator): Row | undefined {
  if (!row || !data) return row;
  if (data.length > 1 && !countNonEmptyCells(row.slice(1))) return undefined;
  if (row.length === data.length - 1 && (separator === ' ' || separator === '\t')) return ['', ...row];
  return separator !== ' ' || row.length === data.length ? row : undefined;
}

function findDecimalMark(body: Row[], separator: Separator): '.' | ',' {
  const numbers = body.flat().filter(isNumeric);
  const commas = numbers.filter(hasDecimalComma);
  const hasUnambiguousPoint = numbers.some((cell) => cell.includes('.') && !isAmbiguous(cell));
  return !hasUnambiguousPoint && commas.some((cell) => separator === ';' || !isAmbiguous(cell)) ? ',' : '.';
}
