/** Sorts the windows of concatenated strands. Equal windows end in the same order as in the original's quicksort. */

import { kernelCode } from '#kernels/windows';
import { BASE_LETTERS } from '../sequence/bases';
import { quicksort } from '../util/quicksort';
import { instantiateKernel, type KernelCode } from '../wasm/instance';

/** Maps the bytes a, c, g and t to 1 to 4. Any other byte maps to 0 and truncates a window. */
export const SYMBOLS = Uint8Array.from(
  { length: 256 },
  (_, byte) => 1 + BASE_LETTERS.indexOf(String.fromCharCode(byte)),
);

/** 5²² < 2⁵³, so a double represents this many base-5 digits exactly. */
const PACKED_LENGTH = 22;

export interface SortedWindows {
  /** Offsets in the text. */
  entries: Int32Array;
  /** Each window's common prefix length with the previous window; the first is compared with the last. */
  similarities: Int32Array;
  /** Set only by the kernel: each window's prefix as a 64-bit key, as documented in wasm/kernels/windows.ts. */
  keys?: Int32Array;
}

function getCommonPrefixLength(text: Uint8Array, one: number, other: number, window: number): number {
  let prefixLength = 0;
  while (
    prefixLength < window &&
    text[one + prefixLength] === text[other + prefixLength] &&
    SYMBOLS[text[one + prefixLength]]
  )
    prefixLength++;
  return prefixLength;
}

export function computeSimilarities(text: Uint8Array, entries: Int32Array, window: number): Int32Array {
  return entries.map((entry, row) => getCommonPrefixLength(text, entry, entries[(row || entries.length) - 1], window));
}

/** May modify `entries`. */
export function sortWindows(text: Uint8Array, entries: Int32Array, window: number): SortedWindows {
  return sortWindowsInKernel(text, entries, window) ?? sortWindowsScalar(text, entries, window);
}

export function sortWindowsScalar(text: Uint8Array, entries: Int32Array, window: number): SortedWindows {
  const length = Math.min(window, PACKED_LENGTH);
  // Each window's prefix as a base-5 integer, which preserves lexicographic order.
  const keys = new Float64Array(entries.length).map((_, row) => {
    let key = 0;
    for (let i = 0, offset = entries[row]; i < length; i++) {
      key = 5 * key + SYMBOLS[text[offset]];
      if (SYMBOLS[text[offset]]) offset++;
    }
    return key;
  });
  const compareSuffix = (one: number, other: number): number => {
    const prefixLength = getCommonPrefixLength(text, one, other, window);
    return prefixLength === window ? 0 : SYMBOLS[text[one + prefixLength]] - SYMBOLS[text[other + prefixLength]];
  };
  quicksort(keys, entries, window > PACKED_LENGTH ? compareSuffix : undefined);
  return { entries, similarities: computeSimilarities(text, entries, window) };
}

interface Kernel {
  sortEntries(text: number, entries: number, keys: number, similarities: number, count: number, window: number): void;
}

/** The kernel uses the addresses between the symbol table and this one as scratch memory. */
const SCRATCH_END = 8192;
/** The kernel's offsets are signed. */
const MAX_MEMORY_BYTES = 2 ** 31 - 1;

export function sortWindowsInKernel(text: Uint8Array, unsorted: Int32Array, window: number): SortedWindows | undefined {
  const count = unsorted.length;
  if (!count) return undefined;
  const kernel = instantiateKernel(
    kernelCode as KernelCode<Kernel>,
    {
      symbols: { type: Uint8Array, length: SYMBOLS.length, address: 0 },
      keys: { type: Int32Array, length: 2 * count, address: SCRATCH_END },
      entries: unsorted,
      similarities: { type: Int32Array, length: count },
      text,
    },
    { maxBytes: MAX_MEMORY_BYTES },
  );
  if (!kernel) return undefined;
  const { arrays, addresses } = kernel;
  arrays.symbols.set(SYMBOLS);
  kernel.exports.sortEntries(addresses.text, addresses.entries, addresses.keys, addresses.similarities, count, window);
  return { entries: arrays.entries, similarities: arrays.similarities, keys: arrays.keys };
}
