/** The sampled rows from which a table's separator and header are detected. */

import { type Separator, splitCells } from './cells';

export type Row = string[];

/** The maximum number of title and header rows. */
export const MAX_LEADING_ROW_COUNT = 30;

export const countMatches = <T>(items: T[], predicate: (item: T) => boolean): number => items.filter(predicate).length;

export const countNonEmptyCells = (row: Row): number => countMatches(row, Boolean);

/** Splits each of `lines` into cells, and omits the rows in which every cell is empty. */
export const splitRows = (lines: readonly string[], separator: Separator): Row[] =>
  lines.map((line) => splitCells(line, separator) ?? line.split(separator)).filter(countNonEmptyCells);
