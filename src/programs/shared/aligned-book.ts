/** Declarations and input handling shared by the programs that align a book or FASTA file. */

import type { Input } from '../../cli/input';
import { mainInput, optionalFlag, verifiedInput } from '../../cli/program';
import type { Warn } from '../../core/errors';
import type { PieceFile } from '../../core/sequence/streamed';
import { type AlignedBook, type AlignedBookOptions, alignBook } from '../../formats/delila/book/aligned-book';
import { readBook } from '../../formats/delila/book/reader';
import { integer } from '../../formats/delila/parameters/types';
import { readPieceFile } from '../../formats/sequence/piece-file';

export const sitesFiles = {
  book: mainInput('the sites, as aligned FASTA or a Delila book', { short: 'b' }),
  inst: verifiedInput('the instructions that made the book', { short: 'i' }),
};

export const firstPositionOption = optionalFlag(
  integer({ min: -1e9, max: 1e9 }),
  'the number of the first column; otherwise 0, or as a book has it',
);

/**
 * Opens the sequences. The classic form's default `book` must be a Delila book, as in the originals; an explicit path
 * may also be FASTA or GenBank.
 */
export function openBook(input: Input, isFilter: boolean, warn: Warn): PieceFile {
  const reader = input.openText({ reusesBuffer: true });
  return isFilter || input.path !== 'book' ? readPieceFile(reader, warn) : readBook(reader);
}

export function openSites(
  { files, isFilter, warn }: { files: Record<'book' | 'inst', Input>; isFilter: boolean; warn: Warn },
  options: Pick<AlignedBookOptions, 'mode' | 'firstPosition' | 'reach'>,
): AlignedBook {
  const book = openBook(files.book, isFilter, warn);
  const aligned = alignBook(book, {
    ...options,
    inst: files.inst.openText(),
    isClassic: !isFilter,
    isInstImplicit: files.inst.isAutoDetected,
    warn,
  });
  warnIfUnaligned(aligned, warn);
  return aligned;
}

/** Warns about FASTA sequences of unequal length, which are more likely peaks or promoters than aligned sites. */
export function warnIfUnaligned({ name, isConverted, isRagged, mode }: AlignedBook, warn: Warn): void {
  if (isConverted && isRagged && mode === 'first')
    warn(
      `${name}: the sequences differ in length, and are lined up on their first base; sitefind finds unaligned sites`,
    );
}
