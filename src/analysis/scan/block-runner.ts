/**
 * Workers search queued blocks, while the main thread reads the input, also searches, and writes the sites in order.
 */

import type { BlockSearch, HitList } from '../../core/scan/block-search';
import type { Block } from '../../core/scan/blocks';
import { type BlockRunner, searchSerially } from '../../core/scan/matrix-search';
import type { BlockQuery } from '../../core/scan/strand-queries';
import { selectThreadCount } from '../../platform/threads';
import { WorkerPool } from '../../platform/worker-pool';
import { SharedBlocks } from './shared-blocks';

export interface BlockContext {
  queries: BlockQuery[];
  slotCount: number;
  buffer: SharedArrayBuffer;
}

/** Below this value (about 20 matrices) reading the input dominates the run time, so no workers are started. */
const MIN_LOOKUPS_PER_BASE = 6;
/** Lookups run before any worker is started; they take about half of a worker's startup time. */
const SERIAL_LOOKUP_BUDGET = 2e7;
/** Default limit. The main thread writes all sites, and becomes the bottleneck beyond this count. */
const MAX_THREAD_COUNT = 8;
const SLOTS_PER_THREAD = 4;

/**
 * Returns a runner whose output does not depend on the thread count. The count is automatic if `requestedThreadCount`
 * is undefined.
 */
export function createBlockRunner(requestedThreadCount?: number): BlockRunner {
  return function* (search, blocks) {
    if (requestedThreadCount === undefined && search.lookupsPerBase < MIN_LOOKUPS_PER_BASE)
      return yield* searchSerially(search, blocks);
    const iterator = blocks[Symbol.iterator]();
    for (let lookupCount = 0; requestedThreadCount === undefined && lookupCount < SERIAL_LOOKUP_BUDGET;) {
      const { done, value: block } = iterator.next();
      if (done) return;
      lookupCount += block.count * search.lookupsPerBase;
      yield* searchSerially(search, [block]);
    }
    const threadCount = selectThreadCount(requestedThreadCount, MAX_THREAD_COUNT);
    const remainingBlocks = { [Symbol.iterator]: () => iterator };
    yield* threadCount > 1
      ? searchInParallel(search, remainingBlocks, threadCount)
      : searchSerially(search, remainingBlocks);
  };
}

function* searchInParallel(
  search: BlockSearch,
  blocks: Iterable<Block>,
  threadCount: number,
): Generator<[Block, HitList]> {
  const slotCount = SLOTS_PER_THREAD * threadCount;
  const shared = new SharedBlocks(search, slotCount);
  const queries = search.queries.map(({ matrix, minBits, strands, losses }) => ({ matrix, minBits, strands, losses }));
  const pendingBlocks: Block[] = [];
  // A task is identified by its index alone.
  function* storeBlocks(): Generator<undefined> {
    let index = 0;
    for (const block of blocks) {
      pendingBlocks.push(shared.storeBlock(index++, block));
      yield;
    }
  }
  const pool = new WorkerPool<BlockContext, undefined, void>('blocks', threadCount, slotCount);
  const context = { queries, slotCount, buffer: shared.buffer };
  try {
    let finishedCount = 0;
    for (const _ of pool.map(context, storeBlocks(), (_task, index) => shared.searchBlock(index))) {
      const block = pendingBlocks.shift() as Block;
      const hits = shared.getHits(finishedCount++);
      if (hits) yield [block, hits];
      else yield* searchSerially(search, [block]);
    }
  } finally {
    pool.close();
  }
}
