import type { Piece } from '../../../core/sequence/piece';

/** The fields common to all structures of a book. */
export interface Header {
  name: string;
  fullName: string;
  /** The note lines, including a number line such as `# 18`. */
  notes: string[];
}

export interface Organism extends Header {
  mapUnits: string;
}

export interface Chromosome extends Header {
  mapBeginning: number;
  mapEnd: number;
}

/** A piece with all its book metadata. Consecutive pieces share their organism and chromosome objects. */
export interface BookPiece extends Piece, Header {
  mapBeginning: number;
  organism?: Organism;
  chromosome?: Chromosome;
}

export interface Book {
  /** The file's name, for messages. */
  name: string;
  /** The complete first line. */
  titleLine: string;
  /** Lazy and single-pass. */
  pieces: Iterable<BookPiece>;
  /** True if converted from FASTA or GenBank: it has no instructions, and its pieces may contain UNKNOWN_BASE. */
  isConverted?: boolean;
}

/** Returns a label for messages, such as `piece NC_001416.1 (#18)`. */
export function formatPieceLabel({ name, number }: Pick<Piece, 'name' | 'number'>): string {
  return `piece ${name}${number === undefined ? '' : ` (#${number})`}`;
}

/** An ambiguous base in a book or a library. The originals' books have none, and all their bases are lowercase. */
export const UNKNOWN_LETTER = 'N';
export const UNKNOWN_LETTER_CODE = UNKNOWN_LETTER.charCodeAt(0);
