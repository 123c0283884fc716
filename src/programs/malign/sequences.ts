import type { Input } from '../../cli/input';
import { InputError, type Warn } from '../../core/errors';
import { type AlignedPiece, type Piece, toPieceIndex } from '../../core/sequence/piece';
import type { PieceFile } from '../../core/sequence/streamed';
import { type AlignmentMode, alignPieces, InstructionPairing } from '../../formats/delila/book/alignment';
import { openBook } from '../shared/aligned-book';
import { ignoreStaleInput } from '../shared/stale-inputs';

export interface LoadedBook extends Pick<PieceFile, 'titleLine' | 'isConverted'> {
  pieces: Piece[];
}

export interface AnchorSettings {
  align: AlignmentMode;
  firstPosition: number | undefined;
  isClassic: boolean;
}

/** Reads all pieces of `book`. With `mayBeEmpty`, as for random sequences, a missing or empty book has no pieces. */
export function loadBook(book: Input, mayBeEmpty: boolean, isFilter: boolean, warn: Warn): LoadedBook {
  if (mayBeEmpty && book.isEmpty) return { titleLine: '', pieces: [] };
  if (!book.exists) throw new InputError(`${book.name}: no such file in this directory; expected a Delila book`);
  const { titleLine, pieces, isConverted } = openBook(book, isFilter, warn);
  return { titleLine, pieces: [...pieces], isConverted };
}

export function anchorPieces(
  book: LoadedBook,
  inst: Input,
  { align: mode, firstPosition, isClassic }: AnchorSettings,
  warn: Warn,
): AlignedPiece[] {
  const { pieces } = book;
  if (firstPosition !== undefined) return pieces.map((piece) => ({ piece, alignedIndex: 1 - firstPosition }));
  // The original's mode b is off by one: in a book numbered from its sites, this is the index of coordinate −1.
  if (mode === 'book' && !book.isConverted)
    return pieces.map((piece) => ({ piece, alignedIndex: isClassic ? -piece.first : toPieceIndex(piece, 0) }));
  if (mode !== 'inst') return pieces.map((piece) => ({ piece, alignedIndex: 1 }));
  const matchingInst = ignoreStaleInput(inst, warn, (reader) => {
    if (book.isConverted) return 'the sequences are not a book';
    const pairing = new InstructionPairing(reader);
    // Throws if an instruction does not match its piece.
    for (const piece of pieces) pairing.readAlignedIndex(piece);
    return pairing.describeMismatch() ?? false;
  });
  return [...alignPieces(pieces, { mode, inst: matchingInst.openText(), isClassic, warn })];
}
