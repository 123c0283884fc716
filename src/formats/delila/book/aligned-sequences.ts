/** Writes the pieces of a book as an alignment, in bk2seq's formats. */

import type { Range } from '../../../core/interval/range';
import { toStrandSign } from '../../../core/interval/strand';
import { toLetters } from '../../../core/sequence/bases';
import { type AlignedPiece, type Piece, toPieceCoordinate } from '../../../core/sequence/piece';
import { formatInteger } from '../../../io/numbers';
import type { Sink } from '../../../io/sink';
import { writeFasta } from '../../fasta/records';
import { UniqueNames } from './unique-names';

const PROGRAM = 'bk2seq 1.13';
const LINE_LENGTH = 70;

/** Returns the letters at aligned positions `from` to `to`, with `-` where the piece has no base. */
export function formatPaddedLetters({ piece, alignedIndex }: AlignedPiece, { from, to }: Range): string {
  const paddingLength = 1 - alignedIndex - from;
  return ('-'.repeat(paddingLength) + toLetters(piece.bases)).padEnd(to - from + 1, '-');
}

/** Writes alpro's format or, if `isFasta`, the original's FASTA, whose first line is a header without a sequence. */
export function writeProtseq(
  sink: Sink,
  pieces: Iterable<AlignedPiece>,
  { titleLine, extent, isFasta }: { titleLine: string; extent: Range; isFasta: boolean },
): void {
  const span = `${extent.from} to ${extent.to}`;
  if (isFasta) sink.write(`> ${PROGRAM}${titleLine}\n`);
  else sink.write(`* ${PROGRAM}\n* ${titleLine}\n* The book is from:   ${span}\n* Alist list is from: ${span}\n`);
  for (const aligned of pieces) {
    const { piece, alignedIndex } = aligned;
    const coordinate = formatInteger(toPieceCoordinate(piece, alignedIndex), 5);
    const number = piece.number === undefined ? '' : ` ${formatInteger(piece.number, 5)} `;
    sink.write(`${isFasta ? '>' : '*'} ${piece.name} ${coordinate}${number}\n`);
    const letters = formatPaddedLetters(aligned, extent);
    for (let offset = 0; offset <= letters.length; offset += LINE_LENGTH) {
      const line = letters.slice(offset, offset + LINE_LENGTH);
      sink.write(`${line}${line.length < LINE_LENGTH && !isFasta ? '.' : ''}\n`);
    }
  }
}

/** Returns a name like `NC_008253.1:316-349(+)`, or `NAME_NUMBER` if the coordinates are site-relative (below 1). */
function formatRecordName(piece: Piece): string {
  const { name, first, last, direction, number } = piece;
  const word = name.replace(/\s+/g, '_');
  if (Math.min(first, last) < 1) return number === undefined ? word : `${word}_${number}`;
  return `${word}:${direction > 0 ? `${first}-${last}` : `${last}-${first}`}(${toStrandSign(direction)})`;
}

/** Returns a function that writes a piece as a FASTA record with a unique name. */
export function createPieceFastaWriter(sink: Sink): (piece: Piece, letters?: string) => void {
  const names = new UniqueNames();
  return (piece, letters = toLetters(piece.bases)) =>
    writeFasta(sink, `${names.reserveName(formatRecordName(piece))} ${piece.fullName}`.trimEnd(), letters, LINE_LENGTH);
}
