/**
 * Penalty tables for a lossless prefilter (no false negatives).
 *
 * The sequence is read in words of four bases. A window's score is the consensus score minus one loss per overlapping
 * word, and the window is a hit if the total loss is at most the slack, consensus − cut-off. Each loss is scaled so
 * that the slack is 254, and rounded down to a byte. The penalties of a hit therefore sum to at most 254, and a window
 * whose sum reaches 255 is rejected.
 *
 * One table lookup covers 32 lanes. A lane is a strand matrix whose window starts at a fixed offset in the first word.
 */

import { sum } from '../information/uncertainty';

export const REJECTED = 255;
export const WORD_LENGTH = 4;
export const LANES = 32;
/** One row of lanes per word. The word index is a base-4 number with the first base as the least significant digit. */
export const TABLE_SIZE = 4 ** WORD_LENGTH * LANES;

/**
 * Fixed-point fraction bits of the per-position losses; they are dropped after the four losses of a word are summed.
 */
export const FRACTION_BITS = 8;
export const TERMS_LENGTH = WORD_LENGTH * 4 * LANES;

const MAX_LOSS = 0xffff;
/** Relative to the magnitude of the weights; much larger than the rounding error of their sum. */
const RELATIVE_TOLERANCE = 1e-12;

/** A weight matrix oriented along the stored strand: reverse-complemented for the minus strand. */
export interface StrandMatrix {
  weights: readonly (readonly number[])[];
  minBits: number;
}

/** Strand matrices that share tables. Lane l is the matrix `members[l / stride]`, shifted by `l % stride` bases. */
export interface Panel {
  members: number[];
  /** Bases advanced per iteration, which equals the number of lanes per matrix. */
  stride: number;
  /** Byte range of the panel's tables in the shared table buffer: one table per word that a window can overlap. */
  startIndex: number;
  endIndex: number;
}

/** The number of matrices at which a panel's stride equals WORD_LENGTH. */
const SMALL_PANEL_SIZE = LANES / WORD_LENGTH;

/**
 * Groups matrices of similar width into panels. A panel with few matrices has a larger stride, so that all lanes are
 * used. A full panel has stride 1: its windows are word-aligned and overlap fewer words.
 */
export function createPanels(strandMatrices: readonly StrandMatrix[]): Panel[] {
  const getMatrixWidth = (matrixIndex: number): number => strandMatrices[matrixIndex].weights.length;
  const computeStride = (members: number[]): number => LANES / 2 ** Math.ceil(Math.log2(members.length));
  const countWords = (members: number[]): number =>
    Math.ceil((Math.max(...members.map(getMatrixWidth)) + computeStride(members) - 1) / WORD_LENGTH);
  const countLookups = (groups: number[][]): number =>
    sum(groups.map((members) => countWords(members) / computeStride(members)));
  const order = [...strandMatrices.keys()].sort((a, b) => getMatrixWidth(a) - getMatrixWidth(b));
  const panels: Panel[] = [];
  for (const group of splitIntoGroups(order, LANES)) {
    const parts = splitIntoGroups(group, SMALL_PANEL_SIZE);
    for (const members of countLookups([group]) < countLookups(parts) ? [group] : parts) {
      const startIndex = panels.at(-1)?.endIndex ?? 0;
      panels.push({
        members,
        stride: computeStride(members),
        startIndex,
        endIndex: startIndex + countWords(members) * TABLE_SIZE,
      });
    }
  }
  return panels;
}

const splitIntoGroups = (items: number[], size: number): number[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));

/** Yields each table's byte offset and its terms: one row of losses per position in the word and base. */
export function* generateTableTerms(
  panels: readonly Panel[],
  strandMatrices: readonly StrandMatrix[],
): Generator<[at: number, Uint16Array]> {
  const terms = new Uint16Array(TERMS_LENGTH);
  for (const { members, stride, startIndex, endIndex } of panels) {
    const losses = members.map((matrixIndex) => computeScaledLosses(strandMatrices[matrixIndex]));
    for (let offset = startIndex, first = 0; offset < endIndex; offset += TABLE_SIZE, first += 4 * WORD_LENGTH) {
      terms.fill(MAX_LOSS);
      for (let lane = 0; lane < members.length * stride; lane++) {
        const laneLosses = losses[(lane / stride) | 0];
        const start = first - 4 * (lane % stride);
        // Positions outside the window have loss 0.
        for (let row = 0, cell = start; row < 4 * WORD_LENGTH; row++, cell++)
          terms[row * LANES + lane] = cell >= 0 && cell < laneLosses.length ? laneLosses[cell] : 0;
      }
      yield [offset, terms];
    }
  }
}

/** Returns the fixed-point losses, rounded down and indexed by 4 × position + base. */
function computeScaledLosses({ weights, minBits }: StrandMatrix): Uint16Array {
  const maxWeights = weights.map((row) => Math.max(...row));
  const size = 1 + sum(weights.map((row) => Math.max(...row.map(Math.abs))));
  const slack = Math.max(sum(maxWeights) - minBits, 0) + size * RELATIVE_TOLERANCE;
  const scale = ((REJECTED - 1) << FRACTION_BITS) / slack;
  const losses = new Uint16Array(4 * weights.length);
  for (let i = 0; i < losses.length; i++)
    losses[i] = Math.min((maxWeights[i >> 2] - weights[i >> 2][i & 3]) * scale, MAX_LOSS);
  return losses;
}
