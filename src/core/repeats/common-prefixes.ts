/** Longest common prefix queries on a text of integers, by a suffix array, its LCP array and a segment tree. */

/** Returns each suffix's rank and the suffix array, by prefix doubling (Manber and Myers 1993) in O(n log n). */
function sortSuffixes(text: Int32Array): { ranks: Int32Array; suffixes: Int32Array } {
  const { length } = text;
  let [ranks, nextRanks] = [text.slice(), new Int32Array(length)];
  const [suffixes, bySecondHalf] = [new Int32Array(length), Int32Array.from(text.keys())];
  let rankCount = text.reduce((max, symbol) => Math.max(max, symbol), 0) + 1;
  for (let half = 0; ; half = 2 * half || 1) {
    if (half) {
      let count = 0;
      for (let i = length - half; i < length; i++) bySecondHalf[count++] = i;
      for (let i = 0; i < length; i++) if (suffixes[i] >= half) bySecondHalf[count++] = suffixes[i] - half;
    }
    const starts = new Int32Array(rankCount + 1);
    for (let i = 0; i < length; i++) starts[ranks[i] + 1]++;
    for (let rank = 0; rank < rankCount; rank++) starts[rank + 1] += starts[rank];
    for (let i = 0; i < length; i++) suffixes[starts[ranks[bySecondHalf[i]]]++] = bySecondHalf[i];
    rankCount = 0;
    for (let i = 0, previousFirst = -1, previousSecond = -1; i < length; i++) {
      const first = ranks[suffixes[i]];
      const second = suffixes[i] + half < length ? ranks[suffixes[i] + half] : -1;
      if (first !== previousFirst || second !== previousSecond) rankCount++;
      nextRanks[suffixes[i]] = rankCount - 1;
      previousFirst = first;
      previousSecond = second;
    }
    [ranks, nextRanks] = [nextRanks, ranks];
    if (rankCount === length) return { ranks, suffixes };
  }
}

/** Direct comparison may take this many steps for each symbol of the text before the suffix array is built. */
const STEPS_PER_SYMBOL = 64;
/** A prefix shorter than this is always measured by direct comparison. */
const SHORT_PREFIX_LENGTH = 16;

/** The symbol 0 matches nothing, and must end the text. */
export class CommonPrefixes {
  private remainingSteps: number;
  /** `minima` is a bottom-up segment tree whose leaves are the LCP array. */
  private index?: { ranks: Int32Array; minima: Int32Array };

  constructor(private readonly text: Int32Array) {
    this.remainingSteps = STEPS_PER_SYMBOL * text.length;
  }

  /** Returns the length of the common prefix of the suffixes at two different offsets, in amortised O(log n). */
  getLength(one: number, other: number): number {
    const { text } = this;
    const maxLength = Math.max(SHORT_PREFIX_LENGTH, this.remainingSteps);
    let length = 0;
    while (length < maxLength && text[one + length] && text[one + length] === text[other + length]) length++;
    this.remainingSteps -= Math.max(0, length - SHORT_PREFIX_LENGTH);
    if (length < maxLength) return length;
    this.index ??= this.buildIndex();
    const { ranks, minima } = this.index;
    let low = text.length + Math.min(ranks[one], ranks[other]) + 1;
    let high = text.length + Math.max(ranks[one], ranks[other]) + 1;
    for (length = text.length; low < high; low >>= 1, high >>= 1) {
      if (low & 1) length = Math.min(length, minima[low++]);
      if (high & 1) length = Math.min(length, minima[--high]);
    }
    return length;
  }

  /** Computes the LCP array by the algorithm of Kasai and others (2001). */
  private buildIndex(): { ranks: Int32Array; minima: Int32Array } {
    const { text } = this;
    const { ranks, suffixes } = sortSuffixes(text);
    const minima = new Int32Array(2 * text.length);
    for (let offset = 0, length = 0; offset < text.length; offset++, length = Math.max(0, length - 1)) {
      if (!ranks[offset]) continue;
      const previous = suffixes[ranks[offset] - 1];
      while (text[offset + length] && text[offset + length] === text[previous + length]) length++;
      minima[text.length + ranks[offset]] = length;
    }
    for (let node = text.length - 1; node > 0; node--) minima[node] = Math.min(minima[2 * node], minima[2 * node + 1]);
    return { ranks, minima };
  }
}
