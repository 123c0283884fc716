/**
 * Counts words of up to eight bases with a central gap. A word is packed at two bits per base, first base most
 * significant.
 */

import type { SearchSpace } from './search-space';
import { createWordTables, type WordTables } from './word-kernel';

/** The lengths of the two halves, 3 or 4 bases each, and of the gap between them. */
export interface WordShape {
  left: number;
  gap: number;
  right: number;
}

const TETRAMER_REVERSE_COMPLEMENTS = new Uint8Array(256).map(
  (_, word) => ~(((word & 3) << 6) | ((word & 12) << 2) | ((word >> 2) & 12) | (word >> 6)),
);

/** Returns the reverse complement of a packed word of `length` bases. */
export const reverseComplementWord = (word: number, length: number): number =>
  ((TETRAMER_REVERSE_COMPLEMENTS[word & 255] << 8) | TETRAMER_REVERSE_COMPLEMENTS[word >> 8]) >> (16 - 2 * length);

/** Returns the packed spaced word at `index`. `tetramers` holds the 4-mer that starts at each offset. */
export const getSpacedWord = (tetramers: Uint8Array, index: number, left: number, gap: number, right: number): number =>
  ((tetramers[index] >> (8 - 2 * left)) << (2 * right)) | (tetramers[index + left + gap] >> (8 - 2 * right));

export class SpacedWordCounter {
  private readonly tables: WordTables;
  private length = 0;
  private wordsPerWindow = Number.NaN;

  constructor(private readonly space: SearchSpace) {
    const { backgroundRatios } = space.data.background;
    this.tables = createWordTables(space.scorer.words);
    const { trimerRatios, tetramerRatios } = this.tables;
    for (let index = 0; index + 3 < backgroundRatios.length; index++) {
      trimerRatios[index] = backgroundRatios[index] * backgroundRatios[index + 1] * backgroundRatios[index + 2];
      tetramerRatios[index] = trimerRatios[index] * backgroundRatios[index + 3];
    }
  }

  /**
   * Counts the words of `shape` and returns those that occur more than once. If both strands are searched, a word and
   * its reverse complement are counted together. Words that are not enriched, or whose log-likelihood ratio is below
   * `minGain`, may be omitted. The other methods refer to the counts of the latest call.
   */
  findRecurringWords(shape: WordShape, minGain: number): Uint16Array {
    const { left, gap, right } = shape;
    const { kernel, sums, recurring } = this.tables;
    this.length = left + right;
    sums.fill(0, 0, 2 * 4 ** this.length);
    this.tabulateParts(shape);
    let windowCount = 0;
    let listLength = 0;
    for (const { startIndex, endIndex } of this.space.regions) {
      const last = endIndex - this.length - gap;
      listLength = kernel
        ? kernel.countWords(left, gap, right, startIndex, last, listLength)
        : this.countRegion(shape, startIndex, last, listLength);
      windowCount += Math.max(0, last - startIndex + 1);
    }
    this.wordsPerWindow = 4 ** this.length / windowCount;
    const { bothStrands } = this.space.data;
    if (kernel) listLength = kernel.filterByGain(listLength, this.length, bothStrands, this.wordsPerWindow, minGain);
    return recurring.subarray(0, listLength);
  }

  getCount(word: number): number {
    return this.tables.sums[2 * word];
  }

  isPalindrome(word: number): boolean {
    return this.space.data.bothStrands && reverseComplementWord(word, this.length) === word;
  }

  /**
   * Returns observed / expected. Under the background, the background ratios of a word's occurrences have the expected
   * sum windowCount / 4^length, regardless of position.
   */
  getEnrichment(word: number): number {
    const strandCount = this.space.data.bothStrands && !this.isPalindrome(word) ? 2 : 1;
    return (this.tables.sums[2 * word + 1] * this.wordsPerWindow) / strandCount;
  }

  private tabulateParts({ left, right }: WordShape): void {
    const { bothStrands } = this.space.data;
    const { firstParts, secondParts } = this.tables;
    for (let tetramer = 0; tetramer < 256; tetramer++) {
      const [first, second] = [tetramer >> (8 - 2 * left), tetramer >> (8 - 2 * right)];
      const shifted = first << (2 * right);
      firstParts[tetramer] = shifted | ((bothStrands ? reverseComplementWord(first, left) : shifted) << 16);
      secondParts[tetramer] =
        second | ((bothStrands ? reverseComplementWord(second, right) << (2 * left) : second) << 16);
    }
  }

  /** Counts the words starting at `start` to `last`, and returns the new length of the list of recurring words. */
  private countRegion({ left, gap, right }: WordShape, start: number, last: number, initialLength: number): number {
    const { sums, recurring, firstParts, secondParts, trimerRatios, tetramerRatios } = this.tables;
    const { words } = this.space.scorer;
    const leftRatios = left === 3 ? trimerRatios : tetramerRatios;
    const rightRatios = right === 3 ? trimerRatios : tetramerRatios;
    let listLength = initialLength;
    for (let index = start, second = start + left + gap; index <= last; index++, second++) {
      const both = firstParts[words[index]] | secondParts[words[second]];
      const word = Math.min(both & 0xffff, both >>> 16);
      sums[2 * word + 1] += leftRatios[index] * rightRatios[second];
      if (++sums[2 * word] === 2) recurring[listLength++] = word;
    }
    return listLength;
  }
}
