/** Counts of (x, y) pairs in a grid of bins. */

import { kernelCode } from '#kernels/density';
import { InputError } from '../errors';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { allocateArrays } from '../wasm/layout';

/** Every argument is a byte address in the kernel's memory. */
interface Kernel {
  count(
    pairs: number,
    pairsEnd: number,
    bins: number,
    counts: number,
    columnCounts: number,
    columnSums: number,
    usedRows: number,
  ): number;
}

/** `count` equal-width bins over the half-open interval [min, max). */
export interface Bins {
  min: number;
  max: number;
  count: number;
}

/** An inclusive range of bin indexes. */
type BinRange = readonly [first: number, last: number];

const MAX_BIN_COUNT = 25e6;
/** The number of values passed to the kernel per call. */
const CHUNK_LENGTH = 4096;

export class DensityGrid {
  /** Column-major: bin (i, j) is at index i × y.count + j. */
  readonly counts: Float64Array;
  insideCount = 0;
  outsideCount = 0;
  /** Per column, the count and sum of the y values, including those outside the y range. */
  private readonly columnCounts: Float64Array;
  private readonly columnSums: Float64Array;
  private readonly isRowUsed: Float64Array;
  private readonly countInKernel?: (pairs: Float64Array) => number;

  constructor(
    readonly x: Bins,
    readonly y: Bins,
  ) {
    if (x.count * y.count > MAX_BIN_COUNT) {
      throw new InputError(`${x.count} by ${y.count} bins are too many; expected at most 25 million in all`);
    }
    if (![x, y].every(({ min, max, count }) => Number.isFinite(count * (max - min)))) {
      throw new InputError('a range is too wide to compute with; expected less extreme numbers');
    }
    const declarations = {
      pairs: { type: Float64Array, length: CHUNK_LENGTH },
      bins: Float64Array.of(x.min, y.min, x.max, y.max, x.count, y.count),
      counts: { type: Float64Array, length: x.count * y.count },
      columnCounts: { type: Float64Array, length: x.count },
      columnSums: { type: Float64Array, length: x.count },
      isRowUsed: { type: Float64Array, length: y.count },
    };
    const kernel = instantiateKernel(kernelCode as KernelCode<Kernel>, declarations);
    const arrays = kernel?.arrays ?? allocateArrays(declarations);
    this.counts = arrays.counts;
    this.columnCounts = arrays.columnCounts;
    this.columnSums = arrays.columnSums;
    this.isRowUsed = arrays.isRowUsed;
    if (!kernel) return;
    const { pairs, bins, counts, columnCounts, columnSums, isRowUsed } = kernel.addresses;
    this.countInKernel = (chunk) => {
      arrays.pairs.set(chunk);
      return kernel.exports.count(pairs, pairs + chunk.byteLength, bins, counts, columnCounts, columnSums, isRowUsed);
    };
  }

  /** `pairs` holds interleaved x and y values. */
  add(pairs: Float64Array): void {
    for (let offset = 0; offset < pairs.length; offset += CHUNK_LENGTH) {
      const chunk = pairs.subarray(offset, offset + CHUNK_LENGTH);
      const insideCount = this.countInKernel?.(chunk) ?? this.countScalar(chunk);
      this.insideCount += insideCount;
      this.outsideCount += chunk.length / 2 - insideCount;
    }
  }

  /**
   * Scalar fallback of the kernel. The bin index is trunc(count × (value − min) / (max − min)), evaluated in that
   * order. Returns the number of pairs inside the grid.
   */
  private countScalar(pairs: Float64Array): number {
    const { counts, columnCounts, columnSums, isRowUsed } = this;
    const { min: xMin, max: xMax, count: columns } = this.x;
    const { min: yMin, max: yMax, count: rows } = this.y;
    let insideCount = 0;
    for (let offset = 0; offset < pairs.length; offset += 2) {
      const x = pairs[offset];
      const y = pairs[offset + 1];
      let row = -1;
      if (y >= yMin && y < yMax) {
        // Rounding can map a value just below max to an index past the last bin.
        row = Math.min(((rows * (y - yMin)) / (yMax - yMin)) | 0, rows - 1);
        isRowUsed[row] = 1;
      }
      if (!(x >= xMin && x < xMax)) continue;
      const column = Math.min(((columns * (x - xMin)) / (xMax - xMin)) | 0, columns - 1);
      columnCounts[column]++;
      columnSums[column] += y;
      if (row < 0) continue;
      counts[column * rows + row]++;
      insideCount++;
    }
    return insideCount;
  }

  /** Returns undefined if `column` has no pairs. */
  getMeanY(column: number): number | undefined {
    return this.columnCounts[column] ? this.columnSums[column] / this.columnCounts[column] : undefined;
  }

  /** The ranges of column and row indexes that received at least one pair. */
  get occupied(): { columns: BinRange; rows: BinRange } {
    const findUsedRange = (used: Float64Array): BinRange => [
      Math.max(0, used.findIndex(Boolean)),
      used.findLastIndex(Boolean),
    ];
    return { columns: findUsedRange(this.columnCounts), rows: findUsedRange(this.isRowUsed) };
  }

  /**
   * Replaces each count by the sum over a square of `windowSize` bins per side, or by 0 if it extends past the grid.
   */
  applyBoxFilter(windowSize: number): void {
    const [columns, rows] = [this.x.count, this.y.count];
    for (let column = 0; column < columns; column++) sumWindows(this.counts, column * rows, 1, rows, windowSize);
    for (let row = 0; row < rows; row++) sumWindows(this.counts, row, rows, columns, windowSize);
  }
}

/** In-place moving sum along one row or column. An even window extends one bin further toward the higher indexes. */
function sumWindows(values: Float64Array, start: number, stride: number, length: number, windowSize: number): void {
  const prefixSums = new Float64Array(length + 1);
  for (let i = 0; i < length; i++) prefixSums[i + 1] = prefixSums[i] + values[start + i * stride];
  for (let i = 0; i < length; i++) {
    const first = i - Math.floor((windowSize - 1) / 2);
    values[start + i * stride] =
      first < 0 || first + windowSize > length ? 0 : prefixSums[first + windowSize] - prefixSums[first];
  }
}

export interface Shade {
  /** The count as a fraction of the maximum. */
  ratio: number;
  /** Hue, saturation and brightness, in the convention of xyplo's colour columns. */
  hsb: readonly [number, number, number];
}

/** Maps bin counts to colours. */
export interface Shading {
  /** The count that maps to the last colour of the palette. */
  maximum: number;
  getShade(count: number, column: number, row: number): Shade;
}
