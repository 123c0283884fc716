import { formatInteger } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import type { LibraryObject } from '../library/records';
import { formatMapColumn, formatPieceColumns, formatReferenceColumns, formatSystemColumns, VERSION } from './columns';

const ROWS_PER_PAGE = 60;
const NAME_WIDTH = 15;
const COLUMN_HEADERS = `
                       genetic  | coordinate                    | piece
                       map      |   config  dir   begin     end |   config  dir   begin     end    length`;

/** Writes the paginated, human-readable table of contents. */
export class Humcat {
  private pageNumber = 0;
  private rowCount: number;

  constructor(
    private readonly sink: Sink,
    date: string,
    bookCount: number,
    parentLines: string[],
  ) {
    writeLines(sink, [
      this.formatPageHeader(date),
      '',
      `parent ${bookCount > 1 ? 'libraries' : 'library'}: `,
      ...parentLines,
      '',
    ]);
    this.rowCount = 2 + parentLines.length;
  }

  add(object: LibraryObject, date: string): void {
    if (++this.rowCount >= ROWS_PER_PAGE) {
      this.sink.write(`\f${this.formatPageHeader(date)}\n`);
      this.rowCount = 0;
    }
    this.sink.write(`${formatRow(object)}\n`);
    if (object.kind === 'chromosome') this.rowCount++;
  }

  private formatPageHeader(date: string): string {
    return `${VERSION} - Catalogue listing of ${date} page ${++this.pageNumber}`;
  }
}

function formatRow(object: LibraryObject): string {
  // As in the original, a name longer than NAME_WIDTH is padded by the excess length.
  const label = `${object.kind} ${object.name}${' '.repeat(Math.abs(NAME_WIDTH - object.name.length) || 1)}`;
  if (object.kind === 'organism') return `${label} ${object.mapUnits} (genetic map units)`;
  const map = formatMapColumn(object.mapBeginning);
  if (object.kind === 'chromosome')
    return ` ${label} ${map} ${formatMapColumn(object.mapEnd)} (genetic map range)${COLUMN_HEADERS}`;
  const length = object.length === undefined ? '' : ` ${formatInteger(object.length, 6)} bp`;
  if (object.kind === 'piece')
    return `  ${label}${map} |${formatSystemColumns(object)} |${formatPieceColumns(object)}${length}`;
  return `  ${label} ${map}${' '.repeat(42)}${formatReferenceColumns(object)}${length}`;
}
