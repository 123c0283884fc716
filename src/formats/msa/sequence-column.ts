/** Detects the sequence column and the header rows from the first rows of a table. */

import { quoteText } from '../../core/errors';
import { GAPS, guessTextAlphabet } from '../../core/sequence/alphabet';

export interface TableOptions {
  /** Header or 1-based number of the sequence column; detected from the content by default. */
  sequenceColumn?: string;
  /** Symbols of a custom alphabet. */
  symbols?: string;
  /** Returns whether the character with code `code` is valid in a sequence. */
  hasCharacter(code: number): boolean;
}

export interface SequenceColumn {
  /** 0-based column index. */
  column: number;
  /** Number of rows before the first sequence. */
  headerRowCount: number;
  /** Whether the table has a single column. */
  isOnlyColumn: boolean;
}

/** Common headers of a sequence column, which would otherwise be valid peptide sequences. */
const SEQUENCE_HEADER =
  /seq|k-?mer|^(peptide|site|motif|oligo|window|epitope|barcode|spacer|guide|read|aptamer|cdr3)s?$/i;
const MAX_HEADER_ROWS = 5;
/** In a multi-column table, shorter cells are assumed to be alleles, strands or class labels. */
const MIN_SEQUENCE_LENGTH = 3;

const isNucleic = (text: string): boolean => /[ACGTU]/i.test(text) && guessTextAlphabet(text).name !== 'protein';
const computeLowercaseFraction = (text: string): number =>
  text.replace(/[^a-z]/g, '').length / (text.replace(/[^a-z]/gi, '').length || 1);

/**
 * Returns whether `cell` is a known header. An uppercase cell must match a stricter list, because it could be a
 * peptide.
 */
export function isSequenceHeader(cell: string): boolean {
  return computeLowercaseFraction(cell) > 0.5
    ? SEQUENCE_HEADER.test(cell)
    : /^(SEQ|(SEQUENCE|PEPTIDE|K-?MER)S?|CDR3|[DR]NA)$/.test(cell);
}

const isSequence = (cell: string, { hasCharacter }: TableOptions): boolean =>
  [...cell].every((character) => hasCharacter(character.charCodeAt(0)));
const hasOnlyCustomSymbols = (text: string, { symbols = '' }: TableOptions): boolean =>
  [...text].every((character) => `${symbols.toUpperCase()}${GAPS}`.includes(character.toUpperCase()));

/**
 * Returns the number of leading cells whose case or alphabet differs from the rest. A different length alone does not
 * make a header.
 */
function countHeaderRows(cells: readonly string[], options: TableOptions): number {
  const body = cells.slice(Math.min(MAX_HEADER_ROWS, Math.floor(cells.length / 2))).join('');
  const [areBases, isUppercase] = [isNucleic(body), computeLowercaseFraction(body) < 0.5];
  const differsFromBody = (cell: string): boolean => {
    const nonBaseCount = cell.replace(/[^a-z]|[ACGTUNX]/gi, '').length;
    // R and pandas give unnamed columns headers such as x, V1 and 0.
    if (/^(x|V?\d)$/.test(cell) && cell.length < cells[cells.length - 1].length) return true;
    if (isUppercase && computeLowercaseFraction(cell) > 0.6) return !areBases || nonBaseCount > 0;
    if (areBases) return /[EFIJLOPQZ\W\d]/i.test(cell) && nonBaseCount > cell.length / 3;
    return isUppercase
      ? !isSequence(cell, options) && cell.length !== cells[cells.length - 1].length
      : cell.includes(' ');
  };
  const isHeader = (cell: string): boolean =>
    !cell || isSequenceHeader(cell) || (differsFromBody(cell) && !hasOnlyCustomSymbols(cell, options));
  const count = cells.findIndex((cell) => !isHeader(cell));
  if (count < 0) return Number(isSequenceHeader(cells[0]));
  return count <= MAX_HEADER_ROWS ? count : 0;
}

/** Returns whether most `cells` are valid sequences and the column is not natural-language text. */
function mayHoldSequences(cells: readonly string[], options: TableOptions): boolean {
  const headerRowCount = countHeaderRows(cells, options);
  const body = cells.slice(headerRowCount).filter(Boolean);
  const sequenceCells = body.filter(
    (cell) => cell.length >= MIN_SEQUENCE_LENGTH && isSequence(cell, options) && /\w/.test(cell),
  );
  const all = body.join('');
  const areNames = body.every((cell) => /^[A-Z][a-z]+$/.test(cell));
  const isWords =
    (areNames || (computeLowercaseFraction(all) > 0.5 && !isNucleic(all))) && !hasOnlyCustomSymbols(all, options);
  return 2 * sequenceCells.length > body.length && (!isWords || SEQUENCE_HEADER.test(cells[headerRowCount - 1] ?? ''));
}

/**
 * Narrows `candidates` by four criteria in order: a known header; the longest cells, all bases; equal cell lengths;
 * cells longer than the names in a two-column table. A criterion that no candidate meets is skipped.
 */
function selectBestColumns(candidates: number[], columns: readonly string[][], headerRowCount: number): number[] {
  const getBodyCells = (column: number): string[] => columns[column].slice(headerRowCount).filter(Boolean);
  const getCellLength = (column: number): number => getBodyCells(column)[0]?.length ?? 0;
  const criteria: ((column: number) => boolean)[] = [
    (column) => SEQUENCE_HEADER.test(columns[column][headerRowCount - 1] ?? ''),
    (column) =>
      isNucleic(getBodyCells(column).join('')) &&
      candidates.every((other) => getCellLength(other) <= getCellLength(column)),
    (column) => new Set(getBodyCells(column).map((cell) => cell.length)).size === 1,
    (column) => columns.length === 2 && getCellLength(column) > getCellLength(0),
  ];
  return criteria.reduce(
    (remaining, meetsCriterion) => (remaining.some(meetsCriterion) ? remaining.filter(meetsCriterion) : remaining),
    candidates,
  );
}

function findNamedColumn(
  columns: readonly string[][],
  name: string,
  options: TableOptions,
): SequenceColumn | undefined {
  const findNameRow = (cells: string[]): number =>
    cells.slice(0, MAX_HEADER_ROWS).findIndex((cell) => cell.toLowerCase() === name.toLowerCase());
  const isNumber = /^\d+$/.test(name);
  const column = isNumber ? Number(name) - 1 : columns.findIndex((cells) => findNameRow(cells) >= 0);
  const cells = columns[column];
  return (
    cells && {
      column,
      headerRowCount: isNumber ? countHeaderRows(cells, options) : findNameRow(cells) + 1,
      isOnlyColumn: false,
    }
  );
}

export function findSequenceColumn(
  rows: readonly string[][],
  options: TableOptions,
  fail: (message: string) => never,
): SequenceColumn {
  const { sequenceColumn: name } = options;
  const lastRow = rows[rows.length - 1];
  const columns = lastRow.map((_, column) => rows.map((row) => row[column] ?? ''));
  if (name) {
    const message = `the table has no column ${quoteText(name)}; expected a column name, or 1 to ${columns.length}`;
    return findNamedColumn(columns, name, options) ?? fail(message);
  }
  if (lastRow[0] && !lastRow.slice(1).some(Boolean)) {
    const lines = rows.map((cells) => cells.join(' ').trim());
    return { column: 0, headerRowCount: countHeaderRows(lines, options), isOnlyColumn: true };
  }
  const candidates = [...columns.keys()].filter((column) => mayHoldSequences(columns[column], options));
  if (!candidates.length)
    fail(`found ${quoteText(rows[0].join(' '))}; expected a symvec, a book, a matrix, or aligned sequences`);
  const headerRowCount = Math.max(...candidates.map((column) => countHeaderRows(columns[column], options)));
  const best = selectBestColumns(candidates, columns, headerRowCount);
  if (best.length === 1) return { column: best[0], headerRowCount, isOnlyColumn: false };
  const numbers = best.map((column) => column + 1).join(', ');
  return fail(`columns ${numbers} of this table could each be the sequences; expected --sequence-column to select one`);
}
