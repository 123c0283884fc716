import type { Warn } from '../../core/errors';
import type { BookPiece } from '../../formats/delila/book/record';
import { formatBookTitleLine, writeBook, writePiece } from '../../formats/delila/book/writer';
import { writeChanges } from '../../formats/delila/makebk/changes';
import type { BookPlan } from '../../formats/delila/makebk/plan';
import { readRawSequences } from '../../formats/delila/makebk/raw';
import type { Sink } from '../../io/sink';
import type { TextReader } from '../../io/text-reader';

/** Writes one piece per sequence of `reader`, with a title line unless `plan` describes a module. */
export function makeBook(
  reader: TextReader,
  plan: BookPlan,
  outputs: { book: Sink; changes: Sink },
  { isClassic, warn }: { isClassic: boolean; warn: Warn },
): { pieceCount: number } {
  let pieceCount = 0;
  function* generatePieces(): Generator<BookPiece> {
    for (const sequence of readRawSequences(reader, isClassic, warn)) {
      const piece = plan.createPiece(sequence, ++pieceCount);
      writeChanges(outputs.changes, piece, sequence);
      yield piece;
    }
  }
  if (plan.title === undefined) for (const piece of generatePieces()) writePiece(outputs.book, piece);
  else writeBook(outputs.book, formatBookTitleLine(plan.title), generatePieces());
  return { pieceCount };
}
