import { quoteText } from '../../core/errors';
import { sum } from '../../core/information/uncertainty';
import { areFrequencies, type CountMatrix, scaleToCounts } from '../../core/motif/count-matrix';
import { formatFixed } from '../../io/numbers';
import { describeFound, type TextReader } from '../../io/text-reader';

/** The MEME suite's default for a motif without `nsites`. */
const DEFAULT_SITE_COUNT = 20;

const MAX_COUNT = 1e15;

export interface NumberedLine {
  text: string;
  lineNumber: number;
}

/** Consumes the following non-empty lines that match `pattern`, so that a parse error in one leaves `reader` usable. */
export function readMatchingLines(reader: TextReader, pattern: RegExp): NumberedLine[] {
  const lines: NumberedLine[] = [];
  while (pattern.test(reader.skipBlankLines() ?? ''))
    lines.push({ text: reader.requireLine('a row'), lineNumber: reader.lineNumber });
  return lines;
}

/** Maps `lines` with `reader.lineNumber` at each in turn, for error messages, and then restores it. */
export function parseLines<T>(
  reader: TextReader,
  lines: NumberedLine[],
  parse: (text: string, index: number) => T,
): T[] {
  const { lineNumber } = reader;
  try {
    return lines.map((line, index) => {
      reader.lineNumber = line.lineNumber;
      return parse(line.text, index);
    });
  } finally {
    reader.lineNumber = lineNumber;
  }
}

export function readCount(reader: TextReader, field: string): number {
  const count = reader.real(field, 'a count or frequency');
  if (count < 0) reader.fail(`${describeFound(field)}; expected counts or frequencies, not weights or log-odds`);
  return count <= MAX_COUNT ? count : reader.fail(`${describeFound(field)}; expected a count of at most 1e15`);
}

/** Validates a parsed matrix, sorts its columns by letter, and scales frequencies to counts of `siteCount` sites. */
export function normalizeCountMatrix(
  reader: TextReader,
  { name, description, letters, counts, remark }: Omit<CountMatrix, 'hasSampleSize' | 'firstPosition'>,
  siteCount?: number,
): CountMatrix {
  const rejectMatrix = (message: string): never => reader.fail(`matrix ${quoteText(name)} ${message}`);
  if (!counts.length) rejectMatrix('has no positions; expected at least one');
  if (letters.length < 4 || new Set(letters).size < letters.length)
    rejectMatrix(`has the letters ${quoteText(letters)}; expected each base or amino acid once`);
  if (counts.some((row) => row.some((count) => !(count >= 0 && count <= MAX_COUNT))))
    rejectMatrix('has a number below 0 or above 1e15; expected counts or frequencies');
  const emptyPosition = counts.findIndex((row) => sum(row) === 0);
  if (emptyPosition >= 0) rejectMatrix(`has only zeros at position ${emptyPosition + 1}; expected a count`);
  const sorted = [...letters].sort();
  const rows = counts.map((row) => sorted.map((letter) => row[letters.indexOf(letter)]));
  const matrix = { name, description, letters: sorted.join(''), remark };
  const hasFractions = rows.some((row) => !row.every(Number.isInteger));
  // One site cannot produce fractional frequencies, so `nsites= 1` is then treated as a placeholder.
  if (siteCount !== undefined && (siteCount >= 2 || !hasFractions))
    return { ...matrix, counts: rows.map((row) => scaleToCounts(row, siteCount)), hasSampleSize: true };
  if (areFrequencies(rows))
    return { ...matrix, counts: rows.map((row) => scaleToCounts(row, DEFAULT_SITE_COUNT)), hasSampleSize: false };
  if (hasFractions && rows.every((row) => sum(row) <= 2)) {
    const worstRow = rows.reduce((worst, row) => (Math.abs(sum(row) - 1) > Math.abs(sum(worst) - 1) ? row : worst));
    const total = `${formatFixed(sum(worstRow), 0, 2)} at position ${rows.indexOf(worstRow) + 1}`;
    rejectMatrix(`adds up to ${total}; expected counts of sites, or frequencies that add up to 1`);
  }
  return { ...matrix, counts: rows, hasSampleSize: true };
}

export function formatMatrixCount(count: number): string {
  return formatFixed(count, 0, Number.isInteger(count) ? 0 : 4);
}

/** Returns the name with whitespace replaced by `_`, because the output formats require a single token. */
export function formatMatrixId({ name }: CountMatrix): string {
  return name.trim().replace(/\s+/g, '_') || 'matrix';
}
