/**
 * Searches one block of bases with any number of matrices and returns hits as typed arrays. Workers need only this
 * module.
 */

import type { Bases } from '../sequence/bases';
import type { Sequence } from '../sequence/streamed';
import { allocateArrays } from '../wasm/layout';
import { type Block, splitIntoBlocks } from './blocks';
import { type CandidateScorer, createScalarScorer, createScoringTable, createSimdScorer } from './candidate-scorer';
import { KeySorter } from './key-sorter';
import { type BlockQuery, type StrandQuery, splitByStrand } from './strand-queries';
import { MAX_CANDIDATE_COUNT, WindowFilter } from './window-filter';

/** Hits as parallel arrays, sorted by window start on the stored strand, then by strand matrix index. */
export interface HitList {
  count: number;
  /** Window offsets, relative to the first base after the block's left margin. */
  starts: Int32Array;
  matrixIndexes: Int32Array;
  bits: Float64Array;
  /** Sums of the p-value losses; 0 if the query has no `losses`. */
  losses: Int32Array;
}

export const HIT_LIST_ARRAYS = {
  starts: { type: Int32Array, length: MAX_CANDIDATE_COUNT },
  matrixIndexes: { type: Int32Array, length: MAX_CANDIDATE_COUNT },
  bits: { type: Float64Array, length: MAX_CANDIDATE_COUNT },
  losses: { type: Int32Array, length: MAX_CANDIDATE_COUNT },
};

/** In bases. Large enough to amortize loading each panel's tables, and small enough to fit the CPU cache. */
export const BLOCK_LENGTH = 2 ** 15;

export class BlockSearch<Q extends BlockQuery = BlockQuery> {
  readonly strandMatrices: StrandQuery<Q>[];
  /** Number of bases on each side of a block: the maximum matrix width plus `contextLength`. */
  readonly margin: number;
  readonly lookupsPerBase: number;
  private readonly buffer: Bases;
  private readonly filter: WindowFilter;
  private readonly scoreCandidates: CandidateScorer;
  private readonly hits: HitList = { count: 0, ...allocateArrays(HIT_LIST_ARRAYS) };
  private readonly sorter = new KeySorter(MAX_CANDIDATE_COUNT);

  constructor(
    readonly queries: readonly Q[],
    contextLength = 0,
  ) {
    this.strandMatrices = queries.flatMap(splitByStrand);
    this.margin =
      contextLength + queries.reduce((maxWidth, { matrix }) => Math.max(maxWidth, matrix.weights.length), 0);
    this.buffer = new Uint8Array(BLOCK_LENGTH + 2 * this.margin);
    this.filter = new WindowFilter(this.strandMatrices, this.buffer.length);
    const table = createScoringTable(this.strandMatrices);
    this.scoreCandidates = createSimdScorer(table, this.buffer.length) ?? createScalarScorer(table);
    this.lookupsPerBase = this.filter.lookupsPerBase;
  }

  splitIntoBlocks(sequence: Sequence): Generator<Block> {
    return splitIntoBlocks(sequence, this.margin, this.buffer);
  }

  /** Yields one hit list, or several if the hits exceed its capacity. Each iteration overwrites the previous list. */
  *findHits({ bases, count }: Block): Generator<HitList> {
    for (let from = 0, length = count; from < count;) {
      length = Math.min(length, count - from);
      if (!this.fillHitList(this.hits, bases, from, length)) length >>= 1;
      else {
        yield this.hits;
        from += length;
      }
    }
  }

  /**
   * Fills `hits` for the windows that start in `length` bases from offset `from`. Returns false on candidate overflow.
   */
  fillHitList(hits: HitList, bases: Bases, from: number, length: number): boolean {
    const region = bases.subarray(this.margin + from, 2 * this.margin + from + length);
    const candidates = this.filter.findCandidates(region, length);
    if (!candidates) return false;
    // Score before sorting: the candidates of each panel are still contiguous, which improves cache locality.
    const { matrixIndexBits } = this.filter;
    const matrixIndexMask = (1 << matrixIndexBits) - 1;
    const { count, keys, bits, losses } = this.scoreCandidates(candidates, matrixIndexBits, region);
    const order = this.sorter.sortIndexes(keys, count, matrixIndexBits + 32 - Math.clz32(length));
    for (let i = 0; i < count; i++) {
      hits.starts[i] = from + (keys[order[i]] >> matrixIndexBits);
      hits.matrixIndexes[i] = keys[order[i]] & matrixIndexMask;
      hits.bits[i] = bits[order[i]];
      hits.losses[i] = losses[order[i]];
    }
    hits.count = count;
    return true;
  }
}
