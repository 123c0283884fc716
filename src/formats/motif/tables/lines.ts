/** Classifies and parses one line of a motif table. */

import { areFrequencies } from '../../../core/motif/count-matrix';
import { ALPHABETS } from '../../../core/sequence/alphabet';
import { parseCellNumber, splitCells, startsWithErrorValue } from '../../../io/table/cells';
import { detectSeparator } from '../../../io/table/separator';

export interface Row {
  kind: 'row';
  /** The non-numeric first cell: a letter or a position name. */
  label?: string;
  cells: string[];
  values: number[];
  hasNote: boolean;
}

/** A column header line, such as `Pos A C G T`. */
export interface ColumnHeader {
  kind: 'heading';
  letters: string;
  /** Number of non-letter columns before and after the letter columns. */
  before: number;
  after: number;
}

/** `columnNames` are R's defaults. `gap` is an empty line or a comment, `header` starts with `>`, and `broken` mixes numeric and invalid cells. */
export type Line =
  Row | ColumnHeader | { kind: 'columnNames'; count: number } | { kind: 'gap' | 'header' | 'text' | 'broken' };

const ALPHABET_LETTERS = new Set(
  ['ACGT', 'ACGU', ALPHABETS.protein.letters].map((letters) => [...letters].sort().join('')),
);

/** Detects the separator per line, because a file may have several tables. Tabs only align cells. */
function splitMatrixLine(line: string): string[] {
  const text = line
    .replace(/^\s*\[(\d+),\]/, '$1 ')
    .replace(/\[,(\d+)\]/g, 'V$1')
    .replace(/[[\]|]|(?<=^\s*[a-z]):/gi, ' ')
    .trim();
  const words = text.split(/\s+/);
  if (!/[,;"“]/.test(text)) return words;
  const separator = detectSeparator([text.replaceAll('\t', ' ')], 'numbers');
  const cells = splitCells(text, separator) ?? words;
  return cells.slice(cells.findIndex(Boolean), cells.findLastIndex(Boolean) + 1);
}

function parseColumnHeader(cells: string[]): ColumnHeader | undefined {
  const isLetter = (cell: string): boolean => /^[a-z]$/i.test(cell);
  const before = cells.findIndex(isLetter);
  for (const size of before < 0 || before > 2 ? [] : [ALPHABETS.protein.letters.length, 4]) {
    const letters = cells
      .slice(before, before + size)
      .join('')
      .toUpperCase();
    if (ALPHABET_LETTERS.has([...letters].sort().join('')) && cells.length >= before + size)
      return { kind: 'heading', letters, before, after: cells.length - before - size };
  }
  return undefined;
}

export const isLetterRow = (line: Line): boolean => line.kind === 'row' && /^[a-z]$/i.test(line.label ?? '');

/** Whether `line` can be a position in ENCODE's format: an IUPAC consensus letter and the frequencies of four bases. */
export const isConsensusRow = (line: Line): boolean =>
  line.kind === 'row' &&
  line.values.length === 4 &&
  /^[acgturykmswbdhvn]$/i.test(line.label ?? '') &&
  areFrequencies([line.values]);

export function parseLine(line: string): Line {
  if (/^\s*"?>/.test(line)) return { kind: 'header' };
  if (startsWithErrorValue(line)) return { kind: 'broken' };
  if (/^\s*#/.test(line)) return parseColumnHeader(splitMatrixLine(line.replace(/#+/, ''))) ?? { kind: 'gap' };
  // In a tab-separated line, `1 200` is one number with a thousands separator; reject it instead of splitting it.
  if (/\t\d{1,3}( \d{3})+(\t|$)/.test(line) && /\t.*\t/.test(line)) return { kind: 'broken' };
  const cells = splitMatrixLine(line);
  if (!cells.some(Boolean)) return { kind: 'gap' };
  // R prints a wide matrix in parts, and the names of any but the first part start above 1.
  if (cells.every((cell) => /^[VX]\d+$/.test(cell)) && (cells.length > 1 || /\[,/.test(line)))
    return /^[VX][01]$/.test(cells[0]) ? { kind: 'columnNames', count: cells.length } : { kind: 'broken' };
  const numbers = cells.map(parseCellNumber);
  const start = numbers[0] === undefined ? 1 : 0;
  // A position row may end with its consensus letter or a note.
  const hasNote = cells.length > 4 && /^[a-z][a-z ]*$/i.test(cells[cells.length - 1]) && !/^[a-z]$/i.test(cells[0]);
  const end = hasNote ? -1 : undefined;
  const values = numbers.slice(start, end);
  const label = start ? cells[0] : undefined;
  const isTitle = label !== undefined && label.length > 1 && values.length < 3;
  if (values.length && !isTitle && values.every((value) => value !== undefined))
    return { kind: 'row', label, cells: cells.slice(start, end), values, hasNote };
  const numberCount = numbers.filter((value) => value !== undefined).length;
  const isMalformed = numberCount > 2 || (numberCount > 0 && /^[acgtu]$/i.test(cells[0]));
  return parseColumnHeader(cells) ?? { kind: isMalformed ? 'broken' : 'text' };
}
