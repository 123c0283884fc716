/**
 * In A3M, and in A2M without dots, lowercase letters are insertions and occupy no column. Only the record lengths
 * distinguish these formats from aligned FASTA, so both interpretations are counted while both are consistent.
 */

import type { LetterCounts } from '../../core/information/letter-counts';
import { ALL_LETTERS } from '../../core/sequence/alphabet';
import type { TextReader } from '../../io/text-reader';
import { STOP_MARK } from '../fasta/syntax';
import { type RecordLocation, WidthValidator } from './record';

const [LOWERCASE_A, LOWERCASE_Z, DOT] = [97, 122, 46];
const A3M_EXTENSION = /\.a3m(\.gz)?$/i;

export const isInsertion = (code: number): boolean => (code >= LOWERCASE_A && code <= LOWERCASE_Z) || code === DOT;

/** One interpretation of the file. `error` is set at the first record with an inconsistent length. */
class Interpretation {
  error?: string;
  readonly width = new WidthValidator();

  constructor(readonly letterCounts: LetterCounts) {}

  add(codes: Uint8Array, length: number, getLocation: () => RecordLocation): void {
    this.error = this.width.checkLength(length, getLocation, codes[length - 1] === STOP_MARK);
    if (!this.error) this.letterCounts.addCodes(codes, length);
  }

  copy(): Interpretation {
    const clone = new Interpretation(this.letterCounts.copy());
    Object.assign(clone.width, this.width);
    return clone;
  }
}

export class InsertionCounter {
  private readonly allColumns: Interpretation;
  /** The interpretation that drops insertions; copied from `allColumns` at the first record with an insertion. */
  private matchColumns?: Interpretation;

  constructor(
    private readonly reader: TextReader,
    letterCounts: LetterCounts,
  ) {
    this.allColumns = new Interpretation(letterCounts);
  }

  /** Counts the first `length` codes, and may overwrite them. */
  add(codes: Uint8Array, length: number, hasInsertion: boolean, getLocation: () => RecordLocation): void {
    const { allColumns } = this;
    if (hasInsertion) this.matchColumns ??= allColumns.copy();
    const { matchColumns } = this;
    const wasAlignedFasta = !allColumns.error;
    if (wasAlignedFasta) allColumns.add(codes, length, getLocation);
    if (matchColumns && !matchColumns.error) {
      let matchLength = 0;
      for (let i = 0; i < length; i++) if (!isInsertion(codes[i])) codes[matchLength++] = codes[i];
      matchColumns.add(codes, matchLength, getLocation);
      // Reject an all-lowercase first record; otherwise lowercase sequences of any length would match at width 0.
      if (matchColumns.letterCounts.sequenceCount === 1 && !matchColumns.letterCounts.countTotal(ALL_LETTERS))
        matchColumns.error = 'no uppercase letters';
    }
    if (allColumns.error && (!matchColumns || matchColumns.error))
      this.reader.fail(
        wasAlignedFasta ? allColumns.error : `read as A3M, ${matchColumns?.error}`,
        getLocation().lineNumber,
      );
  }

  /**
   * Returns the counts. If both interpretations are valid, all columns are kept unless the file extension is `.a3m`.
   */
  getResult(): { letterCounts: LetterCounts; dropsInsertions: boolean } {
    const { allColumns, matchColumns } = this;
    const prefersMatches = allColumns.error || A3M_EXTENSION.test(this.reader.name);
    const { letterCounts, width } = matchColumns && !matchColumns.error && prefersMatches ? matchColumns : allColumns;
    letterCounts.width = width.minWidth;
    return { letterCounts, dropsInsertions: letterCounts !== allColumns.letterCounts };
  }
}
