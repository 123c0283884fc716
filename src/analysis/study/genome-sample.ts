/** A uniform random sample of a genome's blocks, taken in one pass and bounded in memory. */

import type { Bases } from '../../core/sequence/bases';
import { PAGE_LENGTH } from '../../core/sequence/paged-bases';
import type { Random } from '../../core/stats/random';

export interface GenomeBlock {
  sequenceName: string;
  /** The 0-based offset of `bases` in its sequence. */
  offset: number;
  bases: Bases;
}

const BLOCK_LENGTH = 4 * PAGE_LENGTH;
/** Enough to hold thousands of windows of a rare composition, such as a mammal's CpG islands. */
const MAX_BASE_COUNT = 32_000_000;
/** The approximate memory of a block besides its bases, in bytes. It bounds a sample of many short sequences. */
const BLOCK_OVERHEAD = 250;
const THINNING_FACTOR = 0.8;

/** Keeps each block whose random key is below a threshold, which is lowered whenever the sample is too large. */
export class GenomeSample {
  blocks: (GenomeBlock & { key: number })[] = [];
  /** The totals of the whole source, sampled or not. */
  sequenceCount = 0;
  baseCount = 0;
  private maxKey = 2 ** 32;
  private size = 0;

  constructor(private readonly random: Random) {}

  /** `copyBases` fills its target from a 0-based offset. It is called only for the sampled blocks. */
  addSequence(sequenceName: string, length: number, copyBases: (offset: number, target: Bases) => void): void {
    this.sequenceCount++;
    this.baseCount += length;
    for (let offset = 0; offset < length; offset += BLOCK_LENGTH) {
      const key = this.random.next();
      if (key >= this.maxKey) continue;
      const bases = new Uint8Array(Math.min(BLOCK_LENGTH, length - offset));
      copyBases(offset, bases);
      this.blocks.push({ sequenceName, offset, bases, key });
      this.size += bases.length + BLOCK_OVERHEAD;
      if (this.size > MAX_BASE_COUNT) this.thinBlocks();
    }
  }

  private thinBlocks(): void {
    this.maxKey *= THINNING_FACTOR;
    this.blocks = this.blocks.filter(({ key }) => key < this.maxKey);
    this.size = this.blocks.reduce((size, { bases }) => size + bases.length + BLOCK_OVERHEAD, 0);
  }
}
