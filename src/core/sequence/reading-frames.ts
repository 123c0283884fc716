/** Finds the reading frame from a given start to the first in-frame stop codon. */

import type { Strand } from '../interval/strand';
import { findPartitionPoint } from '../util/binary-search';
import { type IupacBases, reverseComplementIupac } from './ambiguity';
import { CODON, computeCodonRoles, sliceCircular, type TranslatablePiece, translateCodingSequence } from './codons';
import { DEFAULT_CODE, type GeneticCode } from './genetic-code';
import { type Piece, toPieceCoordinate, toPieceIndex } from './piece';
import { PieceIndex } from './piece-index';

export interface ReadingFrame {
  piece: TranslatablePiece;
  /** The coordinate of its first base. */
  start: number;
  /** Relative to ascending coordinates. */
  orientation: Strand;
  /** Includes the first codon and the stop codon. */
  codons: number;
  /** The coordinate of the first base of the last codon, which is the stop codon unless `lacksStop` is set. */
  stop: number;
  /** Set if an end of the sequence or a run of N truncates the frame on that side. */
  lacksStart?: boolean;
  lacksStop?: boolean;
  /** Returns the bases, including the stop codon. */
  coding(): IupacBases;
  /** Returns the translation without the stop. An initial start codon is translated as methionine. */
  protein(): string;
}

/** Finds frames in a set of pieces. The stop codons of a strand are indexed lazily, on its first query. */
export class FrameFinder {
  private readonly pieces: PieceIndex;
  private readonly strands = { forward: new Map<Piece, StopCodonIndex>(), reverse: new Map<Piece, StopCodonIndex>() };

  constructor(pieces: readonly TranslatablePiece[]) {
    this.pieces = new PieceIndex(pieces);
  }

  /**
   * Returns the frame in the first piece named `name` that contains `start` and a stop with no run of N between them.
   */
  findFrame(name: string, start: number, orientation: Strand): ReadingFrame | undefined {
    for (const piece of this.pieces.findContaining(name, start)) {
      const frame = this.findFrameInPiece(piece, start, orientation);
      if (frame) return frame;
    }
    return undefined;
  }

  private findFrameInPiece(piece: TranslatablePiece, start: number, orientation: Strand): ReadingFrame | undefined {
    const { iupacBases: bases = piece.bases, geneticCode: code = DEFAULT_CODE } = piece;
    const isForward = orientation === piece.direction;
    const cache = isForward ? this.strands.forward : this.strands.reverse;
    const strand =
      cache.get(piece) ?? new StopCodonIndex(isForward ? bases : reverseComplementIupac(bases), piece.circular, code);
    cache.set(piece, strand);
    const { length } = bases;
    const index = toPieceIndex(piece, start);
    const from = isForward ? index - 1 : length - index;
    const codonCount = strand.countCodonsThroughStop(from);
    if (codonCount === undefined) return undefined;
    const stopIndex = (from + 3 * (codonCount - 1)) % length;
    const stop = toPieceCoordinate(piece, isForward ? stopIndex + 1 : length - stopIndex);
    const getCodingBases = () => sliceCircular(strand.bases, from, 3 * codonCount);
    return {
      piece,
      start,
      orientation,
      codons: codonCount,
      stop,
      coding: getCodingBases,
      protein() {
        return translateCodingSequence(getCodingBases(), code, !this.lacksStart);
      },
    };
  }
}

/** One strand, 5' to 3', with 0-based indexes. */
class StopCodonIndex {
  private readonly roles: Uint8Array;
  /** Sorted indexes of stop and gap codons, per index modulo 3. Only the first codon of a run of gaps is listed. */
  private readonly ends: number[][] = [[], [], []];

  constructor(
    readonly bases: IupacBases,
    private readonly isCircular: boolean,
    code: GeneticCode,
  ) {
    const roles = computeCodonRoles(bases, isCircular, code);
    for (let index = 0; index < roles.length; index++) {
      if (roles[index] === CODON.stop || (roles[index] === CODON.gap && roles[index - 3] !== CODON.gap))
        this.ends[index % 3].push(index);
    }
    this.roles = roles;
  }

  /** Returns undefined if a gap precedes the stop. On a circular strand the search ends after `bases.length` codons. */
  countCodonsThroughStop(from: number): number | undefined {
    const { length } = this.bases;
    for (let codonCount = 0; codonCount < length;) {
      const index = (from + 3 * codonCount) % length;
      const ends = this.ends[index % 3];
      const end =
        this.roles[index] === CODON.gap ? index : ends.at(findPartitionPoint(ends.length, (i) => ends[i] < index));
      if (end !== undefined) return this.roles[end] === CODON.stop ? codonCount + (end - index) / 3 + 1 : undefined;
      if (!this.isCircular) break;
      codonCount += Math.ceil((length - index) / 3);
    }
    return undefined;
  }
}
