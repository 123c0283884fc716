/**
 * Encodes a sequence as a vector of word counts (Schneider, Stormo, Yarus and Gold 1984, Nucleic Acids Res. 12:129).
 */

import type { Range } from '../interval/range';
import { UNKNOWN_BASE } from '../sequence/bases';
import type { AlignedPiece } from '../sequence/piece';

export interface Word {
  length: number;
  /** Number of bases skipped after each letter except the last. */
  skips: number[];
}

/** Windows start at the aligned positions `from`, `from + windowStep`, … up to `to`. Each counts the words that start in it. */
export interface CodingRegion extends Range {
  window: number;
  windowStep: number;
  word: Word;
  wordStep: number;
}

/** Returns whether the region encodes exactly one base per position, as rseq requires. */
export function isSingleBases({ window, windowStep, word, wordStep }: CodingRegion): boolean {
  return window === 1 && windowStep === 1 && word.length === 1 && wordStep === 1;
}

const countWindows = ({ from, to, windowStep }: CodingRegion): number => Math.trunc((to - from) / windowStep) + 1;

/** Returns the sum over `regions` of the window count × 4^`word.length`. */
export function computeVectorLength(regions: readonly CodingRegion[]): number {
  return regions.reduce((total, region) => total + countWindows(region) * 4 ** region.word.length, 0);
}

/**
 * Overwrites `vector` with the word counts of `aligned`. A word's index is its base-4 value; words containing N are
 * skipped.
 */
export function encodePiece(aligned: AlignedPiece, regions: readonly CodingRegion[], vector: Int32Array): void {
  vector.fill(0);
  let offset = 0;
  for (const region of regions) {
    (isSingleBases(region) ? countSingleBases : countWords)(aligned, region, vector, offset);
    offset += countWindows(region) * 4 ** region.word.length;
  }
}

function countSingleBases(
  { piece: { bases }, alignedIndex }: AlignedPiece,
  { from, to }: Range,
  vector: Int32Array,
  offset: number,
): void {
  const start = alignedIndex - 1 + from;
  const end = Math.min(bases.length, alignedIndex + to);
  for (let index = Math.max(start, 0); index < end; index++)
    if (bases[index] !== UNKNOWN_BASE) vector[offset + 4 * (index - start) + bases[index]] = 1;
}

function countWords(
  { piece, alignedIndex }: AlignedPiece,
  region: CodingRegion,
  vector: Int32Array,
  offset: number,
): void {
  const { bases, circular } = piece;
  const { from, window, windowStep, word, wordStep } = region;
  const letterOffsets = [0];
  for (const skip of word.skips) letterOffsets.push(letterOffsets[letterOffsets.length - 1] + 1 + skip);
  // In a circular sequence a word may wrap around the end, but its start index never wraps.
  const startLimit = bases.length - (circular ? 0 : letterOffsets[word.length - 1]);
  const wordsPerWindow = 4 ** word.length;
  for (let w = 0, windowCount = countWindows(region); w < windowCount; w++) {
    const windowStart = alignedIndex - 1 + from + w * windowStep;
    const end = Math.min(windowStart + window, startLimit);
    const firstWord = windowStart + Math.max(0, Math.ceil(-windowStart / wordStep)) * wordStep;
    for (let index = firstWord; index < end; index += wordStep) {
      let code = 0;
      let isKnown = true;
      for (const letterOffset of letterOffsets) {
        const base = bases[(index + letterOffset) % bases.length];
        isKnown &&= base !== UNKNOWN_BASE;
        code = 4 * code + base;
      }
      if (isKnown) vector[offset + w * wordsPerWindow + code]++;
    }
  }
}
