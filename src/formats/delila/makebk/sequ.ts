/** The `sequ` format: raw sequences, each terminated by a period. */

import type { TextReader } from '../../../io/text-reader';

/** Yields each sequence without whitespace. Lines that start with `*` are comments. The last period is optional. */
export function* readSequ(reader: TextReader): Generator<{ letters: string; isTerminated: boolean }> {
  let letters = '';
  for (const line of reader) {
    if (line.trimStart().startsWith('*')) continue;
    const [firstPart, ...remainingParts] = line.replace(/\s+/g, '').split('.');
    letters += firstPart;
    for (const next of remainingParts) {
      yield { letters, isTerminated: true };
      letters = next;
    }
  }
  if (letters) yield { letters, isTerminated: false };
}
