// AssemblyScript. Counts spaced words. core/discovery/spaced-words.ts has the scalar fallback, and
// core/discovery/word-kernel.ts defines the memory layout.

/**
 * For each word, its occurrence count and sum of background ratios; then the word list and the two half-word tables.
 */
const SUMS: u32 = 0;
const WORD_LIST: u32 = 8 << 16;
const FIRST_PARTS: u32 = 11 << 16;
const SECOND_PARTS: u32 = FIRST_PARTS + 1024;

let words: u32 = 0;
let trimerRatios: u32 = 0;
let tetramerRatios: u32 = 0;

export function setAddresses(wordsAddress: u32, trimerRatiosAddress: u32, tetramerRatiosAddress: u32): void {
  words = wordsAddress;
  trimerRatios = trimerRatiosAddress;
  tetramerRatios = tetramerRatiosAddress;
}

/** Counts the words starting at `start` to `last`, and returns the new length of the list of recurring words. */
export function countWords(left: i32, gap: i32, right: i32, start: i32, last: i32, listLength: u32): u32 {
  const firstWords = words;
  const secondWords = words + left + gap;
  const leftRatios = left === 3 ? trimerRatios : tetramerRatios;
  const rightRatios = (right === 3 ? trimerRatios : tetramerRatios) + 4 * (left + gap);
  for (let offset = start; offset <= last; offset++) {
    const first = load<u32>(4 * <u32>load<u8>(firstWords + offset), FIRST_PARTS);
    const both = first | load<u32>(4 * <u32>load<u8>(secondWords + offset), SECOND_PARTS);
    const word = min(both & 0xffff, both >> 16);
    const occurrenceCount = load<f32>(8 * word, SUMS) + 1;
    const ratio = <f64>load<f32>(leftRatios + 4 * offset) * <f64>load<f32>(rightRatios + 4 * offset);
    store<f32>(8 * word, occurrenceCount, SUMS);
    store<f32>(8 * word, <f32>(<f64>load<f32>(8 * word, SUMS + 4) + ratio), SUMS + 4);
    store<u16>(2 * listLength, word, WORD_LIST);
    listLength += <u32>(occurrenceCount === 2);
  }
  return listLength;
}

function reverseComplementWord(word: u32, length: u32): u32 {
  const pairs = ((word & 0x3333) << 2) | ((word >> 2) & 0x3333);
  const halves = ((pairs & 0x0f0f) << 4) | ((pairs >> 4) & 0x0f0f);
  return (~((halves << 8) | (halves >> 8)) & 0xffff) >> (16 - 2 * length);
}

/**
 * Removes the words whose gain, n (ln e − 1 + 1/e) at an enrichment e > 1, has an upper bound below `minGain`. The
 * bound ln e ≤ (e − 1) / √e avoids a logarithm. Returns the new list length.
 */
export function filterByGain(listLength: u32, length: u32, bothStrands: bool, wordsPerWindow: f64, minGain: f64): u32 {
  let keptCount: u32 = 0;
  for (let i: u32 = 0; i < listLength; i++) {
    const word = <u32>load<u16>(2 * i, WORD_LIST);
    const strandFactor: f64 = bothStrands && reverseComplementWord(word, length) !== word ? 0.5 : 1;
    const enrichment = <f64>load<f32>(8 * word, SUMS + 4) * wordsPerWindow * strandFactor;
    const maxGain = <f64>load<f32>(8 * word, SUMS) * ((enrichment - 1) / sqrt(enrichment) - 1 + 1 / enrichment);
    store<u16>(2 * keptCount, word, WORD_LIST);
    keptCount += <u32>(enrichment > 1) & <u32>(maxGain >= minGain);
  }
  return keptCount;
}
