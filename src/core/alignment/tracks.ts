/** The range of window positions of each sequence. */

import { InputError } from '../errors';
import { getRangeWidth, type Range } from '../interval/range';
import type { Bases } from '../sequence/bases';
import type { ShiftRegister } from '../stats/shift-register';

/** The limit on the total number of bases that the windows of all sequences can cover. */
const MAX_BASE_COUNT = 200_000_000;

export interface AnchoredSequence {
  bases: Bases;
  /** The 1-based index of the base at window position 0 before any shift. */
  anchor: number;
  /** Identifies the sequence in error messages. */
  label: string;
}

export interface ShiftSettings {
  /** The positions, relative to the anchor, over which the uncertainty is summed. */
  window: Range;
  /** The minimum and maximum shift; the range includes 0. */
  shifts: Range;
  /** Sequences 1 and 2, 3 and 4, ... are the two strands of one site, and shift in opposite directions. */
  paired: boolean;
}

/**
 * The concatenation of all bases that a window can cover. A position is the offset in `bases` of a window's first base.
 */
export interface Tracks {
  bases: Bases;
  width: number;
  paired: boolean;
  /** The unshifted, minimum and maximum position of each sequence. */
  anchorPositions: Int32Array;
  minPositions: Int32Array;
  maxPositions: Int32Array;
}

function checkSize(baseCount: number): void {
  if (baseCount <= MAX_BASE_COUNT) return;
  throw new InputError(`the window would slide over ${baseCount} bases in all; expected at most ${MAX_BASE_COUNT}`);
}

function getShiftRange({ bases, anchor, label }: AnchoredSequence, { window, shifts }: ShiftSettings): Range {
  const [first, last] = [1 - anchor, bases.length - anchor];
  if (window.from < first || window.to > last) {
    throw new InputError(
      `the window ${window.from} to ${window.to} does not fit in ${label}; expected a window within its positions ${first} to ${last}`,
    );
  }
  return { from: Math.max(shifts.from, first - window.from), to: Math.min(shifts.to, last - window.to) };
}

/** Restricts each member of a pair to the shifts whose negation is valid for the other member. */
function intersectPairRanges(ranges: Range[]): Range[] {
  if (ranges.length % 2) throw new InputError(`cannot pair ${ranges.length} sequences; expected an even number`);
  return ranges.map(({ from, to }, i) => {
    const other = ranges[i ^ 1];
    return { from: Math.max(from, -other.to), to: Math.min(to, -other.from) };
  });
}

export function createTracks(sequences: readonly AnchoredSequence[], shiftSettings: ShiftSettings): Tracks {
  const { window, paired } = shiftSettings;
  const width = getRangeWidth(window);
  const shiftRanges = sequences.map((sequence) => getShiftRange(sequence, shiftSettings));
  const ranges = paired ? intersectPairRanges(shiftRanges) : shiftRanges;
  const length = ranges.reduce((total, { from, to }) => total + width + to - from, 0);
  checkSize(length);
  const bases = new Uint8Array(length);
  const [anchorPositions, minPositions, maxPositions] = [0, 1, 2].map(() => new Int32Array(sequences.length));
  let start = 0;
  ranges.forEach(({ from, to }, i) => {
    const { anchor } = sequences[i];
    bases.set(sequences[i].bases.subarray(anchor + window.from + from - 1, anchor + window.to + to), start);
    minPositions[i] = start;
    anchorPositions[i] = start - from;
    maxPositions[i] = start - from + to;
    start = maxPositions[i] + width;
  });
  return { bases, width, paired, anchorPositions, minPositions, maxPositions };
}

/**
 * Generates `count` sequences of uniformly random bases, of the minimum length that allows every shift, as a null
 * model.
 */
export function generateRandomSequences(
  count: number,
  { window, shifts }: ShiftSettings,
  random: ShiftRegister,
): AnchoredSequence[] {
  const length = getRangeWidth(window) + shifts.to - shifts.from;
  checkSize(count * length);
  return Array.from({ length: count }, (_, i) => ({
    bases: new Uint8Array(length).map(() => random.nextInteger(4)),
    anchor: 1 - window.from - shifts.from,
    label: `random sequence ${i + 1}`,
  }));
}

/** Returns the maximum number of positions of any sequence. */
export function getMaxPositionCount({ minPositions, maxPositions }: Tracks): number {
  return minPositions.reduce((maxCount, low, i) => Math.max(maxCount, maxPositions[i] - low + 1), 1);
}

/** Returns the number of bases scored in one pass: one window per position of each sequence. */
export function countBasesPerPass({ bases, anchorPositions, width }: Tracks): number {
  return (bases.length - anchorPositions.length * (width - 1)) * width;
}

/** Returns the position of the second strand of a pair when the first strand, `sequence`, is at `position`. */
export function getPartnerPosition({ anchorPositions }: Tracks, sequence: number, position: number): number {
  return anchorPositions[sequence + 1] - (position - anchorPositions[sequence]);
}
