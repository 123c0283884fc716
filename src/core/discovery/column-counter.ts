/**
 * Sums the weighted base counts and log background ratios of sites per column, in WebAssembly or in a scalar fallback.
 */

import { kernelCode } from '#kernels/column-counter';
import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import type { Alignment, Columns } from './alignment';

/** Counts the columns of `alignment` and `margin` columns on each side. A site's margin stops at an unknown base. */
export type ColumnCounter = (alignment: Alignment, margin: number) => Columns;

function countColumnsScalar(
  bases: Bases,
  logRatios: Float32Array,
  { width, sites }: Alignment,
  margin: number,
): Columns {
  const span = width + 2 * margin;
  const counts = new Float64Array(4 * span);
  const gains = new Float64Array(span);
  for (let i = 0; i < sites.length; i++) {
    const { start, strand, weight } = sites[i];
    let from = start;
    let to = start + width;
    while (from > start - margin && bases[from - 1] !== UNKNOWN_BASE) from--;
    while (to < start + width + margin && bases[to] !== UNKNOWN_BASE) to++;
    const step = strand;
    const complement = strand < 0 ? 3 : 0;
    let column = strand < 0 ? margin + width - 1 + start - from : margin + from - start;
    for (let index = from; index < to; index++, column += step) {
      counts[4 * column + (bases[index] ^ complement)] += weight;
      gains[column] += weight * logRatios[index];
    }
  }
  return { counts, gains };
}

interface Kernel {
  initialize(bases: number, logRatios: number, width: number, margin: number): void;
  addSite(start: number, isReverse: boolean, weight: number): void;
}

/** Must match wasm/kernels/column-counter.ts, as must the addresses of `counts` and `gains`. */
const MAX_COLUMN_COUNT = 256;

export function createColumnCounter(bases: Bases, backgroundRatios: Float32Array): ColumnCounter {
  const declarations = {
    counts: { type: Float64Array, length: 4 * MAX_COLUMN_COUNT, address: 0 },
    gains: { type: Float64Array, length: MAX_COLUMN_COUNT, address: 32 * MAX_COLUMN_COUNT },
    logRatios: backgroundRatios.map(Math.log),
    bases,
  };
  const instance = instantiateKernel(kernelCode as KernelCode<Kernel>, declarations);
  const { logRatios } = instance?.arrays ?? declarations;
  return (alignment, margin) => {
    const { width, sites } = alignment;
    const span = width + 2 * margin;
    if (!instance || span > MAX_COLUMN_COUNT) return countColumnsScalar(bases, logRatios, alignment, margin);
    const { exports: kernel, arrays, addresses } = instance;
    kernel.initialize(addresses.bases, addresses.logRatios, width, margin);
    for (let i = 0; i < sites.length; i++) kernel.addSite(sites[i].start, sites[i].strand < 0, sites[i].weight);
    return { counts: arrays.counts.slice(0, 4 * span), gains: arrays.gains.slice(0, span) };
  };
}
