/** Extracts regions from a long piece, which may be circular or cross the origin of a circular molecule. */

import { floorMod } from '../interval/range';
import { type Bases, reverseComplement } from './bases';
import { type CoordinateSystem, type Placement, toCircularIndex, toLinearIndex } from './piece';

/** A piece whose bases are loaded on demand. */
export interface SourcePiece extends Placement {
  length: number;
  /** Returns the bases at 0-based offsets [`start`, `end`). The caller must not modify them. */
  read(start: number, end: number): Bases;
}

const getSystemLength = ({ lowest, highest }: CoordinateSystem): number => highest - lowest + 1;

export const isCompleteCircle = (piece: SourcePiece): boolean =>
  piece.circular && piece.length === getSystemLength(piece.system);

export const crossesOrigin = ({ direction, first, last }: Placement): boolean => direction * (last - first) < 0;

/** Wraps `coordinate` into the range of `system`, modulo the system's length. */
export function wrapCoordinate(system: CoordinateSystem, coordinate: number): number {
  return system.lowest + floorMod(coordinate - system.lowest, getSystemLength(system));
}

export function isOnPiece(piece: SourcePiece, coordinate: number): boolean {
  if (crossesOrigin(piece) && wrapCoordinate(piece.system, coordinate) !== coordinate) return false;
  const index = crossesOrigin(piece) ? toCircularIndex(piece, coordinate) : toLinearIndex(piece, coordinate);
  return index >= 1 && index <= piece.length;
}

/** Returns the coordinate of the end of the piece that is nearest to an out-of-range `coordinate`. */
export function findNearestEnd({ system, direction, first, last }: Placement, coordinate: number): number {
  if (coordinate < system.lowest) return direction > 0 ? first : last;
  if (coordinate > system.highest) return direction > 0 ? last : first;
  return Math.abs(coordinate - first) <= Math.abs(coordinate - last) ? first : last;
}

/**
 * Returns the 1-based index of `coordinate`, continuing through the origin if the piece crosses it. An out-of-range
 * coordinate is measured from the nearest end.
 */
export function toUnwrappedIndex(piece: Placement, coordinate: number): number {
  if (!crossesOrigin(piece)) return toLinearIndex(piece, coordinate);
  const index = toCircularIndex(piece, wrapCoordinate(piece.system, coordinate));
  const indexBefore = index - getSystemLength(piece.system);
  return 1 - indexBefore < index - toCircularIndex(piece, piece.last) ? indexBefore : index;
}

/** Returns the bases of `region`, 5' to 3'. Both its ends must lie on `source`. */
export function extractBases(source: SourcePiece, region: Placement): Bases {
  const isForward = region.direction === source.direction;
  const start = toCircularIndex(source, isForward ? region.first : region.last) - 1;
  const end = toCircularIndex(source, isForward ? region.last : region.first);
  const bases =
    start < end ? source.read(start, end) : joinBases([source.read(start, source.length), source.read(0, end)]);
  return isForward ? bases : reverseComplement(bases);
}

export function joinBases(parts: readonly Bases[]): Bases {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let length = 0;
  for (const part of parts) {
    joined.set(part, length);
    length += part.length;
  }
  return joined;
}
