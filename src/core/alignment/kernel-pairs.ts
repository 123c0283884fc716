import { kernelCode } from '#kernels/realign-pairs';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { type Columns, PairedColumns } from './columns';
import { KERNEL_LAYOUT } from './kernel-layout';
import { getMaxPositionCount, type Tracks } from './tracks';

interface Kernel {
  countWindow(window: number, width: number, counts: number, increment: number): void;
  tabulateTerms(
    scoredColumnCount: number,
    counts: number,
    increases: number,
    doubleIncreases: number,
    terms: number,
  ): void;
  sumCosts(first: number, second: number, positionCount: number, width: number, terms: number, costs: number): void;
}

/** Returns SIMD-backed columns for paired sequences, or undefined if WebAssembly is unavailable. */
export function createKernelPairedColumns(tracks: Tracks, terms: Float64Array, seed: number): Columns | undefined {
  const { bases, width, minPositions, maxPositions } = tracks;
  const scoredColumnCount = Math.ceil(width / 2);
  const kernel = instantiateKernel(
    kernelCode as KernelCode<Kernel>,
    {
      bases,
      counts: { type: Int32Array, length: 4 * width },
      increases: { type: Float64Array, length: terms.length },
      doubleIncreases: { type: Float64Array, length: terms.length },
      terms: { type: Float64Array, length: 16 * scoredColumnCount },
      costs: { type: Float64Array, length: getMaxPositionCount(tracks) },
    },
    KERNEL_LAYOUT,
  );
  if (!kernel) return undefined;
  const { countWindow, tabulateTerms, sumCosts } = kernel.exports;
  const { arrays, addresses } = kernel;

  class KernelPairedColumns extends PairedColumns {
    protected override readonly counts = arrays.counts;
    protected override readonly costs = arrays.costs;

    constructor() {
      super(tracks, terms, seed);
      arrays.increases.set(this.increases);
      arrays.doubleIncreases.set(this.doubleIncreases);
    }

    protected override countWindow(position: number, increment: number): void {
      countWindow(addresses.bases + position, width, addresses.counts, increment);
    }

    protected override sumCosts(sequence: number, positionCount: number): void {
      tabulateTerms(
        scoredColumnCount,
        addresses.counts,
        addresses.increases,
        addresses.doubleIncreases,
        addresses.terms,
      );
      sumCosts(
        addresses.bases + minPositions[sequence],
        addresses.bases + maxPositions[sequence + 1],
        positionCount,
        width,
        addresses.terms,
        addresses.costs,
      );
    }
  }
  return new KernelPairedColumns();
}
