/**
 * A prefilter that avoids sorting unique windows, which are the majority. It hashes each window's prefix and keeps only
 * the windows with a hash collision. A genome-sized table would miss the CPU cache on every access, so the hashes are
 * first radix-partitioned into buckets that each need a small table.
 */

import { SYMBOLS } from './window-sort';

const HASHED_BASES = 16;
const BUCKET_BITS = 7;
const BUCKET_SHIFT = 32 - BUCKET_BITS;
const CELLS_PER_WINDOW = 16;
const GOLDEN_RATIO = 0x9e3779b1;

interface Buckets {
  /** The write cursor of each bucket, or only its count if `hashes` is absent. */
  ends: Int32Array;
  hashes?: Int32Array;
  offsets?: Int32Array;
}

function partitionHashes(text: Uint8Array, length: number, { ends, hashes, offsets }: Buckets): void {
  const unusedBitCount = 32 - 2 * length;
  for (let offset = text.length - 1, word = 0, runLength = 0; offset >= 0; offset--) {
    const symbol = SYMBOLS[text[offset]];
    runLength = symbol ? runLength + 1 : 0;
    word = (word << 2) | ((symbol - 1) & 3);
    if (runLength < length) continue;
    const hash = Math.imul((word << unusedBitCount) >>> unusedBitCount, GOLDEN_RATIO);
    const slot = ends[hash >>> BUCKET_SHIFT]++;
    if (!hashes || !offsets) continue;
    hashes[slot] = hash;
    offsets[slot] = offset;
  }
}

/**
 * Compacts the offsets in [`start`, `end`) whose hash cell has a collision to index `keptCount` onward. Returns the new
 * kept count.
 */
function keepCollisions(
  hashes: Int32Array,
  offsets: Int32Array,
  start: number,
  end: number,
  keptCount: number,
): number {
  const cellBits = Math.min(BUCKET_SHIFT, Math.ceil(Math.log2(CELLS_PER_WINDOW * (end - start + 1))));
  const shift = 32 - cellBits;
  // Two bits for each cell: seen, and seen again.
  const table = new Int32Array(2 ** (cellBits - 4));
  for (let i = start; i < end; i++) {
    const cell = (hashes[i] << BUCKET_BITS) >>> shift;
    const seen = 1 << (2 * cell);
    table[cell >> 4] |= seen | ((table[cell >> 4] & seen) << 1);
  }
  let count = keptCount;
  for (let i = start; i < end; i++) {
    const cell = (hashes[i] << BUCKET_BITS) >>> shift;
    offsets[count] = offsets[i];
    count += (table[cell >> 4] >> (2 * cell + 1)) & 1;
  }
  return count;
}

/** Returns the unsorted offsets in an index's `text` of the windows that may occur more than once. */
export function findRepeatCandidates(text: Uint8Array, window: number): Int32Array {
  const length = Math.min(window, HASHED_BASES);
  const counts = new Int32Array(2 ** BUCKET_BITS);
  partitionHashes(text, length, { ends: counts });
  const starts = new Int32Array(counts.length);
  for (let bucket = 1; bucket < counts.length; bucket++) starts[bucket] = starts[bucket - 1] + counts[bucket - 1];
  const [ends, hashes, offsets] = [starts.slice(), new Int32Array(text.length), new Int32Array(text.length)];
  partitionHashes(text, length, { ends, hashes, offsets });
  const keptCount = starts.reduce(
    (count, start, bucket) => keepCollisions(hashes, offsets, start, ends[bucket], count),
    0,
  );
  return offsets.slice(0, keptCount);
}
