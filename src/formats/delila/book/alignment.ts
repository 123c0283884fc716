/** Assigns each piece of a book the index of its base at aligned position 0. */

import { formatCount } from '../../../core/errors';
import {
  type AlignedPiece,
  containsCoordinate,
  type Piece,
  toCircularIndex,
  toPieceIndex,
} from '../../../core/sequence/piece';
import type { TextReader } from '../../../io/text-reader';
import { type AligningInstruction, readAligningInstructions } from '../inst/aligning';
import { choice } from '../parameters/types';
import { type BookPiece, formatPieceLabel } from './record';

/** The alignment mode, as the letter used in parameter files. */
export const alignmentModeType = choice({ first: 'f', inst: 'i', book: 'b' });
export type AlignmentMode = 'first' | 'inst' | 'book';

export type AlignedBookPiece = AlignedPiece<BookPiece>;

export interface AlignmentOptions {
  mode: AlignmentMode;
  /** Read only in mode `inst`. */
  inst: TextReader;
  warn(message: string): void;
  /**
   * Maximum distance in bases of the aligned base from its piece. Beyond it, the inst file is rejected as a mismatch.
   */
  reach?: number;
  /** Whether pieces beyond the last `get` align on their first base, as in the originals, instead of being an error. */
  isClassic?: boolean;
}

export function alignPieces<P extends Piece>(
  pieces: Iterable<P>,
  options: AlignmentOptions,
): Generator<AlignedPiece<P>> {
  if (options.mode === 'inst') return alignByInstructions(pieces, options);
  return options.mode === 'book' ? alignByZero(pieces, options) : alignByFirstBase(pieces);
}

/** Returns `book` (align on coordinate 0) if every piece contains that coordinate, else `first`. */
export function getDefaultAlignmentMode(pieces: readonly BookPiece[]): AlignmentMode {
  return pieces.every((piece) => containsCoordinate(piece, 0)) ? 'book' : 'first';
}

function* alignByFirstBase<P extends Piece>(pieces: Iterable<P>): Generator<AlignedPiece<P>> {
  for (const piece of pieces) yield { piece, alignedIndex: 1 };
}

function* alignByZero<P extends Piece>(
  pieces: Iterable<P>,
  { warn, isClassic }: AlignmentOptions,
): Generator<AlignedPiece<P>> {
  let missingZeroCount = 0;
  let example = '';
  for (const piece of pieces) {
    if (!containsCoordinate(piece, 0) && !missingZeroCount++) example = formatPieceLabel(piece);
    // The originals wrap even a linear system.
    yield { piece, alignedIndex: (isClassic ? toCircularIndex : toPieceIndex)(piece, 0) };
  }
  if (missingZeroCount)
    warn(`aligning on coordinate 0, which is not in ${formatCount(missingZeroCount, 'piece')}, such as ${example}`);
}

function* alignByInstructions<P extends Piece>(
  pieces: Iterable<P>,
  { inst, warn, reach: maxDistance, isClassic }: AlignmentOptions,
): Generator<AlignedPiece<P>> {
  const pairing = new InstructionPairing(inst, maxDistance);
  for (const piece of pieces) yield { piece, alignedIndex: pairing.readAlignedIndex(piece) };
  const { pairedCount, unpairedCount } = pairing;
  if (unpairedCount && inst.lineNumber) {
    if (!isClassic && pairedCount)
      inst.fail(
        `found ${formatCount(pairedCount, 'get')} for ${pairedCount + unpairedCount} pieces; expected the inst that made the book`,
        0,
      );
    warn(
      `${inst.name} has ${formatCount(pairedCount, 'get')}, so the first base aligns the last ${formatCount(unpairedCount, 'piece')}`,
    );
  }
}

/** Pairs the pieces, in book order, with the `get` instructions of an inst file. */
export class InstructionPairing {
  pairedCount = 0;
  unpairedCount = 0;
  /** The number of pieces that do not start where their instruction does. */
  private shiftedCount = 0;
  private readonly instructions: Generator<AligningInstruction, undefined>;

  constructor(
    private readonly inst: TextReader,
    private readonly maxDistance = 10_000,
  ) {
    this.instructions = readAligningInstructions(inst);
  }

  /** Consumes the next `get` and returns the aligned index. Throws if its piece name or coordinate does not match. */
  readAlignedIndex(piece: Piece): number {
    const instruction = this.instructions.next().value;
    const { coordinate, start, pieceName, lineNumber } = instruction ?? {};
    if (instruction) this.pairedCount++;
    else this.unpairedCount++;
    if (start !== undefined && start !== piece.first) this.shiftedCount++;
    if (pieceName !== undefined && !isSamePieceName(pieceName, piece.name)) {
      this.inst.fail(
        `the instruction names piece ${pieceName}, but the book has ${formatPieceLabel(piece)}; expected the inst that made the book`,
        lineNumber,
      );
    }
    const alignedIndex = coordinate === undefined ? 1 : toPieceIndex(piece, coordinate);
    if (alignedIndex <= -this.maxDistance || alignedIndex > piece.bases.length + this.maxDistance) {
      this.inst.fail(
        `coordinate ${coordinate} is far from ${formatPieceLabel(piece)}; expected the inst that made the book, or alignment mode b`,
        lineNumber,
      );
    }
    return alignedIndex;
  }

  /** After the last piece, returns why the instructions cannot have made the book, or undefined if they may have. */
  describeMismatch(): string | undefined {
    if (this.unpairedCount) return 'it has fewer get instructions than there are pieces';
    // A few pieces may have been clipped at the end of a sequence, or wrapped through its origin.
    return 2 * this.shiftedCount > this.pairedCount ? 'the pieces start at other coordinates' : undefined;
  }
}

/** Compares by prefix, since old programs truncate names. Version and mutation suffixes after a `.` are ignored. */
function isSamePieceName(firstName: string, secondName: string): boolean {
  const [a, b] = [firstName.split('.', 1)[0], secondName.split('.', 1)[0]];
  return a.startsWith(b) || b.startsWith(a);
}
