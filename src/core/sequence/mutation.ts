/**
 * Substitutions, deletions and insertions. All coordinates refer to the original piece, so their order is irrelevant.
 */

import { type Bases, reverseComplement } from './bases';
import { joinBases, toUnwrappedIndex } from './extraction';
import type { Placement } from './piece';

/** A change in coordinates. Its bases are on the strand that runs in the coordinate system's direction. */
export type Change =
  | { kind: 'substitution'; at: number; before: number; after: number }
  /** Deletes `from` to `to`, inclusive. */
  | { kind: 'deletion'; from: number; to: number }
  /** Replaces the bases strictly between `from` and `to`. */
  | { kind: 'insertion'; from: number; to: number; bases: Bases; isReversed: boolean };

/** A change resolved against one piece: `bases` replace the 0-based offsets [`startIndex`, `endIndex`). */
export interface Edit {
  change: Change;
  startIndex: number;
  endIndex: number;
  bases: Bases;
}

export interface Mutant {
  bases: Bases;
  /** The applied edits in sequence order, each with its offset in the mutated bases. */
  applied: { edit: Edit; offset: number }[];
  hasOverlap: boolean;
}

export const getLengthChange = ({ startIndex, endIndex, bases }: Edit): number =>
  bases.length - (endIndex - startIndex);

/** Converts `bases` between the piece's strand and the coordinate system's strand, in either direction. */
export function toCoordinateStrand({ direction, system }: Placement, bases: Bases): Bases {
  return direction === system.direction ? bases : reverseComplement(bases);
}

/** Converts `change` to offsets, clamped to [0, `length`], so an insertion beyond an end is attached to that end. */
export function resolveChange(piece: Placement, length: number, change: Change): Edit {
  const clampOffset = (offset: number): number => Math.min(Math.max(offset, 0), length);
  if (change.kind === 'substitution') {
    const index = toUnwrappedIndex(piece, change.at);
    const [startIndex, endIndex] = [clampOffset(index - 1), clampOffset(index)];
    return {
      change,
      startIndex,
      endIndex,
      bases: toCoordinateStrand(piece, new Uint8Array(endIndex - startIndex).fill(change.after)),
    };
  }
  const ends = [toUnwrappedIndex(piece, change.from), toUnwrappedIndex(piece, change.to)];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (change.kind === 'deletion')
    return { change, startIndex: clampOffset(low - 1), endIndex: clampOffset(high), bases: new Uint8Array() };
  const bases = toCoordinateStrand(piece, change.isReversed ? reverseComplement(change.bases) : change.bases);
  return { change, startIndex: clampOffset(low), endIndex: clampOffset(Math.max(low, high - 1)), bases };
}

/**
 * Applies `edits` to `original`. A substitution inside a deleted interval is dropped, and the last of several at one
 * base wins. Insertions at one offset keep their input order. Overlapping deletions remove their union.
 */
export function applyEdits(original: Bases, edits: readonly Edit[]): Mutant {
  // Order at equal offsets: insertions, deletions, then substitutions in reverse input order.
  const getRank = ({ change, startIndex, endIndex }: Edit): number =>
    change.kind === 'substitution' ? 2 : endIndex > startIndex ? 1 : 0;
  const ordered = edits
    .map((edit, inputIndex) => ({ edit, tieBreaker: getRank(edit) === 2 ? -inputIndex : inputIndex }))
    .sort(
      (a, b) =>
        a.edit.startIndex - b.edit.startIndex || getRank(a.edit) - getRank(b.edit) || a.tieBreaker - b.tieBreaker,
    );
  const parts: Bases[] = [];
  const applied: Mutant['applied'] = [];
  let [consumedLength, offset, hasOverlap] = [0, 0, false];
  for (const { edit } of ordered) {
    if (edit.startIndex === edit.endIndex && edit.change.kind !== 'insertion') continue;
    const previous = applied.at(-1)?.edit;
    hasOverlap ||=
      edit.startIndex < consumedLength ||
      (previous?.startIndex === edit.startIndex && previous.endIndex === edit.endIndex);
    if (edit.startIndex < consumedLength && edit.change.kind === 'substitution') continue;
    const unchanged = original.subarray(consumedLength, edit.startIndex);
    parts.push(unchanged, edit.bases);
    applied.push({ edit, offset: offset + unchanged.length });
    offset += unchanged.length + edit.bases.length;
    consumedLength = Math.max(consumedLength, edit.endIndex);
  }
  return { bases: joinBases([...parts, original.subarray(consumedLength)]), applied, hasOverlap };
}

/** Adds `lengthChange` to the higher end of the placement and to the highest coordinate of its system. */
export function resizePlacement(
  { system, circular, direction, first, last }: Placement,
  lengthChange: number,
): Placement {
  return {
    system: { ...system, highest: system.highest + lengthChange },
    circular,
    direction,
    first: direction > 0 ? first : first + lengthChange,
    last: direction > 0 ? last + lengthChange : last,
  };
}
