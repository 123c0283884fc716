/** Detects auto-detected inputs in the working directory that belong to a different data set. */

import { Input } from '../../cli/input';
import { formatCount, InputError, type Warn } from '../../core/errors';
import type { TextReader } from '../../io/text-reader';

/**
 * Returns `file`, or an empty input if it was auto-detected and belongs to other data. `findMismatch` returns the
 * reason, or false if the file matches. An InputError from it also counts as a mismatch.
 */
export function ignoreStaleInput(file: Input, warn: Warn, findMismatch: (reader: TextReader) => string | false): Input {
  // A pipe cannot be read twice.
  if (!file.isAutoDetected || file.size === undefined) return file;
  let reason: string | false;
  try {
    reason = findMismatch(file.openText());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reason = error.message.split('; expected')[0];
  }
  if (!reason) return file;
  warn(`${file.name} belongs to other data (${reason}), so it is not used; --${file.name} ${file.name} forces its use`);
  return new Input(undefined, file.name);
}

/** Returns the mismatch reason for a file that must have one row per piece or no rows; false if it matches. */
export function describeRowCountMismatch(rowCount: number, pieceCount: number): string | false {
  return (
    rowCount > 0 &&
    rowCount !== pieceCount &&
    `it has ${formatCount(rowCount, 'row')} for ${formatCount(pieceCount, 'piece')}`
  );
}

/** Counts the non-empty, non-comment rows of a table of values. */
export function countRows(reader: TextReader): number {
  let rowCount = 0;
  for (const line of reader) if (line.trim() && line[0] !== '*') rowCount++;
  return rowCount;
}
