import { toPieceCoordinate } from '../../../core/sequence/piece';
import type { Sink } from '../../../io/sink';
import type { BookPiece } from '../book/record';
import type { RawSequence } from './raw';

/** Writes one feature per run of replaced characters, in dbbk's format. */
export function writeChanges(sink: Sink, piece: BookPiece, { replaced }: RawSequence): void {
  for (const { start, end } of replaced) {
    const [first, last] = [toPieceCoordinate(piece, start), toPieceCoordinate(piece, end)];
    const name = `"unknown:${first}-${last}"`;
    sink.write(`define ${name} "?" "[]" "[]" 0 ${end - start}\n`);
    sink.write(`@ ${piece.name} ${first}.0 ${piece.direction > 0 ? '+1' : '-1'} ${name} ""\n`);
  }
}
