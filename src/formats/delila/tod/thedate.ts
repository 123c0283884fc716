/** The date of a sequencer run: one line, such as `1991 Jul 19`. */

import { describeFound, type TextReader } from '../../../io/text-reader';

export interface RunDate {
  /** The unmodified line. */
  line: string;
  /** Year, month and day, joined by single spaces. They are not parsed. */
  words: string;
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Parses the date at the start of `2004/03/09 14:02:11` or `2004-03-09`. */
export function parseNumericDate(numeric: string): RunDate {
  const [year, month, day] = numeric.split(/\D/);
  const line = `${year} ${MONTHS[Number(month) - 1]} ${Number(day)}`;
  return { line, words: line };
}

export function readRunDate(reader: TextReader): RunDate {
  const line = reader.skipBlankLines() ?? '';
  const words = reader.rest().match(/[^\s/]+/g) ?? [];
  if (words.length < 3) reader.fail(`${describeFound(line)}; expected a year, month and day, such as 1991 Jul 19`);
  return { line, words: words.slice(0, 3).join(' ') };
}

/** A binary sample sheet is named by its date, with a two-digit year. Either string may be a prefix of the other. */
export function matchesSheetName({ line }: RunDate, sheetName: string): boolean {
  const shortDate = line.slice(2).replaceAll('  ', ' ');
  return shortDate.startsWith(sheetName) || sheetName.startsWith(shortDate);
}
