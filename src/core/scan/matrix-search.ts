/** Searches any number of sequences with any number of weight matrices. */

import { isLoadedPiece } from '../sequence/streamed';
import { BLOCK_LENGTH, BlockSearch, type HitList } from './block-search';
import type { Block } from './blocks';
import { ConcatenatedSequences, type SearchSource, type Segment } from './concatenated-sequences';
import type { PValues } from './p-values';
import type { WindowCounter } from './q-values';
import { createSite, type HitBatch, type SiteModel, type SiteSink } from './site';
import type { Query } from './strand-queries';
import type { Weights } from './window-scorer';

export interface MatrixQuery extends Query {
  matrix: Weights & SiteModel;
  /** If present, a site must also pass this p-value cut-off. */
  pValues?: PValues;
  /** The q-value of each p-value that passes the cut-off. */
  qValues?: Map<number, number>;
}

/** Yields the hits of each block in block order, on any thread. Each pair is valid until the next iteration. */
export type BlockRunner = (search: BlockSearch, blocks: Iterable<Block>) => Iterable<[Block, HitList]>;

export function* searchSerially(search: BlockSearch, blocks: Iterable<Block>): Generator<[Block, HitList]> {
  for (const block of blocks) for (const hits of search.findHits(block)) yield [block, hits];
}

const NO_P_VALUES = Float32Array.of(-1);

/**
 * Copies a query into one object shape. With polymorphic matrices, property access per hit took 20% of the run time.
 */
function normalizeQuery({ matrix, minBits, strands, pValues }: MatrixQuery) {
  const { name, description, mean, deviation, from, to, weights } = matrix;
  return {
    matrix: { from, to, weights },
    minBits: Math.max(minBits, pValues?.minBits ?? -Infinity),
    strands,
    losses: pValues && { steps: pValues.losses.weights, limit: pValues.tail.length },
    tail: pValues?.tail ?? NO_P_VALUES,
    model: { name, description, mean, deviation },
    extent: { from, to },
  };
}

export interface SearchOptions {
  runner?: BlockRunner;
  /** Receives every searched base, to count the windows for q-values. */
  windows?: WindowCounter;
}

/** Sends sites to `sink`, ordered by sequence, window start on the stored strand, query and strand. */
export function findSites(
  queries: MatrixQuery[],
  sources: Iterable<SearchSource>,
  sink: SiteSink,
  options: SearchOptions = {},
): void {
  visitHits(queries, sources, options, (batch, from, to) => emitHits(batch, from, to, sink));
}

/** Returns each query's number of hits by total loss, which is the index in its `pValues.tail`. */
export function countHitsByLoss(
  queries: (MatrixQuery & { pValues: PValues })[],
  sources: Iterable<SearchSource>,
  options: SearchOptions,
): Float64Array[] {
  const countsByTail = new Map(queries.map(({ pValues: { tail } }) => [tail, new Float64Array(tail.length)]));
  let countsByStrandMatrix: Float64Array[] | undefined;
  visitHits(queries, sources, options, ({ hits: { matrixIndexes, losses }, tails }, from, to) => {
    countsByStrandMatrix ??= tails.map((tail) => countsByTail.get(tail) as Float64Array);
    for (let i = from; i < to; i++) countsByStrandMatrix[matrixIndexes[i]][losses[i]]++;
  });
  return [...countsByTail.values()];
}

/** Calls `visit` for each range of hits, `from` to `to` (exclusive), that share a block and a sequence. */
function visitHits(
  queries: MatrixQuery[],
  sources: Iterable<SearchSource>,
  { runner = searchSerially, windows }: SearchOptions,
  visit: (batch: HitBatch, from: number, to: number) => void,
): void {
  const search = new BlockSearch(queries.map(normalizeQuery));
  const concatenated = new ConcatenatedSequences(sources, search.margin, windows);
  const { strandMatrices, margin } = search;
  const tails = strandMatrices.map(({ query }) => query.tail);
  let serial = 0;
  let segment: Segment | undefined;
  for (const [{ bases, first }, hits] of runner(search, search.splitIntoBlocks(concatenated))) {
    concatenated.discardBefore(first);
    serial++;
    for (let from = 0, to = 0; from < hits.count; from = to) {
      if (!segment || first + hits.starts[from] >= segment.endIndex)
        segment = concatenated.findSegment(first + hits.starts[from]);
      for (to++; segment && to < hits.count && first + hits.starts[to] < segment.endIndex;) to++;
      if (!segment) continue;
      const [sequence, shift, blockLength] = [segment.sequence, first - segment.origin, BLOCK_LENGTH + 2 * margin];
      visit({ serial, bases, margin, blockLength, strandMatrices, hits, tails, sequence, shift }, from, to);
    }
  }
}

function emitHits(batch: HitBatch, from: number, to: number, sink: SiteSink): void {
  const { bases, margin, strandMatrices, hits, tails, sequence, shift } = batch;
  const isStreamed = !isLoadedPiece(sequence);
  for (let i = from; i < to; i++) {
    if (isStreamed && sink.addBatch) i += sink.addBatch(batch, i, to);
    if (i === to) return;
    const { query, strand, zeroOffset } = strandMatrices[hits.matrixIndexes[i]];
    const zero = hits.starts[i] + zeroOffset;
    const location = { bases, strand, zero: margin + zero, index: shift + zero + 1 };
    const site = createSite(sequence, location, query.model, query.extent, hits.bits[i]);
    const pValue = tails[hits.matrixIndexes[i]][hits.losses[i]];
    if (pValue >= 0) site.pValue = pValue;
    sink.add(site);
  }
}
