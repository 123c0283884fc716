import { kernelCode } from '#kernels/dinucleotides';
import { InputError } from '../errors';
import { getRangeWidth, type Range } from '../interval/range';
import { UNKNOWN_BASE } from '../sequence/bases';
import type { AlignedPiece } from '../sequence/piece';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { allocateArrays } from '../wasm/layout';

interface Kernel {
  count(x: number, y: number, length: number, counts: number): void;
}

const DINUCLEOTIDE_COUNT = 16;
const WORD_BYTES = 4;
const SITES_PER_WORD = 32;
const WORDS_PER_VECTOR = 4;
/** Slots per position: a, c, g, t and unknown. */
const SLOT_COUNT = UNKNOWN_BASE + 1;
const MAX_BYTES = 2 ** 30;

/**
 * Aligned sites transposed into bit planes: one plane per position and base, with one bit per site (4 bits per base in
 * total). The number of sites with a at x and b at y is the population count of the AND of two planes.
 */
export class BasePlanes {
  private readonly wordsPerPlane: number;
  private readonly counts: Int32Array;
  private readonly planes: Int32Array;
  private readonly kernel?: Kernel;

  /** Reads the first `siteCount` elements of `sites`. */
  constructor(
    sites: Iterable<AlignedPiece>,
    siteCount: number,
    readonly range: Range,
  ) {
    this.wordsPerPlane = WORDS_PER_VECTOR * Math.ceil(siteCount / SITES_PER_WORD / WORDS_PER_VECTOR);
    const wordCount = 4 * getRangeWidth(range) * this.wordsPerPlane;
    const byteCount = WORD_BYTES * (DINUCLEOTIDE_COUNT + wordCount);
    if (byteCount > MAX_BYTES)
      throw new InputError('the sites hold over 2,000 million bases; expected fewer sites, or a narrower range');
    const declarations = {
      counts: { type: Int32Array, length: DINUCLEOTIDE_COUNT },
      planes: { type: Int32Array, length: wordCount },
    };
    const kernel = instantiateKernel(kernelCode as KernelCode<Kernel>, declarations);
    const arrays = kernel?.arrays ?? allocateArrays(declarations);
    this.kernel = kernel?.exports;
    this.counts = arrays.counts;
    this.planes = arrays.planes;
    this.fillPlanes(sites, siteCount);
  }

  /**
   * Returns the counts of aa, ac, ... tt over the sites with a known base at both `x` and `y`. The next call overwrites
   * the array.
   */
  countDinucleotides(x: number, y: number): Int32Array {
    const { planes, wordsPerPlane } = this;
    const [xWord, yWord] = [x, y].map((position) => 4 * (position - this.range.from) * wordsPerPlane);
    const getAddress = (word: number): number => planes.byteOffset + WORD_BYTES * word;
    if (this.kernel)
      this.kernel.count(getAddress(xWord), getAddress(yWord), WORD_BYTES * wordsPerPlane, this.counts.byteOffset);
    else this.countScalar(xWord, yWord);
    return this.counts;
  }

  /** Batches 32 sites in a contiguous buffer for cache locality, because their words are far apart in `planes`. */
  private fillPlanes(sites: Iterable<AlignedPiece>, siteCount: number): void {
    const { planes, wordsPerPlane, range } = this;
    const width = getRangeWidth(range);
    const batch = new Int32Array(SLOT_COUNT * width);
    let index = 0;
    for (const site of sites) {
      markBases(site, range, batch, 1 << (index % SITES_PER_WORD));
      const word = Math.floor(index / SITES_PER_WORD);
      if (++index % SITES_PER_WORD && index < siteCount) continue;
      for (let column = 0; column < width; column++) {
        for (let base = 0; base < 4; base++)
          planes[(4 * column + base) * wordsPerPlane + word] = batch[SLOT_COUNT * column + base];
      }
      batch.fill(0);
      if (index === siteCount) return;
    }
  }

  private countScalar(xWord: number, yWord: number): void {
    const { planes, wordsPerPlane } = this;
    for (let pair = 0; pair < DINUCLEOTIDE_COUNT; pair++) {
      const [first, second] = [xWord + (pair >> 2) * wordsPerPlane, yWord + (pair & 3) * wordsPerPlane];
      let pairCount = 0;
      for (let i = 0; i < wordsPerPlane; i++) pairCount += countSetBits(planes[first + i] & planes[second + i]);
      this.counts[pair] = pairCount;
    }
  }
}

function markBases(
  { piece: { bases }, alignedIndex }: AlignedPiece,
  range: Range,
  words: Int32Array,
  bit: number,
): void {
  // `| 0` forces integer arithmetic, because `alignedIndex` may come from an array of doubles.
  const start = Math.min(Math.max(alignedIndex - 1 + range.from, -getRangeWidth(range)), bases.length) | 0;
  const end = Math.min(bases.length, start + getRangeWidth(range)) | 0;
  for (let index = Math.max(start, 0); index < end; index++) words[SLOT_COUNT * (index - start) + bases[index]] |= bit;
}

/** SWAR population count: sums the bits of `word` in groups of 2, 4 and 8. */
function countSetBits(word: number): number {
  const twos = word - ((word >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
