/** Sums a panel's penalties over a block of sequence. The SIMD and scalar versions return identical results. */

import { kernelCode } from '#kernels/scan';
import type { Bases } from '../sequence/bases';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { FRACTION_BITS, LANES, type Panel, REJECTED, TABLE_SIZE, TERMS_LENGTH, WORD_LENGTH } from './penalties';

export interface Prefilter {
  /** Builds the table at byte `offset` from the `terms` that `generateTableTerms` yields. */
  fillTable(offset: number, terms: Uint16Array): void;
  /** Unknown bases are treated as a. This drops no hit, because a window with an unknown base is never a hit. */
  loadBases(bases: Bases): void;
  /**
   * Returns (start, mask of candidate lanes) pairs, which the next call overwrites. The last pairs may include windows
   * at or past `count`, which the caller must ignore.
   */
  findCandidates(panel: Panel, count: number): Int32Array;
  /**
   * Returns the number of candidates in each lane, which the next call overwrites. `count` is rounded up to a multiple
   * of four strides.
   */
  countCandidates(panel: Panel, count: number): Uint32Array;
}

/**
 * Maximum read past the end of a block, in bases: the kernel unrolls four strides, and words extend past the last
 * window.
 */
const OVERRUN = 8 * LANES;

const getPaddedLength = (length: number): number => Math.ceil((length + OVERRUN) / LANES) * LANES;

export function createScalarPrefilter(maxBlockLength: number, tablesSize: number): Prefilter {
  const tables = new Uint8Array(tablesSize);
  const rows = new Uint16Array(getPaddedLength(maxBlockLength));
  const candidates = new Int32Array(2 * rows.length);
  return {
    fillTable(offset, terms) {
      for (let cell = 0; cell < TABLE_SIZE; cell++) {
        let loss = 0;
        for (let position = 0, word = (cell / LANES) | 0; position < WORD_LENGTH; position++, word >>= 2) {
          loss += terms[(4 * position + (word & 3)) * LANES + (cell % LANES)];
        }
        tables[offset + cell] = Math.min(loss >> FRACTION_BITS, REJECTED);
      }
    },
    loadBases(bases) {
      for (let offset = 0; offset < bases.length; offset++) {
        const word =
          (bases[offset] & 3) |
          ((bases[offset + 1] & 3) << 2) |
          ((bases[offset + 2] & 3) << 4) |
          ((bases[offset + 3] & 3) << 6);
        rows[offset] = word * LANES;
      }
    },
    findCandidates({ stride, startIndex, endIndex }, count) {
      let outputLength = 0;
      for (let start = 0; start < count; start += stride) {
        let mask = 0;
        for (let lane = 0; lane < LANES; lane++) {
          let total = 0;
          for (
            let table = startIndex + lane, offset = start;
            table < endIndex;
            table += TABLE_SIZE, offset += WORD_LENGTH
          )
            total += tables[table + rows[offset]];
          if (total < REJECTED) mask |= 1 << lane;
        }
        if (!mask) continue;
        candidates[outputLength++] = start;
        candidates[outputLength++] = mask;
      }
      return candidates.subarray(0, outputLength);
    },
    countCandidates(panel, count) {
      const step = 4 * panel.stride;
      const masks = this.findCandidates(panel, Math.ceil(count / step) * step);
      const counts = new Uint32Array(LANES);
      for (let i = 1; i < masks.length; i += 2)
        for (let mask = masks[i]; mask; mask &= mask - 1) counts[31 - Math.clz32(mask & -mask)]++;
      return counts;
    },
  };
}

interface Kernel {
  fillTable(terms: number, table: number): void;
  findRows(bases: number, length: number, rows: number): void;
  findCandidates(
    rows: number,
    count: number,
    stride: number,
    tables: number,
    tablesEnd: number,
    candidates: number,
  ): number;
  countCandidates(...args: [...Parameters<Kernel['findCandidates']>, buffer: number]): void;
}

export function createSimdPrefilter(maxBlockLength: number, tablesSize: number): Prefilter | undefined {
  const length = getPaddedLength(maxBlockLength);
  const instance = instantiateKernel(kernelCode as KernelCode<Kernel>, {
    bases: { type: Uint8Array, length },
    rows: { type: Uint16Array, length },
    candidates: { type: Int32Array, length: 2 * length },
    tables: { type: Uint8Array, length: tablesSize },
    terms: { type: Uint16Array, length: TERMS_LENGTH },
    counts: { type: Uint32Array, length: LANES },
  });
  if (!instance) return undefined;
  const { exports: kernel, arrays, addresses } = instance;
  return {
    fillTable(offset, terms) {
      arrays.terms.set(terms);
      kernel.fillTable(addresses.terms, addresses.tables + offset);
    },
    loadBases(bases) {
      arrays.bases.set(bases);
      kernel.findRows(addresses.bases, bases.length, addresses.rows);
    },
    findCandidates({ stride, startIndex, endIndex }, count) {
      const { rows, tables, candidates } = addresses;
      const end = kernel.findCandidates(rows, count, stride, tables + startIndex, tables + endIndex, candidates);
      return arrays.candidates.subarray(0, (end - candidates) / Int32Array.BYTES_PER_ELEMENT);
    },
    countCandidates({ stride, startIndex, endIndex }, count) {
      const { rows, tables, counts, candidates } = addresses;
      arrays.counts.fill(0);
      kernel.countCandidates(rows, count, stride, tables + startIndex, tables + endIndex, counts, candidates);
      return arrays.counts;
    },
  };
}
