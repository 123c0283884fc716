/**
 * Reads tod's `abi`: sequence files concatenated by Unix `more`, each preceded by its name between two lines of colons.
 */

import { describeFound, type TextReader } from '../../../io/text-reader';

export interface JoinedRead {
  lane: number;
  letters: string;
  /** The line number of the file name. */
  lineNumber: number;
}

const COLON_LINE = /^:*\s*$/;

/** Parses the number before `.Seq`, as in `_07.Seq`, or else the first number in `name`. */
function parseLaneNumber(name: string, reader: TextReader): number {
  const digits = /_(\d+)\.Seq/i.exec(name)?.[1] ?? /\d+/.exec(name)?.[0];
  return reader.integer(digits ?? name, 'a file name that contains a lane number');
}

export function* readAbi(reader: TextReader): Generator<JoinedRead> {
  const requireColons = (line: string): void => {
    if (!COLON_LINE.test(line))
      reader.fail(`${describeFound(line)}; expected a line of colons above and below a file's name`);
  };
  // An empty line is accepted as a delimiter, except for leading empty lines before a line of colons.
  if (/^\s*(:|$)/.test(reader.sample())) reader.skipBlankLines();
  for (let delimiterLine = reader.nextLine(); delimiterLine !== undefined;) {
    requireColons(delimiterLine);
    const lane = parseLaneNumber(reader.requireLine("a file's name"), reader);
    const read = { lane, letters: '', lineNumber: reader.lineNumber };
    requireColons(reader.requireLine('a line of colons'));
    delimiterLine = undefined;
    for (const line of reader) {
      const colon = line.indexOf(':');
      read.letters += (colon < 0 ? line : line.slice(0, colon)).replace(/\s+/g, '');
      if (colon < 0) continue;
      delimiterLine = line.slice(colon);
      break;
    }
    yield read;
  }
}
