/** Distinguishes comments from rows whose name starts with a comment mark, such as `#1` or `*2`. */

import { isComment, isMissing, isNumeric, type Separator, splitCells } from './cells';
import { countMatches, countNonEmptyCells, type Row } from './rows';

const MARKED_NAME = /^(#|\*{1,2})[^\s#*]/;
const NUMBERED_NAME = /^[#*]\d/;
/** Cell types from the most to the least specific. */
const CELL_TYPES = [
  isNumeric,
  (cell: string): boolean => /^[A-Z*.-]+$/.test(cell),
  (cell: string): boolean => !/\s/.test(cell),
];

/** Whether `line` starts with a comment mark that is attached to a word, as a row's name may. */
export const startsWithMarkedName = (line: string): boolean => MARKED_NAME.test(line);

/**
 * Returns the comment predicate for the lines below a `header` row. A marked line is a row if it has the table's width
 * and cell types, unless it repeats the header or is a commented-out row. `body` holds the sampled unmarked rows.
 */
export function createCommentTest(header: Row, body: Row[], separator: Separator): (line: string) => boolean {
  const columns = header.map((_, column) => body.map((row) => row[column] ?? '').filter((cell) => !isMissing(cell)));
  const types = columns.map((cells) =>
    CELL_TYPES.find((hasType) => countMatches(cells, hasType) > (hasType === isNumeric ? 0.5 : 0.99) * cells.length),
  );
  const names = new Set([header[0], ...columns[0]]);
  const minWidth = Math.max(2, Math.min(header.length, ...body.map((row) => row.length)));
  const isRow = (cells: Row): boolean => {
    if (cells.length < minWidth || cells.length > header.length) return false;
    const name = cells[0].slice(1);
    if (types[0] === isNumeric || (names.has(name) && !isNumeric(name))) return false;
    if (NUMBERED_NAME.test(cells[0]) && separator !== ' ') return true;
    const fitsColumns = cells.every((cell, column) => !column || isMissing(cell) || (types[column]?.(cell) ?? true));
    // Any sentence splits on whitespace, so lowercase words alone prove nothing.
    const isSentence = separator === ' ' && cells.every((cell) => /^[#*]?\p{L}\p{Ll}*\p{P}?$/u.test(cell));
    return fitsColumns && !isSentence && countNonEmptyCells(cells) > 1;
  };
  return (line) => isComment(line) && !(startsWithMarkedName(line) && isRow(splitCells(line, separator) ?? []));
}
