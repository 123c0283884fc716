/** Reads diana's sites from `book` or `protseq`. */

import type { Input } from '../../cli/input';
import type { Run } from '../../cli/program';
import { InputError } from '../../core/errors';
import type { PieceFile } from '../../core/sequence/streamed';
import { type AlignedBook, alignBook } from '../../formats/delila/book/aligned-book';
import { readAlignmentPieces, readProtseqPieces } from '../../formats/sequence/alignment-pieces';
import { readPieceFile } from '../../formats/sequence/piece-file';
import { TextReader } from '../../io/text-reader';
import type { DianaValues } from './parameters';

type DianaRun = Run<Record<'book' | 'inst' | 'protseq', Input>, DianaValues>;

/** Comment lines followed by letters terminated by `.`. A book has a keyword after its comments instead. */
const PROTSEQ_PATTERN = /^\s*(\*.*\n\s*)+[-a-z\n]+\./i;

const hasSeveralLines = (reader: TextReader): boolean => reader.sample().trim().includes('\n');

function selectBook({ files, isFilter, findInput, log, warn }: DianaRun): PieceFile {
  const book = files.book.openText({ reusesBuffer: true });
  const protseq = (files.protseq.exists || isFilter ? files.protseq : findInput('protseq')).openText();
  if (hasSeveralLines(book) && hasSeveralLines(protseq))
    throw new InputError(`both ${book.name} and ${protseq.name} hold sequences; expected one of them to be empty`);
  if (hasSeveralLines(protseq)) return readProtseqPieces(protseq, warn);
  if (!isFilter && !hasSeveralLines(book))
    throw new InputError(`neither ${book.name} nor ${protseq.name} holds sequences; expected sequences in one of them`);
  if (PROTSEQ_PATTERN.test(book.sample())) return readProtseqPieces(book, warn);
  return readAlignmentPieces(book, { log, warn }) ?? readPieceFile(book, warn);
}

export function readDianaSites(run: DianaRun): AlignedBook {
  const { files, values, origin, isFilter, warn } = run;
  const book = selectBook(run);
  const { firstPosition } = values;
  // Converted input is already aligned; `align` and `inst` apply only to Delila books.
  if (book.isConverted) return alignBook(book, { mode: 'first', inst: TextReader.of(''), firstPosition, warn });
  return alignBook(book, {
    mode: values.align ?? (isFilter ? undefined : 'inst'),
    inst: files.inst.openText(),
    isClassic: !isFilter,
    isInstImplicit: files.inst.isAutoDetected,
    firstPosition: origin.firstPosition === 'flag' ? firstPosition : undefined,
    warn,
  });
}
