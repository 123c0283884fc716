import { toLetters } from '../core/sequence/bases';
import { createPieceFastaWriter } from '../formats/delila/book/aligned-sequences';
import type { BookPiece } from '../formats/delila/book/record';
import type { Sink } from '../io/sink';
import type { PieceWriter } from './book-writer';

/** Writes pieces as uppercase FASTA, because other tools treat lowercase as soft-masked repeats. */
export class FastaPieceWriter implements PieceWriter {
  pieceCount = 0;
  baseCount = 0;
  private readonly writeRecord: ReturnType<typeof createPieceFastaWriter>;

  constructor(sink: Sink) {
    this.writeRecord = createPieceFastaWriter(sink);
  }

  writePiece(piece: BookPiece): void {
    this.writeRecord(piece, toLetters(piece.bases).toUpperCase());
    this.pieceCount++;
    this.baseCount += piece.bases.length;
  }

  // FASTA cannot represent these structures.
  writeTitle(): void {}
  writeOrganism(): void {}
  writeChromosome(): void {}
  writeGene(): void {}
  close(): void {}
}
