import { kernelCode } from '#kernels/realign';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import type { Columns } from './columns';
import { KERNEL_LAYOUT } from './kernel-layout';
import { getMaxPositionCount, type Tracks } from './tracks';
import { computeTermIncreases } from './uncertainty-terms';

interface Kernel {
  runningUncertainty: { value: number };
  tieState: { value: number };
  initialize(
    sequenceCount: number,
    width: number,
    baseCount: number,
    seed: number,
    basesAddress: number,
    swizzleMasksAddress: number,
    positionsAddress: number,
    minPositionsAddress: number,
    maxPositionsAddress: number,
    columnsAddress: number,
    increasesAddress: number,
    approximateCostsAddress: number,
    candidatesAddress: number,
  ): void;
  recountColumns(): void;
  optimizePositions(first: number, end: number): number;
}

/** In 32-bit words. */
const COLUMN_LENGTH = 8;
const INCREASE_SIZE = 16;

/**
 * Builds a record for each count k: the exact increase, then the increases for k and k − 1 quantised to integers. The
 * scale makes the sum over `width` columns fit in 16 bits, so the kernel can prefilter eight shifts at once.
 */
function createIncreaseTable(increases: Float64Array, width: number): Uint8Array {
  const minIncrease = increases.reduce((a, b) => Math.min(a, b));
  const range = increases.reduce((a, b) => Math.max(a, b)) - minIncrease;
  const scale = range && Math.floor(0xffff / width) / range;
  const approximate = increases.map((increase) => Math.round((increase - minIncrease) * scale));
  const table = new DataView(new ArrayBuffer(INCREASE_SIZE * increases.length));
  const isLittleEndian = true;
  increases.forEach((increase, k) => {
    table.setFloat64(INCREASE_SIZE * k, increase, isLittleEndian);
    table.setUint16(INCREASE_SIZE * k + 8, approximate[k], isLittleEndian);
    table.setUint16(INCREASE_SIZE * k + 10, k ? approximate[k - 1] : 0, isLittleEndian);
  });
  return new Uint8Array(table.buffer);
}

/** Returns SIMD-backed columns for unpaired sequences, or undefined if WebAssembly is unavailable. */
export function createKernelColumns(tracks: Tracks, terms: Float64Array, seed: number): Columns | undefined {
  const { bases, width, anchorPositions, minPositions, maxPositions } = tracks;
  const increases = createIncreaseTable(computeTermIncreases(terms, 1), width);
  const maxPositionCount = getMaxPositionCount(tracks);

  const instance = instantiateKernel(
    kernelCode as KernelCode<Kernel>,
    {
      bases,
      swizzleMasks: { type: Uint16Array, length: bases.length },
      positions: anchorPositions,
      minPositions,
      maxPositions,
      columns: { type: Int32Array, length: COLUMN_LENGTH * width },
      increases,
      approximateCosts: { type: Uint16Array, length: maxPositionCount },
      candidates: { type: Int32Array, length: maxPositionCount },
    },
    KERNEL_LAYOUT,
  );
  if (!instance) return undefined;
  const { exports: kernel, arrays, addresses } = instance;
  kernel.initialize(
    anchorPositions.length,
    width,
    bases.length,
    seed,
    addresses.bases,
    addresses.swizzleMasks,
    addresses.positions,
    addresses.minPositions,
    addresses.maxPositions,
    addresses.columns,
    addresses.increases,
    addresses.approximateCosts,
    addresses.candidates,
  );
  return {
    positions: arrays.positions,
    getCount: (column, base) => arrays.columns[COLUMN_LENGTH * column + base],
    get runningUncertainty() {
      return kernel.runningUncertainty.value;
    },
    set runningUncertainty(bits) {
      kernel.runningUncertainty.value = bits;
    },
    get tieState() {
      return kernel.tieState.value;
    },
    recountColumns: kernel.recountColumns,
    optimizePositions: kernel.optimizePositions,
  };
}
