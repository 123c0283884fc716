import { intersectRanges, type Range } from '../../../core/interval/range';
import { type AlignedPiece, toPieceCoordinate } from '../../../core/sequence/piece';
import type { Sink } from '../../../io/sink';
import { createPieceFastaWriter } from '../book/aligned-sequences';

/** Writes the position range common to all `sites` after `shifts` as aligned FASTA, and returns that range. */
export function writeRealignedFasta(sink: Sink, sites: readonly AlignedPiece[], shifts: ArrayLike<number>): Range {
  const anchors = sites.map(({ alignedIndex }, i) => alignedIndex + shifts[i]);
  const commonRange = sites
    .map(({ piece }, i) => ({ from: 1 - anchors[i], to: piece.bases.length - anchors[i] }))
    .reduce(intersectRanges);
  const writePiece = createPieceFastaWriter(sink);
  for (const [i, { piece }] of sites.entries()) {
    const [start, end] = [anchors[i] + commonRange.from, anchors[i] + commonRange.to];
    const [first, last] = [start, end].map((index) => toPieceCoordinate(piece, index));
    writePiece({ ...piece, first, last, bases: piece.bases.subarray(start - 1, end) });
  }
  return commonRange;
}
