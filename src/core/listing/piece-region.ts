/** The listed region of a piece. Positions are 1-based indexes, which may exceed the length of a circular piece. */

import {
  clipInterval,
  containsPosition,
  createOrderedInterval,
  type Interval,
  intersectIntervals,
} from '../interval/interval';
import { floorMod } from '../interval/range';
import {
  complementIupacCode,
  type IupacBases,
  reverseComplementIupac as otherIupacStrand,
} from '../sequence/ambiguity';
import { reverseComplement, UNKNOWN_BASE } from '../sequence/bases';
import type { GeneticCode } from '../sequence/genetic-code';
import { type Piece, toLinearIndex, toPieceCoordinate } from '../sequence/piece';

export interface ListedPiece extends Piece {
  /** The bases with IUPAC ambiguity codes preserved, for translation. */
  iupacBases?: IupacBases;
  geneticCode?: GeneticCode;
  /** `geneticCode` was set by the user and overrides the code that a gene declares. */
  isCodeForced?: boolean;
}

export interface PieceRegion extends Interval {
  piece: ListedPiece;
}

const wrapIndex = (piece: Piece, index: number): number =>
  piece.circular ? floorMod(index - 1, piece.bases.length) + 1 : index;

/** Returns undefined if `index` is outside a linear piece. */
export const getBase = (piece: Piece, index: number): number | undefined => piece.bases[wrapIndex(piece, index) - 1];

/** Returns the base at `index`, complemented if `direction` is negative. */
export function getStrandBase(piece: Piece, index: number, direction: number): number {
  const base = getBase(piece, index) ?? UNKNOWN_BASE;
  return direction > 0 || base === UNKNOWN_BASE ? base : 3 - base;
}

/** Like `getStrandBase`, but preserves IUPAC ambiguity codes such as R and Y. */
export function getIupacBase(piece: ListedPiece, index: number, direction: number): number {
  const base = (piece.iupacBases ?? piece.bases)[wrapIndex(piece, index) - 1] ?? UNKNOWN_BASE;
  return direction > 0 ? base : complementIupacCode(base);
}

export const getCoordinate = (piece: Piece, index: number): number => toPieceCoordinate(piece, wrapIndex(piece, index));

export function reverseComplementPiece(piece: ListedPiece): ListedPiece {
  const { direction, first, last, bases, iupacBases } = piece;
  const strand = { bases: reverseComplement(bases), iupacBases: iupacBases && otherIupacStrand(iupacBases) };
  return { ...piece, ...strand, direction: direction > 0 ? -1 : 1, first: last, last: first };
}

/**
 * Returns the multiples of a circular coordinate system's length to try as coordinate offsets; `[0]` if it is linear.
 */
export function getWrapOffsets({ system }: Piece): number[] {
  const length = system.highest - system.lowest + 1;
  return system.circular ? [-2, -1, 0, 1, 2].map((wrapCount) => wrapCount * length) : [0];
}

/**
 * Intersects `piece` with `region`, which is in coordinates. On a circular sequence, `region.start > region.end` wraps
 * around the origin.
 */
export function findPieceRegions(piece: ListedPiece, region?: Interval): PieceRegion[] {
  if (!piece.bases.length) return [];
  const fullInterval = { start: 1, end: piece.bases.length };
  if (!region) return [{ piece, ...fullInterval }];
  const { circular, lowest, highest } = piece.system;
  const { start, end } = clipInterval(region, { start: lowest, end: highest });
  const unwrappedEnd = circular && region.start > region.end ? end + highest - lowest + 1 : end;
  if (start > Math.min(unwrappedEnd, highest)) return [];
  const intervals = getWrapOffsets(piece).map((wrapOffset) =>
    createOrderedInterval(toLinearIndex(piece, start + wrapOffset), toLinearIndex(piece, unwrappedEnd + wrapOffset)),
  );
  const clippedIntervals = piece.circular
    ? intervals.filter((interval) => containsPosition(fullInterval, interval.start))
    : intervals.flatMap((interval) => intersectIntervals(interval, fullInterval) ?? []);
  return clippedIntervals.map((interval) => ({ piece, ...interval }));
}
