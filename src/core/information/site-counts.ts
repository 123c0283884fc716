import { InputError } from '../errors';
import { getRangeWidth, type Range } from '../interval/range';
import { UNKNOWN_BASE } from '../sequence/bases';
import type { AlignedPiece } from '../sequence/piece';

const MAX_ALIGNMENT_WIDTH = 1_000_000;
/** Slots per position: a, c, g, t and unknown. */
const SLOT_COUNT = UNKNOWN_BASE + 1;

/** Returns the counts of a, c, g and t at each position of `range`, in one streaming pass over `sites`. */
export function countSites(sites: Iterable<AlignedPiece>, range: Range): number[][] {
  const width = getRangeWidth(range);
  if (width > MAX_ALIGNMENT_WIDTH)
    throw new InputError(`the alignment is too wide; expected at most ${MAX_ALIGNMENT_WIDTH} columns`);
  const counts = new Uint32Array(SLOT_COUNT * width);
  for (const { piece, alignedIndex } of sites) {
    const { bases } = piece;
    const start = alignedIndex - 1 + range.from;
    const end = Math.min(bases.length, start + width);
    for (let index = Math.max(start, 0); index < end; index++) counts[SLOT_COUNT * (index - start) + bases[index]]++;
  }
  return Array.from({ length: width }, (_, i) => [...counts.subarray(SLOT_COUNT * i, SLOT_COUNT * i + UNKNOWN_BASE)]);
}
