/** Scores the prefilter's candidates. The SIMD and scalar versions are both bit-identical to `WindowScorer`. */

import { kernelCode } from '#kernels/scan';
import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { allocateArrays } from '../wasm/layout';
import type { BlockQuery, StrandQuery } from './strand-queries';
import { MAX_CANDIDATE_COUNT } from './window-filter';

/** The candidates that are hits, in input order. The next call overwrites the arrays. */
export interface ScoredKeys {
  count: number;
  keys: Int32Array;
  bits: Float64Array;
  losses: Int32Array;
}

/**
 * A key is start × 2^matrixIndexBits + matrix index, where `bases[start]` is the window's first base on the stored
 * strand.
 */
export type CandidateScorer = (keys: Int32Array, matrixIndexBits: number, bases: Bases) => ScoredKeys;

type StrandQueries = readonly StrandQuery<BlockQuery>[];

/** A weight and a loss for each stored base, and for an unknown one. */
const ROW_LENGTH = 2 * (UNKNOWN_BASE + 1);
/** Field offsets of the per-matrix entries at the start of the table. Must match the kernel's layout. */
const [MIN_BITS, LOSS_LIMIT, FIRST_CELL, WIDTH, STRAND, ENTRY_LENGTH] = [0, 1, 2, 3, 4, 5];

/** Packs all strand matrices into one array; the rows of each are ordered from the site's 5' end. */
export function createScoringTable(strandMatrices: StrandQueries): Float64Array {
  let cell = ENTRY_LENGTH * strandMatrices.length;
  const table = new Float64Array(
    strandMatrices.reduce((length, { weights }) => length + ROW_LENGTH * weights.length, cell),
  );
  for (const [i, { query, strand, minBits, weights }] of strandMatrices.entries()) {
    const lossLimit = query.losses?.limit ?? Infinity;
    table.set([Math.max(minBits, -Number.MAX_VALUE), lossLimit, cell, weights.length, strand], ENTRY_LENGTH * i);
    query.matrix.weights.forEach((row, position) => {
      for (let stored = 0; stored < UNKNOWN_BASE; stored++) {
        const base = strand > 0 ? stored : 3 - stored;
        table[cell + 2 * stored] = row[base];
        table[cell + 2 * stored + 1] = query.losses?.steps[position][base] ?? 0;
      }
      table[cell + 2 * UNKNOWN_BASE] = -Infinity;
      cell += ROW_LENGTH;
    });
  }
  return table;
}

const SCORED_ARRAYS = {
  bits: { type: Float64Array, length: MAX_CANDIDATE_COUNT },
  losses: { type: Int32Array, length: MAX_CANDIDATE_COUNT },
  keys: { type: Int32Array, length: MAX_CANDIDATE_COUNT },
};

export function createScalarScorer(table: Float64Array): CandidateScorer {
  const hits: ScoredKeys = { count: 0, ...allocateArrays(SCORED_ARRAYS) };
  return (keys, matrixIndexBits, bases) => {
    hits.count = 0;
    for (const key of keys) {
      const entryOffset = ENTRY_LENGTH * (key & ((1 << matrixIndexBits) - 1));
      const width = table[entryOffset + WIDTH] | 0;
      const strand = table[entryOffset + STRAND] | 0;
      let at = (key >> matrixIndexBits) + (strand > 0 ? 0 : width - 1);
      let bits = 0;
      let loss = 0;
      for (let i = 0, row = table[entryOffset + FIRST_CELL] | 0; i < width; i++, row += ROW_LENGTH, at += strand) {
        bits += table[row + 2 * bases[at]];
        loss += table[row + 2 * bases[at] + 1];
      }
      hits.keys[hits.count] = key;
      hits.bits[hits.count] = bits;
      hits.losses[hits.count] = loss;
      if (bits >= table[entryOffset + MIN_BITS] && loss < table[entryOffset + LOSS_LIMIT]) hits.count++;
    }
    return hits;
  };
}

interface Kernel {
  keepHits(
    keys: number,
    count: number,
    matrixIndexBits: number,
    bases: number,
    table: number,
    bits: number,
    losses: number,
  ): number;
}

export function createSimdScorer(table: Float64Array, maxBlockLength: number): CandidateScorer | undefined {
  const instance = instantiateKernel(kernelCode as KernelCode<Kernel>, {
    ...SCORED_ARRAYS,
    table,
    bases: { type: Uint8Array, length: maxBlockLength },
  });
  if (!instance) return undefined;
  const { exports: kernel, arrays, addresses } = instance;
  const hits: ScoredKeys = { count: 0, bits: arrays.bits, losses: arrays.losses, keys: arrays.keys };
  return (keys, matrixIndexBits, bases) => {
    arrays.bases.set(bases);
    hits.keys.set(keys);
    hits.count = kernel.keepHits(
      addresses.keys,
      keys.length,
      matrixIndexBits,
      addresses.bases,
      addresses.table,
      addresses.bits,
      addresses.losses,
    );
    return hits;
  };
}
