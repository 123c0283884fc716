/** The library interface that delila uses: a tree of named objects that are loaded lazily. */

import type { SourcePiece } from '../../../core/sequence/extraction';
import type { Chromosome, Organism } from '../book/record';
import type { PieceKey, Reference } from './records';

export type LibraryPiece = PieceKey & SourcePiece;

export interface LibraryChromosome {
  load(): Chromosome;
  pieces: Map<string, () => LibraryPiece>;
  genes: Map<string, () => Reference>;
}

export interface LibraryOrganism {
  load(): Organism;
  chromosomes: Map<string, LibraryChromosome>;
}

export interface Library {
  /** The creation date, which is copied into a book's title line. */
  date: string;
  organisms: Map<string, LibraryOrganism>;
}
