/** Finds every window of a sequence that scores at least a cut-off, for any number of matrices at once. */

import type { Strand } from '../interval/strand';
import type { Bases } from '../sequence/bases';
import type { Sequence } from '../sequence/streamed';
import { BlockSearch } from './block-search';
import type { Query } from './strand-queries';

export interface Hit<Q extends Query = Query> {
  query: Q;
  strand: Strand;
  bits: number;
  /** 1-based sequence index of the matrix's position 0. */
  index: number;
  /** The window and its context, valid until the next iteration. `zero` is the index of position 0 in `bases`. */
  bases: Bases;
  zero: number;
}

/**
 *     const scanner = new Scanner([{ matrix, minBits: 8, strands: [1, -1] }]);
 *     for (const { index, strand, bits } of scanner.hits(piece)) console.log(index, strand, bits);
 */
export class Scanner<Q extends Query = Query> {
  private readonly search: BlockSearch<Q>;

  /** The `bases` of each hit include at least `contextLength` bases on each side of the window. */
  constructor(queries: readonly Q[], contextLength = 0) {
    this.search = new BlockSearch(queries, contextLength);
  }

  /** Yields hits ordered by window start on the stored strand, then by query, then by strand. */
  *hits(sequence: Sequence): Generator<Hit<Q>> {
    const { search } = this;
    for (const block of search.splitIntoBlocks(sequence)) {
      const { bases, first } = block;
      for (const { count, starts, matrixIndexes, bits } of search.findHits(block)) {
        for (let i = 0; i < count; i++) {
          const { query, strand, zeroOffset } = search.strandMatrices[matrixIndexes[i]];
          const zero = starts[i] + zeroOffset;
          yield { query, strand, bits: bits[i], index: first + zero + 1, bases, zero: search.margin + zero };
        }
      }
    }
  }
}
