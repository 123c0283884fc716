/**
 * Finds the minimum loss of 16 strand matrices at once in each segment of a text.
 *
 * A window's loss is the consensus score minus its score, in integer steps. The text is read in words of four bases, and
 * a table has the losses of every word in all lanes. An unknown base is a fifth letter, which saturates the loss.
 */

import { kernelCode } from '#kernels/best-windows';
import type { Bases } from '../sequence/bases';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { allocateArrays } from '../wasm/layout';

export const LANE_COUNT = 16;
export const MAX_LOSS = 0xffff;
/** An offset in a segment has 16 bits. */
export const MAX_SEGMENT_LENGTH = 2 ** 16;

const WORD_LENGTH = 4;
const LETTER_COUNT = 5;
const PAIR_COUNT = LETTER_COUNT * LETTER_COUNT;
const TABLE_LENGTH = PAIR_COUNT * PAIR_COUNT * LANE_COUNT;
const BYTES = Uint16Array.BYTES_PER_ELEMENT;

interface Kernel {
  findMinLosses(...addressesAndCounts: number[]): void;
}

interface PanelArrays {
  /** For each base, the byte offset in a table of the word that starts there. */
  rows: Uint16Array;
  segments: Int32Array;
  tables: Uint16Array;
  results: Uint16Array;
}

const countTables = (width: number): number => Math.max(2, Math.ceil(width / WORD_LENGTH));

function findMinLossesScalar({ rows, segments, tables, results }: PanelArrays, tableCount: number): void {
  for (let segment = 0; 2 * segment < segments.length; segment++) {
    const [start, end, result] = [segments[2 * segment], segments[2 * segment + 1], 2 * LANE_COUNT * segment];
    for (let lane = 0; lane < LANE_COUNT; lane++) {
      let [minLoss, minIndex] = [MAX_LOSS, start];
      for (let index = start; index < end; index++) {
        let loss = 0;
        for (let table = 0; table < tableCount && loss < minLoss; table++)
          loss += tables[table * TABLE_LENGTH + (rows[index + WORD_LENGTH * table] >> 1) + lane];
        if (loss >= minLoss) continue;
        minLoss = loss;
        minIndex = index;
      }
      results[result + lane] = minLoss;
      results[result + LANE_COUNT + lane] = minIndex - start;
    }
  }
}

function fillRows(rows: Uint16Array, bases: Bases): void {
  for (let index = bases.length - 1, word = 0; index >= 0; index--) {
    word = (word % (LETTER_COUNT * PAIR_COUNT)) * LETTER_COUNT + bases[index];
    rows[index] = word * LANE_COUNT * BYTES;
  }
}

/** Returns the losses of each pair of letters at `position` and the next, indexed by pair and lane. */
function computePairLosses(lanes: readonly Uint16Array[], position: number): Int32Array {
  const pairLosses = new Int32Array(PAIR_COUNT * LANE_COUNT);
  for (let lane = 0; lane < lanes.length; lane++) {
    const losses = lanes[lane];
    const first = LETTER_COUNT * position;
    if (first >= losses.length) continue;
    const hasSecond = first + LETTER_COUNT < losses.length;
    for (let pair = 0; pair < PAIR_COUNT; pair++)
      pairLosses[pair * LANE_COUNT + lane] =
        losses[first + (pair % LETTER_COUNT)] +
        (hasSecond ? losses[first + LETTER_COUNT + ((pair / LETTER_COUNT) | 0)] : 0);
  }
  return pairLosses;
}

function fillTable(table: Uint16Array, firstPairs: Int32Array, secondPairs: Int32Array): void {
  for (let second = 0, cell = 0; second < secondPairs.length; second += LANE_COUNT)
    for (let first = 0; first < firstPairs.length; first++)
      table[cell++] = Math.min(MAX_LOSS, firstPairs[first] + secondPairs[second + (first % LANE_COUNT)]);
}

/** Returns the losses of `weights` in steps of `stepBits`, indexed by 5 × position + base. */
export function quantizeWeights(weights: readonly (readonly number[])[], stepBits: number): Uint16Array {
  const losses = new Uint16Array(LETTER_COUNT * weights.length).fill(MAX_LOSS);
  for (let position = 0; position < weights.length; position++) {
    const row = weights[position];
    const maxWeight = Math.max(row[0], row[1], row[2], row[3]);
    for (let base = 0; base < 4; base++)
      losses[LETTER_COUNT * position + base] = Math.min(MAX_LOSS, Math.round((maxWeight - row[base]) / stepBits));
  }
  return losses;
}

/**
 * `segments` has (start, end) pairs of window starts in `bases`, which must end with an unknown base. The returned
 * function takes up to 16 results of `quantizeWeights`. For each segment it returns the 16 minimum losses, then the 16
 * offsets of the first windows that have them. The next call overwrites the result.
 */
export function createLossPanel(
  bases: Bases,
  segments: Int32Array,
  maxWidth: number,
): (lanes: readonly Uint16Array[]) => Uint16Array {
  const declarations = {
    tables: { type: Uint16Array, length: countTables(maxWidth) * TABLE_LENGTH },
    rows: { type: Uint16Array, length: bases.length + countTables(maxWidth) * WORD_LENGTH },
    segments,
    results: { type: Uint16Array, length: segments.length * LANE_COUNT },
  };
  const kernel = instantiateKernel(kernelCode as KernelCode<Kernel>, declarations);
  const arrays = kernel?.arrays ?? allocateArrays(declarations);
  fillRows(arrays.rows, bases);
  return (lanes) => {
    const tableCount = countTables(Math.max(...lanes.map(({ length }) => length / LETTER_COUNT)));
    for (let table = 0; table < tableCount; table++)
      fillTable(
        arrays.tables.subarray(table * TABLE_LENGTH),
        computePairLosses(lanes, WORD_LENGTH * table),
        computePairLosses(lanes, WORD_LENGTH * table + 2),
      );
    if (kernel) {
      const { rows, segments: pairs, tables, results } = kernel.addresses;
      kernel.exports.findMinLosses(rows, pairs, segments.length / 2, tables, tableCount, results);
    } else findMinLossesScalar(arrays, tableCount);
    return arrays.results;
  };
}
