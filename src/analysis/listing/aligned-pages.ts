/** Paginates `list` and `clist`, which have the same rows but different headers and page breaks. */

import type { ListingLine } from '../../core/listing/aligned-line';
import type { AlignedListing, RowSettings } from '../../formats/delila/book/aligned-listing';
import { type Box, POINTS_PER_CM } from '../../graphics/geometry';
import { computePageCapacity, type ListingStyle } from '../../graphics/listing/listing';
import { convertMarginsToPoints, type Margins } from '../../graphics/margins';

export interface PageOptions extends Omit<RowSettings, 'isClassic'>, Pick<ListingStyle, 'fontSize' | 'placement'> {
  heading: 'full' | 'ruler' | 'none';
  paging: boolean;
  orientation?: 'portrait' | 'landscape';
  margins: Margins;
}

const PAGE: Box = { left: 7.10999, bottom: 7.01995, right: 588, top: 784.98 };
const MODE_NAMES = { inst: 'delila instructions', book: 'book coordinates', first: 'first base' };
const CLIST_HEADER_LINE_COUNT = 5;

const computePageLength = ({ fontSize }: PageOptions): number => Math.floor((PAGE.top - PAGE.bottom) / fontSize);

/**
 * Returns the number of clist lines that fit on the paper. The original's pages are longer, so their last rows are
 * clipped.
 */
function countPrintableLines(options: PageOptions): number {
  return computePageCapacity({ ...options, landscape: options.orientation === 'landscape' }, PAGE);
}

function formatHeaderParts({
  book: { titleLine, reportedExtent: extent },
  range: { from, to },
}: AlignedListing): Record<'title' | 'book' | 'ranges', string[]> {
  const dates = /^[^,]*,[^,]*,/.exec(titleLine)?.[0] ?? titleLine;
  const book = [dates, ` ${titleLine.slice(dates.length)}`];
  return {
    title: ['alist 6.64, aligned listing of book:', ...book],
    book,
    ranges: [`The book is from:       ${extent.from} to ${extent.to}`, `This alignment is from: ${from} to ${to}`],
  };
}

/** The offsets are the line counts before the ruler on the first page and on subsequent pages. */
interface PaginationRules {
  firstPageOffset: number;
  nextPageOffset: number;
  /** A page ends when its line count reaches this value. */
  maxLineCount: number;
  /** Whether a full last page is followed by a page without rows, as in the original. */
  mayEndEmpty: boolean;
}

function* paginateRows(
  table: AlignedListing,
  header: string[],
  rules: PaginationRules,
  options: PageOptions,
): Generator<ListingLine> {
  for (const text of header) yield { text, role: 'header' };
  const ruler = options.heading === 'none' ? [] : table.formatRuler();
  yield* ruler;
  let lineCount = rules.firstPageOffset + ruler.length;
  let page = 1;
  let rowCount = 0;
  for (const site of table.book.sites) {
    yield table.formatRow(site, rowCount++);
    if (++lineCount < rules.maxLineCount || !options.paging) continue;
    if (rowCount === table.book.count && !rules.mayEndEmpty) return;
    const nextRuler = table.formatRuler(site.piece);
    yield { text: `page ${++page}`, role: 'new page' };
    yield* nextRuler;
    lineCount = rules.nextPageOffset + nextRuler.length;
  }
}

export function generateListLines(table: AlignedListing, options: PageOptions): Iterable<ListingLine> {
  const { title, book, ranges } = formatHeaderParts(table);
  const names = options.place === 'piece' ? ['piece names from:', ...book] : [];
  const hasHeader = options.heading === 'full';
  const header = hasHeader
    ? [...title, ...names, `The alignment is by ${MODE_NAMES[table.book.mode]}`, ...ranges, '']
    : [];
  const firstPageOffset = hasHeader ? (names.length ? 10 : 8) : 0;
  return paginateRows(
    table,
    header,
    { firstPageOffset, nextPageOffset: 2, maxLineCount: computePageLength(options) + 1, mayEndEmpty: true },
    options,
  );
}

/** `isClassic` selects the original's page length, even if it exceeds the paper. */
export function generateClistLines(
  table: AlignedListing,
  options: PageOptions,
  isClassic: boolean,
): Iterable<ListingLine> {
  const { title, ranges } = formatHeaderParts(table);
  const header = options.heading === 'full' ? [...title, ...ranges] : [];
  const maxLineCount = isClassic ? computePageLength(options) : countPrintableLines(options);
  return paginateRows(
    table,
    header,
    { firstPageOffset: header.length, nextPageOffset: 1, maxLineCount, mayEndEmpty: isClassic },
    options,
  );
}

/** Reproduces the original's bounding box estimate, which ignores `placement.scale`. */
export function estimateClistBounds(table: AlignedListing, options: PageOptions): Box {
  const { margins, fontSize, heading, placement } = options;
  if (margins === 'page') return PAGE;
  const { left, right, low, high } = convertMarginsToPoints(margins);
  const valueWidth = Math.max(options.valueFormat.width, table.notes.valueTitle.length);
  const width = 0.6 * fontSize * (table.getIndent() + table.range.to - table.range.from + 4 + valueWidth);
  const headerLineCount =
    (heading === 'full' ? CLIST_HEADER_LINE_COUNT : 0) + (heading === 'none' ? 0 : table.formatRuler().length);
  const unusedHeight = fontSize * Math.max(0, computePageLength(options) - headerLineCount - table.book.count);
  const [x, y] = [placement.x * POINTS_PER_CM, placement.y * POINTS_PER_CM];
  const [start, end] = [PAGE.left - left, PAGE.left + width + right];
  return options.orientation === 'landscape'
    ? { left: x + PAGE.bottom - high, bottom: y + start, right: x + PAGE.top + low - unusedHeight, top: y + end }
    : { left: x + start, bottom: y + PAGE.bottom - low + unusedHeight, right: x + end, top: y + PAGE.top + high };
}
