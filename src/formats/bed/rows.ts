import { InputError } from '../../core/errors';
import { parseStrandSign, type Strand } from '../../core/interval/strand';
import { isMissing, parseCellNumber } from '../../io/table/cells';
import type { Table } from '../../io/table/reader';
import { describeFound } from '../../io/text-reader';
import type { Columns } from './columns';
import type { ListedRegion, NumberedRow, RegionOptions } from './record';
import { parseStrandCell } from './strands';

const ZERO_CHAR_CODE = 48;
const isName = (cell: string): boolean => cell.length > 1 || !'.+-'.includes(cell);

const getCell = ({ cells }: NumberedRow, column: number | undefined): string =>
  column === undefined ? '' : (cells[column] ?? '');

/** Fast path for a cell of decimal digits only; three times faster than the general number parser. */
function parseDigits(cell: string): number | undefined {
  let value = 0;
  for (let i = 0; i < cell.length; i++) {
    const digit = cell.charCodeAt(i) - ZERO_CHAR_CODE;
    if (digit < 0 || digit > 9) return undefined;
    value = 10 * value + digit;
  }
  return cell && value <= Number.MAX_SAFE_INTEGER ? value : undefined;
}

/** Converts table rows to regions, given the column roles and the coordinate origin. */
export class RowParser {
  /** MACS 1 writes the summit as a 1-based offset from the peak's start. */
  private readonly isSummitRelative: boolean;

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly countsFrom: 0 | 1,
    private readonly options: RegionOptions,
  ) {
    this.isSummitRelative = ['summit', 'tags', 'fold_enrichment'].every((name) => table.findColumn(name) !== undefined);
  }

  tryParseRegion(row: NumberedRow): ListedRegion | undefined {
    try {
      return this.parseRegion(row);
    } catch (error) {
      if (!(error instanceof InputError && this.options.skip)) throw error;
      this.options.skip(error.message);
      return undefined;
    }
  }

  private parseRegion(row: NumberedRow): ListedRegion {
    const { columns } = this;
    const strand = this.parseStrand(row);
    const position = columns.position === undefined ? undefined : this.parseCoordinate(row, columns.position);
    const [start, end] = this.parseInterval(row, strand, position);
    const name = getCell(row, columns.name);
    const score = getCell(row, columns.score);
    return {
      sequence: getCell(row, columns.sequence),
      name: isName(name) ? name : '',
      start,
      end,
      strand,
      score: parseDigits(score) ?? parseCellNumber(score),
      summit: this.parseSummit(row, start),
      position,
      lineNumber: row.lineNumber,
    };
  }

  private parseInterval(
    row: NumberedRow,
    strand: Strand | undefined,
    position: number | undefined,
  ): [start: number, end: number] {
    const { columns, countsFrom } = this;
    if (position !== undefined) {
      const [from, to] = [columns.start, columns.end].map(
        (column) => parseCellNumber(getCell(row, column)) ?? position,
      );
      return [Math.min(from + 1 - countsFrom, to), Math.max(from, to)];
    }
    const start = this.parseCoordinate(row, columns.start as number);
    const end = columns.end === undefined ? start : this.parseIntegerCell(row, columns.end);
    if (start <= end) return [start, end];
    // Some 1-based tables list the 5' end first, so start > end on the minus strand.
    if (countsFrom === 1 && strand === -1) return [end, start];
    const expected = countsFrom ? 'the start first, or a reverse strand' : 'a start below the end, as in BED';
    return this.fail(row, `the interval ${start + countsFrom - 1} to ${end} holds no base; expected ${expected}`);
  }

  private parseStrand(row: NumberedRow): Strand | undefined {
    const { columns } = this;
    const cell = getCell(row, columns.strand);
    // BED lines may differ in column count, and a short line often ends with its strand.
    if (!cell && columns.dialect === 'BED') return row.cells.slice(3).map(parseStrandSign).find(Boolean);
    if (!cell && (columns.strand === undefined || columns.position === undefined)) return undefined;
    return parseStrandSign(
      parseStrandCell(cell, columns.dialect === 'HOMER') ??
        this.fail(row, `${describeFound(cell)}; expected a strand: forward, reverse, + or -`),
    );
  }

  private parseSummit(row: NumberedRow, start: number): number | undefined {
    const { summit, summitOffset } = this.columns;
    if (summit !== undefined && !isMissing(getCell(row, summit)))
      return this.parseCoordinate(row, summit) + (this.isSummitRelative ? start - 1 : 0);
    if (summitOffset === undefined) return undefined;
    // narrowPeak uses -1 for no summit. A `peak` header is trusted only together with a `signalValue` column.
    const offset = getCell(row, summitOffset);
    return /^\d+$/.test(offset) &&
      (this.columns.dialect === 'BED' || this.table.findColumn('signalValue') !== undefined)
      ? start + Number(offset)
      : undefined;
  }

  /** Returns the cell's value as a 1-based coordinate. */
  private parseCoordinate(row: NumberedRow, column: number): number {
    return this.parseIntegerCell(row, column) + 1 - this.countsFrom;
  }

  private parseIntegerCell(row: NumberedRow, column: number): number {
    const cell = getCell(row, column);
    const digitsValue = parseDigits(cell);
    if (digitsValue !== undefined) return digitsValue;
    // Coordinates are integers, so commas before groups of three digits are thousands separators. `12.000` is ambiguous
    // and is rejected.
    const value = /^\d{1,3}(,\d{3})+$/.test(cell) ? Number(cell.replaceAll(',', '')) : parseCellNumber(cell);
    if (value !== undefined && Number.isSafeInteger(value) && !/\.\d{3}$/.test(cell)) return value;
    return this.fail(row, `${describeFound(cell)}; expected an integer in column ${column + 1}`);
  }

  private fail(row: NumberedRow, message: string): never {
    return this.table.reader.fail(message, row.lineNumber);
  }
}
