/** Concatenates the input sequences into one array, so that a position is a single offset. */

import { type Bases, UNKNOWN_BASE } from '../sequence/bases';

export interface SearchText {
  /** UNKNOWN_BASE precedes and follows each sequence, and replaces masked bases. */
  bases: Bases;
  /** The start offset of each sequence, followed by a sentinel equal to `bases.length`. */
  starts: Int32Array;
}

/** A maximal run of known bases, as the half-open index range [`startIndex`, `endIndex`). */
export interface KnownRegion {
  sequence: number;
  startIndex: number;
  endIndex: number;
}

export function joinSequences(sequences: readonly Bases[]): SearchText {
  const starts = new Int32Array(sequences.length + 1).fill(1);
  for (const [i, { length }] of sequences.entries()) starts[i + 1] = starts[i] + length + 1;
  const bases = new Uint8Array(starts[sequences.length]).fill(UNKNOWN_BASE);
  for (const [i, sequence] of sequences.entries()) bases.set(sequence, starts[i]);
  return { bases, starts };
}

export function findKnownRegions({ bases, starts }: SearchText): KnownRegion[] {
  const regions: KnownRegion[] = [];
  for (let startIndex = 1, sequence = 0; startIndex < bases.length; startIndex++) {
    if (bases[startIndex] === UNKNOWN_BASE) continue;
    const endIndex = bases.indexOf(UNKNOWN_BASE, startIndex);
    while (starts[sequence + 1] <= startIndex) sequence++;
    regions.push({ sequence, startIndex, endIndex });
    startIndex = endIndex;
  }
  return regions;
}

export function countKnownBases(text: SearchText): number {
  return findKnownRegions(text).reduce((total, { startIndex, endIndex }) => total + endIndex - startIndex, 0);
}

/** The inverse of `joinSequences`. The sequences are views of `text.bases`. */
export function splitText({ bases, starts }: SearchText): Bases[] {
  return Array.from({ length: starts.length - 1 }, (_, i) => bases.subarray(starts[i], starts[i + 1] - 1));
}

/** Returns each sequence's number of windows of `width` in `regions`, doubled for `bothStrands`. */
export function countWindows(
  { starts }: SearchText,
  regions: readonly KnownRegion[],
  width: number,
  bothStrands: boolean,
): Int32Array {
  const counts = new Int32Array(starts.length - 1);
  for (const { sequence, startIndex, endIndex } of regions)
    counts[sequence] += (bothStrands ? 2 : 1) * Math.max(0, endIndex - startIndex - width + 1);
  return counts;
}

/** Whether at least two sequences have a run of `width` known bases. */
export function isSearchable(text: SearchText, width: number): boolean {
  const eligibleRegions = findKnownRegions(text).filter(({ startIndex, endIndex }) => endIndex - startIndex >= width);
  return (
    eligibleRegions.length > 0 && eligibleRegions[0].sequence !== eligibleRegions[eligibleRegions.length - 1].sequence
  );
}
