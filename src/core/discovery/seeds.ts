/** Finds seeds: contiguous or gapped words that are overrepresented relative to the background. */

import type { Alignment, Site } from './alignment';
import type { SearchSpace } from './search-space';
import { getSpacedWord, reverseComplementWord, SpacedWordCounter, type WordShape } from './spaced-words';
import type { WordIndex } from './word-index';

export interface Seed {
  shape: WordShape;
  word: number;
  /** The fraction of the word's occurrences in excess of the background expectation. */
  excess: number;
  /** The Poisson log-likelihood ratio of the word's count, minus a multiple-testing penalty for its class of words. */
  score: number;
}

const MIN_ENRICHMENT = 1.1;
const MULTIPLE_TESTING_WEIGHT = 0.5;
const NOMINAL_GAP_COUNT = 20;

function listShapes(maxWidth: number): WordShape[] {
  const shapes = [{ left: 3, gap: 0, right: 4 }];
  for (const half of [3, 4]) {
    for (let gap = 0; gap === 0 || 2 * half + gap <= maxWidth; gap++) shapes.push({ left: half, gap, right: half });
  }
  return shapes;
}

/** A top-k buffer of seeds. It holds up to twice `length` entries to amortise sorting. */
class TopSeeds {
  seeds: Seed[] = [];
  minScore = -Infinity;

  constructor(private readonly length: number) {}

  add(seed: Seed): void {
    if (this.seeds.push(seed) > 2 * this.length) this.minScore = this.selectTop()[this.length - 1].score;
  }

  selectTop(): Seed[] {
    this.seeds = this.seeds.sort((a, b) => b.score - a.score).slice(0, this.length);
    return this.seeds;
  }
}

function collectEnrichedWords(counter: SpacedWordCounter, shape: WordShape, list: TopSeeds): void {
  const length = shape.left + shape.right;
  const patternCount = 4 ** length * (shape.gap ? NOMINAL_GAP_COUNT : 1);
  const [cost, palindromeCost] = [patternCount, patternCount / 2 ** length].map(
    (testCount) => MULTIPLE_TESTING_WEIGHT * Math.log(testCount),
  );
  for (const word of counter.findRecurringWords(shape, list.minScore + palindromeCost)) {
    const enrichment = counter.getEnrichment(word);
    if (enrichment < MIN_ENRICHMENT) continue;
    const excess = 1 - 1 / enrichment;
    const classCost = counter.isPalindrome(word) ? palindromeCost : cost;
    const score = counter.getCount(word) * (Math.log(enrichment) - excess) - classCost;
    if (score > list.minScore) list.add({ shape, word, excess, score });
  }
}

export function findTopSeeds(space: SearchSpace, count: number): Seed[] {
  const counter = new SpacedWordCounter(space);
  const list = new TopSeeds(count);
  for (const shape of listShapes(space.data.widths.to)) collectEnrichedWords(counter, shape, list);
  return list.selectTop();
}

/** Appends the start offsets of `word` to `output`, unsorted. An occurrence may extend past the end of a region. */
function collectWordOffsets(
  words: Uint8Array,
  index: WordIndex,
  { left, gap, right }: WordShape,
  word: number,
  output: number[],
): void {
  const starts = index.findOffsets(word >> (2 * right), left);
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    if (start + left + gap < words.length && getSpacedWord(words, start, left, gap, right) === word) output.push(start);
  }
}

/** Returns the occurrences of a seed as sites. Within a sequence, the weight `excess` is divided equally among them. */
export function findSeedOccurrences(space: SearchSpace, index: WordIndex, { shape, word, excess }: Seed): Alignment {
  const { left, gap, right } = shape;
  const { regions } = space;
  const { words } = space.scorer;
  const width = left + gap + right;
  const reverseWord = space.data.bothStrands ? reverseComplementWord(word, left + right) : word;
  const starts: number[] = [];
  for (const strandWord of new Set([word, reverseWord])) collectWordOffsets(words, index, shape, strandWord, starts);
  const sites: Site[] = [];
  const siteCounts = new Int32Array(space.sequenceCount);
  let regionIndex = 0;
  for (const start of Int32Array.from(starts).sort()) {
    while (regionIndex < regions.length - 1 && regions[regionIndex].endIndex <= start) regionIndex++;
    const { sequence, startIndex, endIndex } = regions[regionIndex];
    if (start < startIndex || start + width > endIndex) continue;
    sites.push({
      sequence,
      start,
      strand: getSpacedWord(words, start, left, gap, right) === word ? 1 : -1,
      weight: excess,
    });
    siteCounts[sequence]++;
  }
  for (const site of sites) site.weight /= siteCounts[site.sequence];
  return { width, isSymmetric: space.data.bothStrands && reverseWord === word, sites };
}
