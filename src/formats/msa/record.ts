import { formatCount, quoteText } from '../../core/errors';
import type { LetterCounts } from '../../core/information/letter-counts';
import type { TextReader } from '../../io/text-reader';

/** Identifies a record in error messages. `name` is empty if the format has no names. */
export interface RecordLocation {
  name: string;
  lineNumber: number;
}

export interface AlignedRecord extends RecordLocation {
  letters: string;
}

/**
 * Receives a message on how a file was interpreted. `isWarning` marks a heuristic choice that the file does not
 * confirm.
 */
export type NoteHandler = (message: string, isWarning?: boolean) => void;

export const removeWhitespace = (text: string): string => text.replace(/\s+/g, '');

const describeRecord = ({ name, lineNumber }: RecordLocation): string =>
  name ? `sequence ${quoteText(name)}` : `the sequence on line ${lineNumber}`;

/** Checks that all records have the same length. `getLocation` is called only for the first record and on errors. */
export class WidthValidator {
  /** Bounds on the alignment width that are consistent with all records so far. */
  minWidth = 0;
  private maxWidth = Infinity;
  private first?: RecordLocation & { length: number };

  /**
   * Returns an error message if `length` is inconsistent with the previous records. A final `*` (`hasFinalStop`)
   * occupies a column only if the other records are that long.
   */
  checkLength(length: number, getLocation: () => RecordLocation, hasFinalStop = false): string | undefined {
    this.first ??= { ...getLocation(), length };
    this.minWidth = Math.max(this.minWidth, hasFinalStop ? length - 1 : length);
    this.maxWidth = Math.min(this.maxWidth, length);
    if (this.minWidth <= this.maxWidth) return undefined;
    const expected = `${this.first.length}, as in ${describeRecord(this.first)}, because the sequences must be aligned`;
    return `${describeRecord(getLocation())} has ${formatCount(length, 'column')}; expected ${expected}`;
  }
}

export function rejectCharacter(reader: TextReader, character: string, location: RecordLocation): never {
  const expected = location.name
    ? 'letters and gaps, or an --alphabet that has it'
    : 'a symvec, a book, a matrix, or an alignment of letters and gaps';
  return reader.fail(
    `${describeRecord(location)} has ${quoteText(character)}; expected ${expected}`,
    location.lineNumber,
  );
}

export function rejectSecondAlignment(reader: TextReader, lineNumber: number): never {
  return reader.fail('a second alignment starts here; expected one per file', lineNumber);
}

export function countRecords(reader: TextReader, records: Iterable<AlignedRecord>, letterCounts: LetterCounts): void {
  const width = new WidthValidator();
  for (const record of records) {
    const { letters, lineNumber } = record;
    for (let i = 0; i < letters.length; i++)
      if (!letterCounts.hasCharacter(letters.charCodeAt(i)))
        rejectCharacter(reader, [...letters.slice(i, i + 2)][0], record);
    const error = width.checkLength(letters.length, () => record);
    if (error) reader.fail(error, lineNumber);
    letterCounts.add(letters);
  }
}

/** Replaces each `matchCharacter` with the first record's letter in the same column. */
export function expandMatchCharacters(records: readonly AlignedRecord[], matchCharacter: string): AlignedRecord[] {
  return records.map((record) => {
    const letters = record.letters.replaceAll(
      matchCharacter,
      (_, column: number) => records[0].letters[column] ?? matchCharacter,
    );
    return { ...record, letters };
  });
}
