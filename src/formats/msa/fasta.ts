/** Counts aligned FASTA, A2M and A3M directly from bytes, which is twice as fast as creating a string per record. */

import { checkAlignmentWidth, type LetterCounts } from '../../core/information/letter-counts';
import type { TextReader } from '../../io/text-reader';
import { createLetterTable, FastaTokenizer } from '../fasta/tokenizer';
import { InsertionCounter, isInsertion } from './insertions';
import { type RecordLocation, rejectCharacter } from './record';

const UNDERSCORE = 95;

/** Bit flags that classify a sequence byte. All other bytes map to 0. */
const [LETTER, INSERTION] = [1, 2];

/** Names of HH-suite's structure annotation records, which are formatted as sequences. */
const ANNOTATION = /^(ss|sa|aa)_(pred|conf|dssp)$/;

export function countFasta(reader: TextReader, letterCounts: LetterCounts): InsertionCounter {
  const counter = new InsertionCounter(reader, letterCounts);
  const tokenizer = new FastaTokenizer(reader, letterCounts.characters);
  const table = createLetterTable((code) =>
    letterCounts.hasCharacter(code) ? (isInsertion(code) ? INSERTION : LETTER) : 0,
  );
  const getLocation = (): RecordLocation => ({ name: tokenizer.getName(), lineNumber: tokenizer.headerLineNumber });
  const rejectLetter = (): never => rejectCharacter(reader, tokenizer.getCharacter(), getLocation());
  const checkWidth = (width: number): void => checkAlignmentWidth(width, reader.name);
  while (tokenizer.nextRecord()) {
    if (tokenizer.hasHeaderCode(2, UNDERSCORE) && ANNOTATION.test(tokenizer.getName())) continue;
    const flags = tokenizer.copyLetters(table, rejectLetter, checkWidth);
    counter.add(tokenizer.letters, tokenizer.letterCount, (flags & INSERTION) !== 0, getLocation);
  }
  return counter;
}
