/** A number for each piece of a book, from one column of a table: ri's `values` and alist's `avalues`. */

import { splitFields, type TextReader } from '../text-reader';

/** The value on the next line that is not a `*` comment; undefined when only comments and blank lines are left. */
export function readColumnValue(reader: TextReader, column: number): number | undefined {
  let blankLineNumber: number | undefined;
  for (const line of reader) {
    if (!line.trim()) blankLineNumber ??= reader.lineNumber;
    else if (line[0] !== '*') {
      if (blankLineNumber)
        reader.fail(`the line is blank; expected a value in column ${column} for each piece`, blankLineNumber);
      return reader.real(splitFields(line)[column - 1], `a value in column ${column}`);
    }
  }
  return undefined;
}
