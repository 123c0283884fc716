/** Counts the letters of an alignment or a book. */

import { formatCount, type Reporter } from '../../core/errors';
import type { LetterCounts } from '../../core/information/letter-counts';
import { countSites } from '../../core/information/site-counts';
import type { LogoAlphabet } from '../../core/logo/alphabet';
import { type CountMatrix, createCountMatrix } from '../../core/motif/count-matrix';
import { GAPS, getEquivalentLetters, guessAlphabet } from '../../core/sequence/alphabet';
import type { TextReader } from '../../io/text-reader';
import { type AlignedBook, alignBook } from '../delila/book/aligned-book';
import { readBook } from '../delila/book/reader';
import type { BookPiece } from '../delila/book/record';
import { readAlignment } from '../msa/reader';

/** The counts of aligned sequences. A column of only gaps has a row of zeros. */
export interface AlignmentMatrix extends CountMatrix {
  sequenceCount: number;
}

function reportUncounted(letterCounts: LetterCounts, { name, letters }: LogoAlphabet, { log, warn }: Reporter): void {
  const used = [...letters].map((letter) => getEquivalentLetters(letters, letter)).join('');
  // A lowercase symbol is counted in its uppercase slot, unless `letterCounts` has a slot for each case.
  const slots = [...used].map((symbol) => (letterCounts.characters.includes(symbol) ? symbol : symbol.toUpperCase()));
  const unused = [...letterCounts.characters].filter((character) => !slots.includes(character));
  const gapCount = letterCounts.countTotal(unused.filter((character) => GAPS.includes(character)).join(''));
  const uncounted = unused
    .filter((letter) => !GAPS.includes(letter) && letterCounts.countTotal(letter))
    .map((letter) => `${letterCounts.countTotal(letter)} ${letter}`);
  if (gapCount) log(`${formatCount(gapCount, 'gap')} not counted, which lowers n in those columns`);
  if (uncounted.length) warn(`not counted as ${name}, which lowers n in those columns: ${uncounted.join(', ')}`);
}

export function countAlignment(
  reader: TextReader,
  requestedAlphabet: LogoAlphabet | undefined,
  messages: Reporter,
  sequenceColumn?: string,
): AlignmentMatrix {
  const { letterCounts, format, notes } = readAlignment(reader, {
    symbols: requestedAlphabet?.isCustom ? requestedAlphabet.letters : undefined,
    sequenceColumn,
  });
  const alphabet = requestedAlphabet ?? guessAlphabet((letter) => letterCounts.countTotal(letter));
  const kind = requestedAlphabet ? alphabet.name : `guessed to be ${alphabet.name} (--alphabet overrides)`;
  const size = `${formatCount(letterCounts.sequenceCount, 'sequence')} of ${formatCount(letterCounts.width, 'column')}`;
  messages.log(`${reader.name}: ${format ? `${format}, ` : ''}${size}, ${kind}`);
  for (const { message, isWarning } of notes) messages[isWarning ? 'warn' : 'log'](`${reader.name}: ${message}`);
  reportUncounted(letterCounts, alphabet, messages);
  const { letters } = alphabet;
  return {
    ...createCountMatrix(letterCounts.getColumnCounts(letters), { letters }),
    sequenceCount: letterCounts.sequenceCount,
  };
}

/**
 * Returns the aligning instructions, or an empty reader. `isNeeded` is true if some piece has no coordinate 0.
 * Instructions found implicitly in the working directory are ignored if they do not match the book.
 */
export type InstFinder = (isNeeded: boolean) => TextReader & { isPickedUp?: boolean };

function* iteratePieces({ sites }: AlignedBook): Generator<BookPiece> {
  for (const { piece } of sites) yield { ...piece, notes: [], mapBeginning: 0 };
}

export function countBook(reader: TextReader, findInst: InstFinder, { log, warn }: Reporter): AlignmentMatrix {
  let inst = findInst(false);
  let book = alignBook(readBook(reader), { inst, warn });
  if (!book.count) reader.fail('the book has no pieces; expected at least one', 0);
  if (book.mode === 'first') {
    inst = findInst(true);
    if (inst.peekLine() !== undefined)
      book = alignBook({ ...book, pieces: iteratePieces(book) }, { inst, isInstImplicit: inst.isPickedUp, warn });
  }
  const alignedBy = { inst: inst.name, book: 'coordinate 0', first: 'the first base' }[book.mode];
  log(`${reader.name}: ${formatCount(book.count, 'piece')} of DNA, aligned by ${alignedBy}`);
  const rows = countSites(book.sites, book.extent);
  return { ...createCountMatrix(rows, { firstPosition: book.extent.from }), sequenceCount: book.count };
}
