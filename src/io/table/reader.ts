import { formatCount, quoteText, type Warn } from '../../core/errors';
import { describeFound, splitFields, type TextReader } from '../text-reader';
import { isAmbiguous, isComment, isMissing, parseCellNumber, splitCells } from './cells';
import { detectLayout, findHeaderColumn, type Layout, type LayoutOptions } from './layout';

/** A 1-based column number, or a column name from the header. */
export type ColumnSelector = number | string;

export interface TableOptions extends Pick<LayoutOptions, 'headerNames'> {
  /** Whether to parse as the originals do: whitespace-separated, with no header row, quotes or missing values. */
  isPlain?(detected: Layout): boolean;
}

const MAX_LINES_PER_CELL = 100;
const MAX_ROW_LENGTH = 2 ** 20;

/**
 * A streaming reader for delimited tables. Supports space, tab, comma and semicolon separators, quotes, decimal commas,
 * title rows and a header. Skips empty rows, comments that start with `*` or `#`, and `Total` rows.
 *
 *      const table = new Table(TextReader.of(text));
 *      const depth = table.getColumnIndex('Depth');
 *      for (const row of table) console.log(table.getNumber(row, depth));
 */
export class Table implements Iterable<string[]> {
  readonly layout: Layout;
  readonly isPlain: boolean;
  /** The consecutive comment lines at the start of the file. */
  readonly leadingComments: string[] = [];
  private totalRowCount = 0;

  constructor(
    readonly reader: TextReader,
    { headerNames, isPlain }: TableOptions = {},
  ) {
    const lastComment = this.readPreamble();
    const detected = detectLayout(reader.sample().slice(0, MAX_ROW_LENGTH), { lastComment, headerNames });
    this.isPlain = isPlain?.(detected) ?? false;
    this.layout = this.isPlain
      ? { ...detected, separator: ' ', decimalMark: '.', leadingRowCount: 0, isComment, isTotal: () => false }
      : detected;
    for (let row = 0; row < this.layout.leadingRowCount; row++) this.readCells(isComment);
  }

  get header(): readonly string[] | undefined {
    return this.layout.header;
  }

  /** The maximum number of cells per row. In CSV, an extra comma would shift the following cells. */
  get maxCellCount(): number {
    return this.layout.separator === ',' && this.header ? this.header.length : MAX_ROW_LENGTH;
  }

  /** Returns the 0-based index of the first of `names` in the header, ignoring case and punctuation. */
  findColumn(...names: string[]): number | undefined {
    return findHeaderColumn(this.header ?? [], names);
  }

  /** Returns the 0-based index of a column. Throws if `selector` is a name that is not in the header. */
  getColumnIndex(selector: ColumnSelector): number {
    if (typeof selector === 'number') return selector - 1;
    const names = this.header?.filter(Boolean).slice(0, 20).map(quoteText).join(', ');
    const expected = names ? `one of ${names}` : 'a column number, as no header with a name for each column was found';
    return (
      this.findColumn(selector) ??
      this.reader.fail(`no column is named ${quoteText(selector)}; expected ${expected}`, 0)
    );
  }

  /** Returns the column's header name, or a default such as `column 3`. */
  getColumnName(index: number): string {
    return this.header?.[index] || `column ${index + 1}`;
  }

  /** Returns the next row's cells, or undefined at the end. A subsequent `reader.fail` reports that row's line. */
  readRow(): string[] | undefined {
    for (;;) {
      const row = this.readCells(this.layout.isComment);
      if (!row || !this.skipTotalRow(row)) return row && this.validateRow(row);
    }
  }

  /** Parses a line that the caller has read itself. Returns undefined for a comment, a total or an empty row. */
  parseRow(line: string, readLine: () => string | undefined): string[] | undefined {
    const row = this.layout.isComment(line) ? undefined : this.parseCells(line, readLine);
    return row && !this.skipTotalRow(row) ? this.validateRow(row) : undefined;
  }

  /** Reports the `Total` rows that have been left out so far, if any. */
  reportTotalRows(warn: Warn): void {
    if (this.totalRowCount) warn(`${this.reader.name}: left out ${formatCount(this.totalRowCount, 'row')} of totals`);
  }

  /** Returns undefined for a missing value, such as an empty cell or `NA`. Throws on other non-numeric text. */
  getNumber(row: readonly string[], column: number): number | undefined {
    const { separator, decimalMark } = this.layout;
    // Some programs omit trailing empty cells.
    const cell = row[column] ?? (separator !== ' ' && column < (this.header?.length ?? 0) ? '' : undefined);
    if (cell === undefined) {
      this.reader.fail(`found ${formatCount(row.length, 'column')}; expected a number in column ${column + 1}`);
    }
    const value = parseCellNumber(cell);
    if (value === undefined && !this.isPlain && isMissing(cell)) return undefined;
    if (value === undefined) this.reader.fail(`${describeFound(cell)}; expected a number in column ${column + 1}`);
    if (!cell.includes(decimalMark) && isAmbiguous(cell)) {
      this.reader.fail(
        `${quoteText(cell)} may be a fraction or thousands; expected "${decimalMark}" only, before decimals`,
      );
    }
    return value;
  }

  *[Symbol.iterator](): Iterator<string[]> {
    for (let row = this.readRow(); row; row = this.readRow()) yield row;
  }

  /** Skips the leading comments and blank lines, and returns the last comment. */
  private readPreamble(): string | undefined {
    let lastComment: string | undefined;
    for (let line = this.reader.peekLine(); line !== undefined; line = this.reader.peekLine()) {
      if (isComment(line)) lastComment = line;
      else if (line.trim()) break;
      if (isComment(line) && this.leadingComments.length === this.reader.lineNumber) this.leadingComments.push(line);
      this.reader.nextLine();
    }
    return lastComment;
  }

  private skipTotalRow(row: readonly string[]): boolean {
    const isTotal = this.layout.isTotal(row);
    if (isTotal) this.totalRowCount++;
    return isTotal;
  }

  private readCells(isSkipped: (line: string) => boolean): string[] | undefined {
    for (let line = this.reader.nextLine(); line !== undefined; line = this.reader.nextLine()) {
      const row = !isSkipped(line) && this.parseCells(line, () => this.reader.nextLine());
      if (row) return row;
    }
    return undefined;
  }

  private parseCells(line: string, readLine: () => string | undefined): string[] | undefined {
    const start = this.reader.lineNumber;
    for (let text = line; ;) {
      if (text.length > MAX_ROW_LENGTH) this.reader.fail('the row is over 1 MiB, which is the limit', start);
      const row = this.isPlain ? splitFields(text) : splitCells(text, this.layout.separator);
      if (row) return row.some(Boolean) ? row : undefined;
      const continuation = this.reader.lineNumber - start < MAX_LINES_PER_CELL ? readLine() : undefined;
      text += ` ${continuation ?? this.reader.fail('a quoted cell does not end; expected a closing "', start)}`;
    }
  }

  private validateRow(row: string[]): string[] {
    if (row.findLastIndex(Boolean) < this.maxCellCount) return row;
    return this.reader.fail(
      `found ${row.length} cells; expected ${this.maxCellCount} as in the header, so quote any comma`,
    );
  }
}
