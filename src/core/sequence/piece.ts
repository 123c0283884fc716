import type { Range } from '../interval/range';
import type { Strand } from '../interval/strand';
import type { Bases } from './bases';

/** The coordinate system of the molecule that a piece was extracted from. */
export interface CoordinateSystem {
  circular: boolean;
  direction: Strand;
  lowest: number;
  highest: number;
}

/** The location of a piece: `first` and `last` are the coordinates of its 5' and 3' ends. */
export interface Placement {
  system: CoordinateSystem;
  /** Whether the piece is a complete circular molecule, so that its first base follows its last. */
  circular: boolean;
  direction: Strand;
  first: number;
  last: number;
}

/** A DNA sequence, stored 5' to 3'. Base indexes are 1-based. */
export interface Piece extends Placement {
  name: string;
  fullName: string;
  /** A label only: numbers may skip or repeat. */
  number?: number;
  bases: Bases;
}

/** A piece and the index of its base at aligned position 0, which may lie outside it. */
export interface AlignedPiece<P extends Piece = Piece> {
  piece: P;
  alignedIndex: number;
}

/** Returns the placement of a complete linear molecule whose coordinates ascend from `first`. */
export function createLinearPlacement(length: number, first = 1): Placement {
  const last = first + length - 1;
  const system: CoordinateSystem = { circular: false, direction: 1, lowest: first, highest: last };
  return { system, circular: false, direction: 1, first, last };
}

/** Returns the 1-based index of `coordinate` without wrapping; 0 or less before the start of the piece. */
export function toLinearIndex(piece: Placement, coordinate: number): number {
  return piece.direction * (coordinate - piece.first) + 1;
}

/** Returns the 1-based index of `coordinate`. One before the start of the piece wraps through the origin. */
export function toCircularIndex(piece: Placement, coordinate: number): number {
  const index = toLinearIndex(piece, coordinate);
  return index >= 1 ? index : index + piece.system.highest - piece.system.lowest + 1;
}

export function toPieceIndex(piece: Placement, coordinate: number): number {
  return piece.system.circular ? toCircularIndex(piece, coordinate) : toLinearIndex(piece, coordinate);
}

export function toPieceCoordinate(piece: Placement, index: number): number {
  const { circular, lowest, highest } = piece.system;
  const coordinate = piece.first + piece.direction * (index - 1);
  const isPastOrigin = circular && (piece.direction > 0 ? coordinate > highest : coordinate < lowest);
  return isPastOrigin ? coordinate - piece.direction * (highest - lowest + 1) : coordinate;
}

export function containsCoordinate(piece: Piece, coordinate: number): boolean {
  const index = toPieceIndex(piece, coordinate);
  const { lowest, highest } = piece.system;
  return coordinate >= lowest && coordinate <= highest && index >= 1 && index <= piece.bases.length;
}

/** Returns the aligned positions covered by at least one piece; `from` exceeds `to` if `pieces` is empty. */
export function computeAlignedExtent(pieces: Iterable<AlignedPiece>): Range {
  const extent = { from: Infinity, to: -Infinity };
  for (const { piece, alignedIndex } of pieces) {
    extent.from = Math.min(extent.from, 1 - alignedIndex);
    extent.to = Math.max(extent.to, piece.bases.length - alignedIndex);
  }
  return extent;
}
