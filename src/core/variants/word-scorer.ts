import { reverseComplementRows } from '../motif/reverse-complement';
import type { Weights } from '../scan/window-scorer';
import type { Haplotype } from './haplotypes';
import { HALF_BITS, type LossBounds, MAX_LOSS_UNITS } from './loss-bounds';

const WORD_LENGTH = 4;
const WORD_COUNT = 256;
/** Cap on a word's loss, in bits, so that a forbidden base does not reduce the quantization precision. */
const MAX_WORD_LOSS = 64;

/**
 * Returns the loss in bits, relative to the consensus, of each word at each group of four rows, indexed by group and then
 * like `Haplotype.words`; and the maximum total loss.
 */
function computeWordLosses(rows: number[][]): { losses: Float64Array; maxLoss: number } {
  const losses = new Float64Array(Math.ceil(rows.length / WORD_LENGTH) * WORD_COUNT);
  let maxLoss = 0;
  for (let offset = 0, first = 0; offset < rows.length; offset += WORD_LENGTH, first += WORD_COUNT) {
    let maxWordLoss = 0;
    for (let i = 0, count = 1; i < WORD_LENGTH; i++, count *= 4) {
      const row = rows[offset + i] ?? [0, 0, 0, 0];
      const best = Math.max(row[0], row[1], row[2], row[3]);
      // Base 0 is last, because it overwrites the losses of the shorter words.
      for (let base = 3; base >= 0; base--) {
        for (let word = 0; word < count; word++) {
          const loss = Math.min(losses[first + word] + best - row[base], MAX_WORD_LOSS);
          losses[first + base * count + word] = loss;
          if (loss > maxWordLoss) maxWordLoss = loss;
        }
      }
    }
    maxLoss += maxWordLoss;
  }
  return { losses, maxLoss };
}

/** Prefilter that selects windows for exact scoring. One table lookup sums four positions on both strands. */
export class WordScorer {
  private readonly width: number;
  private readonly consensus: number;
  private readonly unitsPerBit: number;
  private readonly table: Int32Array;

  constructor({ weights }: Weights) {
    const [forward, reverse] = [weights, reverseComplementRows(weights)].map(computeWordLosses);
    const unitsPerBit = MAX_LOSS_UNITS / Math.max(forward.maxLoss, reverse.maxLoss, 1);
    this.table = new Int32Array(forward.losses.length);
    for (let i = 0; i < this.table.length; i++)
      this.table[i] = (forward.losses[i] * unitsPerBit) | ((reverse.losses[i] * unitsPerBit) << HALF_BITS);
    this.unitsPerBit = unitsPerBit;
    this.width = weights.length;
    this.consensus = weights.reduce((sum, row) => sum + Math.max(...row), 0);
  }

  /** Returns the maximum loss, in units, of a window that scores at least `bits`, plus one unit for rounding error. */
  getLossLimit(bits: number): number {
    return Math.max(-1, Math.min(MAX_LOSS_UNITS, (this.consensus - bits) * this.unitsPerBit + 1)) | 0;
  }

  computeLossBounds({ words, flank, changedLength }: Haplotype, bounds: LossBounds): void {
    const { table, width } = this;
    const count = width - 1 + changedLength;
    if (count > bounds.losses.length) bounds.losses = new Int32Array(2 * count);
    const { losses } = bounds;
    const first = flank - width + 1;
    const tableLength = table.length;
    let forward = MAX_LOSS_UNITS;
    let reverse = MAX_LOSS_UNITS;
    for (let window = 0; window < count; window++) {
      let loss = 0;
      for (let row = 0, at = first + window; row < tableLength; row += WORD_COUNT, at += WORD_LENGTH)
        loss = (loss + table[row + words[at]]) | 0;
      losses[window] = loss;
      forward = computeMin(forward, loss & MAX_LOSS_UNITS);
      reverse = computeMin(reverse, loss >> HALF_BITS);
    }
    bounds.count = count;
    bounds.minForwardLoss = forward;
    bounds.minReverseLoss = reverse;
  }
}

/** Branchless minimum of two 32-bit integers; a branch here would be mispredicted often. */
const computeMin = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31));
