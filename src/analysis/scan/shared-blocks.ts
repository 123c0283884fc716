/** A ring buffer of blocks and their hit lists in shared memory, so that neither is sent in a message. */

import { BLOCK_LENGTH, type BlockSearch, HIT_LIST_ARRAYS, type HitList } from '../../core/scan/block-search';
import type { Block } from '../../core/scan/blocks';
import type { Bases } from '../../core/sequence/bases';
import { computeLayout, createViews } from '../../core/wasm/layout';

/** The fields of a slot's header. */
const [WINDOW_COUNT, HIT_COUNT, HEADER_LENGTH] = [0, 1, 2];
/** Sentinel hit count: the hit list overflowed, and the block must be searched again in parts. */
const OVERFLOW = -1;

/** Block `index` is in slot `index % slotCount`. */
export class SharedBlocks {
  readonly buffer: SharedArrayBuffer;
  private readonly slots: { header: Int32Array; bases: Bases; hits: HitList }[];

  constructor(
    private readonly search: BlockSearch,
    slotCount: number,
    buffer?: SharedArrayBuffer,
  ) {
    const arrays = {
      ...HIT_LIST_ARRAYS,
      header: { type: Int32Array, length: HEADER_LENGTH },
      bases: { type: Uint8Array, length: BLOCK_LENGTH + 2 * search.margin },
    };
    const slotBytes = computeLayout(arrays).byteCount;
    this.buffer = buffer ?? new SharedArrayBuffer(slotCount * slotBytes);
    this.slots = Array.from({ length: slotCount }, (_, slot) => {
      const layout = computeLayout(arrays, { reservedBytes: slot * slotBytes });
      const { header, bases, ...hits } = createViews(arrays, layout, this.buffer);
      return { header, bases, hits: { count: 0, ...hits } };
    });
  }

  /** Copies a block into its slot and returns the copy. The slot's previous block must have been consumed. */
  storeBlock(index: number, { bases, first, count }: Block): Block {
    const slot = this.getSlot(index);
    slot.bases.set(bases);
    slot.header[WINDOW_COUNT] = count;
    return { bases: slot.bases, first, count };
  }

  searchBlock(index: number): void {
    const { header, bases, hits } = this.getSlot(index);
    header[HIT_COUNT] = this.search.fillHitList(hits, bases, 0, header[WINDOW_COUNT]) ? hits.count : OVERFLOW;
  }

  /** Returns the result of `searchBlock` on any thread, or undefined if the hit list overflowed. */
  getHits(index: number): HitList | undefined {
    const { header, hits } = this.getSlot(index);
    hits.count = header[HIT_COUNT];
    return hits.count === OVERFLOW ? undefined : hits;
  }

  private getSlot(index: number) {
    return this.slots[index % this.slots.length];
  }
}
