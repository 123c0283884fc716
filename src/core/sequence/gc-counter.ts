/** Counts G and C in the lines of a text block with SIMD, 16 bytes at a time. */

import { kernelCode } from '#kernels/letters';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { VECTOR_BYTES } from '../wasm/layout';

/** Counts G and C in [`start`, `end`). A negative result, as for a non-base letter, requests the scalar fallback. */
export type GcCounter = (start: number, end: number) => number;

const MAX_BLOCK_LENGTH = 2 ** 21;
const requestScalarFallback: GcCounter = () => -1;

/** Returns a function that loads a block and returns its counter, which is valid until the next block is loaded. */
export function createGcCounterFactory(): (block: Uint8Array) => GcCounter {
  const kernel = instantiateKernel(
    kernelCode as KernelCode<{ countStrong: GcCounter }>,
    // At address 0, offsets in the block are addresses.
    { block: { type: Uint8Array, length: MAX_BLOCK_LENGTH, address: 0 } },
    { paddingBytes: VECTOR_BYTES },
  );
  return (block) => {
    if (!kernel || block.length > MAX_BLOCK_LENGTH) return requestScalarFallback;
    kernel.arrays.block.set(block);
    return kernel.exports.countStrong;
  };
}
