/** The record model shared by SAM and BAM, limited to the fields that coverage needs. */

export const PAIRED = 0x1;
export const PROPER_PAIR = 0x2;
export const UNMAPPED = 0x4;
export const MATE_UNMAPPED = 0x8;
export const REVERSE = 0x10;
export const FIRST_MATE = 0x40;
export const SECOND_MATE = 0x80;
export const SECONDARY = 0x100;
export const FAILED = 0x200;
export const DUPLICATE = 0x400;
export const SUPPLEMENTARY = 0x800;

/** CIGAR operation letters, indexed by BAM operation code. */
export const CIGAR_LETTERS = 'MIDNSHP=X';
export const MATCH = 0;
export const INSERTION = 1;
export const DELETION = 2;
export const SKIP = 3;
export const SOFT_CLIP = 4;
export const HARD_CLIP = 5;
export const EQUAL = 7;
export const MISMATCH = 8;

/** A visitor-defined handle for a reference sequence. */
export type Reference = number | string;

/** A mapped record with a CIGAR. Readers reuse one instance, so visitors must not retain it. */
export abstract class Alignment {
  reference: Reference = 0;
  flags = 0;
  mapq = 0;
  /** 1-based leftmost reference position. */
  position = 0;
  /** As in BAM, each operation is length × 16 + code. Only the first `operationCount` are valid. */
  cigar = new Uint32Array(64);
  operationCount = 0;

  abstract getName(): string;

  /** Hashes the name without allocating a string: h = (h xor byte) × `multiplier`. */
  abstract hashName(multiplier: number): number;

  /** Returns the NM tag, which is parsed on demand. */
  abstract getEditDistance(): number | undefined;

  protected reserveOperations(operationCount: number): void {
    if (this.cigar.length < operationCount) this.cigar = new Uint32Array(2 * operationCount);
  }
}

/** A visitor may throw an InputError, to which the reader adds the file and the line or record. */
export interface AlignmentVisitor {
  /** Returns the handle for `name`. `length` is set for a header declaration, and absent for a record's reference. */
  resolveReference(name: string, length?: number): Reference;
  visitAlignment(alignment: Alignment): void;
  /** Receives the flags of a record that is unmapped or has no CIGAR. */
  visitUnmappedRecord?(flags: number): void;
}
