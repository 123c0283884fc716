/** Finds the windows that occur more than once in a set of sequences, without writing an index file. */

import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { getHitOffset, type HitGroup, type SourcePiece } from './hits';
import { findRepeatCandidates } from './repeat-prefilter';
import { getStrandCoordinate, WindowIndex } from './window-index';

/** The accepted expected number of repeats in random sequences of the same length and composition. */
const MAX_EXPECTED_RANDOM_REPEATS = 0.01;
const MAX_DEFAULT_WINDOW = 100;
/** A window with this many copies is no part of the random background. */
const MIN_FAMILY_COPY_COUNT = 8;

/**
 * Returns the shortest window length w with at most `MAX_EXPECTED_RANDOM_REPEATS` random repeats. Two bases match with
 * probability q = Σp², so about P (1 − q) qʷ of P position pairs start a match of at least w bases.
 */
function computeDefaultWindow(counts: Float64Array, bothStrands: boolean): number {
  const knownCounts = [...counts.subarray(0, UNKNOWN_BASE)];
  const length = knownCounts.reduce((sum, count) => sum + count);
  const matchProbability = knownCounts.reduce((sum, count) => sum + (count / length) ** 2, 0);
  const pairCount = length ** 2 / (bothStrands ? 1 : 2);
  const window = Math.ceil(
    Math.log(MAX_EXPECTED_RANDOM_REPEATS / (pairCount * (1 - matchProbability))) / Math.log(matchProbability),
  );
  // The formula is undefined for sequences of a single letter.
  return window >= 1 ? Math.min(window, MAX_DEFAULT_WINDOW) : MAX_DEFAULT_WINDOW;
}

/** Subtracts from `counts` the bases that windows of many copies cover, but for one base for each distinct window. */
function discountFamilies(counts: Float64Array, groups: readonly HitGroup[], window: number): void {
  const masks = new Map<Bases, Uint8Array>();
  for (const group of groups) {
    if (group.length < MIN_FAMILY_COPY_COUNT) continue;
    for (const [i, hit] of group.filter(({ relativeStrand }) => relativeStrand > 0).entries()) {
      const [{ bases }, offset] = [hit.member.piece, getHitOffset(hit)];
      masks.getOrInsertComputed(bases, () => new Uint8Array(bases.length)).fill(1, offset, offset + window);
      if (!i) counts[bases[offset]]++;
    }
  }
  for (const [bases, mask] of masks) for (let i = 0; i < bases.length; i++) counts[bases[i]] -= mask[i];
}

/**
 * Selects the window length from the size and composition of the sequences. Simple repeats and tandem arrays are
 * excluded from both, since they would lengthen the window and so hide the short repeats of the other sequences.
 */
export function findDefaultWindows(
  members: readonly SourcePiece[],
  bothStrands: boolean,
): { window: number; groups: HitGroup[] } {
  const counts = new Float64Array(UNKNOWN_BASE + 1);
  for (const {
    piece: { bases },
  } of members)
    for (let i = 0; i < bases.length; i++) counts[bases[i]]++;
  const initialWindow = computeDefaultWindow(counts, bothStrands);
  const groups = findRepeatedWindows(members, initialWindow, bothStrands);
  discountFamilies(counts, groups, initialWindow);
  const window = computeDefaultWindow(counts, bothStrands);
  if (window >= initialWindow) return { window: initialWindow, groups };
  return { window, groups: findRepeatedWindows(members, window, bothStrands) };
}

export function findRepeatedWindows(members: readonly SourcePiece[], window: number, bothStrands: boolean): HitGroup[] {
  const index = new WindowIndex(
    members.map(({ piece }) => piece),
    { window, bothStrands, firstOnly: false },
  );
  index.sort(findRepeatCandidates(index.text, window));
  const { entries, strands, starts } = index;
  const similarities = index.getSimilarities();
  const groups: HitGroup[] = [];
  for (let start = 0, end = 1; start < entries.length; start = end++) {
    while (end < entries.length && similarities[end] === window) end++;
    if (end - start < 2) continue;
    const hits: HitGroup = new Array(end - start);
    for (let row = start; row < end; row++) {
      const entry = entries[row];
      const strandIndex = index.findStrandIndex(entry);
      const member = members[bothStrands ? strandIndex >> 1 : strandIndex];
      const coordinate = getStrandCoordinate(strands[strandIndex], entry - starts[strandIndex]);
      hits[row - start] = { member, coordinate, relativeStrand: strands[strandIndex].relativeStrand };
    }
    groups.push(hits);
  }
  return groups;
}
