/** comp's table of word counts. */

import { sum } from '../../../core/information/uncertainty';
import type { WordCounts } from '../../../core/information/word-counts';
import { BASE_LETTERS } from '../../../core/sequence/bases';
import { rejectOtherFormats } from '../../../io/known-formats';
import { formatInteger } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import { describeFound, type TextReader } from '../../../io/text-reader';

export function writeCmp(sink: Sink, bookTitleLine: string, words: WordCounts): void {
  const [{ counts: baseCounts }] = words.iterateExtensions(1);
  writeLines(sink, [
    ' comp 5.27: composition of ',
    ` ${bookTitleLine}`,
    ` ${words.maxWordLength} is the longest oligo counted`,
    '',
    ' *',
    ' 0-long oligos (the total number of bases)',
    ` ${formatInteger(sum(baseCounts), 16)}`,
  ]);
  for (let length = 1; length <= words.maxWordLength; length++) {
    sink.write(` *\n ${length}-long oligos\n`);
    for (const { word, counts } of words.iterateExtensions(length)) {
      const formatEntry = (base: number): string =>
        `      ${word}${BASE_LETTERS[base]} ${formatInteger(counts[base], 10 - length)}`;
      sink.write(`${formatEntry(0)}${formatEntry(1)}${formatEntry(2)}${formatEntry(3)}\n`);
    }
  }
}

export interface BaseComposition {
  /** Lines 1 and 2, which rseq copies. */
  sourceLines: string[];
  counts: number[];
}

const BASE_COUNTS = /^\s*a\s+(\d+)\s+c\s+(\d+)\s+g\s+(\d+)\s+t\s+(\d+)\s*$/i;

/** Returns the mononucleotide counts, or undefined for an empty file. */
export function readBaseComposition(reader: TextReader): BaseComposition | undefined {
  // Like the original, treat a file of one character as empty.
  if (reader.sample().replace(/\s/g, '').length < 2) return undefined;
  rejectOtherFormats(reader, 'the output of comp', ["comp's cmp"]);
  const readNonEmptyLine = (): string => {
    reader.skipBlankLines();
    return reader.requireLine('the output of comp, with its "1-long oligos"');
  };
  const sourceLines = [readNonEmptyLine(), readNonEmptyLine()];
  while (!/^\s*1-long\s+oligos/i.test(readNonEmptyLine()));
  const line = readNonEmptyLine();
  const counts =
    BASE_COUNTS.exec(line)?.slice(1).map(Number) ??
    reader.fail(`${describeFound(line.trim())}; expected the counts of a, c, g and t`);
  if (!sum(counts)) reader.fail('all four counts are 0; expected the composition of some bases');
  return { sourceLines, counts };
}
