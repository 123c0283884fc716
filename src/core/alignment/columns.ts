/**
 * The base counts of the window's columns, and the cost of each position of a sequence. The cost is Σ h(k + 1) − h(k)
 * over the columns, where k is the number of other sequences with the same base. Sums run from the first column to the
 * last, since exact ties determine which random numbers are drawn.
 */

import { ShiftRegister } from '../stats/shift-register';
import { getMaxPositionCount, getPartnerPosition, type Tracks } from './tracks';
import { computeTermIncreases } from './uncertainty-terms';

export interface Columns {
  /** The window position of each sequence. Call `recountColumns` after modifying it. */
  readonly positions: Int32Array;
  /** Each move adds its new cost minus its old cost. */
  runningUncertainty: number;
  /** The state of the tie-breaking generator. */
  readonly tieState: number;
  getCount(column: number, base: number): number;
  recountColumns(): void;
  /**
   * Moves each sequence in [`first`, `end`) in turn to its minimum-cost position. Returns the index of the last one
   * moved, or −1.
   */
  optimizePositions(first: number, end: number): number;
}

/** The scalar fallback for the SIMD kernel. */
export class ScalarColumns implements Columns {
  readonly positions: Int32Array;
  runningUncertainty = 0;
  /** Indexed by 4 × column + base. */
  protected readonly counts: Int32Array;
  protected readonly increases: Float64Array;
  private readonly tieBreaker: ShiftRegister;
  /** The cost of each position of the sequence being moved, starting at its minimum position. */
  protected readonly costs: Float64Array;

  constructor(
    protected readonly tracks: Tracks,
    terms: Float64Array,
    seed: number,
  ) {
    this.positions = tracks.anchorPositions.slice();
    this.counts = new Int32Array(4 * tracks.width);
    this.increases = computeTermIncreases(terms, 1);
    this.costs = new Float64Array(getMaxPositionCount(tracks));
    this.tieBreaker = new ShiftRegister(seed);
  }

  get tieState(): number {
    return this.tieBreaker.state;
  }

  getCount(column: number, base: number): number {
    return this.counts[4 * column + base];
  }

  recountColumns(): void {
    this.counts.fill(0);
    for (const position of this.positions) this.countWindow(position, 1);
  }

  optimizePositions(first: number, end: number): number {
    const { minPositions, maxPositions, paired } = this.tracks;
    let lastMoved = -1;
    for (let sequence = first; sequence < end; sequence += paired ? 2 : 1) {
      const positionCount = maxPositions[sequence] - minPositions[sequence] + 1;
      const from = this.positions[sequence] - minPositions[sequence];
      this.removeSequence(sequence);
      this.sumCosts(sequence, positionCount);
      const to = this.selectBestPosition(positionCount);
      if (to !== from) {
        this.runningUncertainty += this.costs[to] - this.costs[from];
        lastMoved = sequence;
      }
      this.insertSequence(sequence, minPositions[sequence] + to);
    }
    return lastMoved;
  }

  private selectBestPosition(positionCount: number): number {
    const { costs } = this;
    let bestIndex = 0;
    let tieCount = 1;
    for (let i = 1; i < positionCount; i++) {
      if (costs[i] === costs[bestIndex]) tieCount++;
      else if (costs[i] < costs[bestIndex]) {
        bestIndex = i;
        tieCount = 1;
      }
    }
    if (tieCount === 1) return bestIndex;
    for (let rank = Math.floor(0.99999 + tieCount * this.tieBreaker.nextFloat()); rank > 1; rank--) {
      bestIndex = costs.indexOf(costs[bestIndex], bestIndex + 1);
    }
    return bestIndex;
  }

  protected sumCosts(sequence: number, positionCount: number): void {
    const { counts, increases, costs } = this;
    const { bases, width, minPositions } = this.tracks;
    for (let i = 0, position = minPositions[sequence]; i < positionCount; i++, position++) {
      let cost = 0;
      for (let column = 0; column < width; column++) cost += increases[counts[4 * column + bases[position + column]]];
      costs[i] = cost;
    }
  }

  protected removeSequence(sequence: number): void {
    this.countWindow(this.positions[sequence], -1);
  }

  protected insertSequence(sequence: number, position: number): void {
    this.positions[sequence] = position;
    this.countWindow(position, 1);
  }

  protected countWindow(position: number, increment: number): void {
    const { bases, width } = this.tracks;
    const { counts } = this;
    for (let column = 0; column < width; column++) counts[4 * column + bases[position + column]] += increment;
  }
}

/** Moves both strands of a site together. The columns are assumed to be symmetric, so only half of them are scored. */
export class PairedColumns extends ScalarColumns {
  protected readonly doubleIncreases: Float64Array;

  constructor(tracks: Tracks, terms: Float64Array, seed: number) {
    super(tracks, terms, seed);
    this.doubleIncreases = computeTermIncreases(terms, 2);
  }

  protected override sumCosts(sequence: number, positionCount: number): void {
    const { counts, increases, doubleIncreases, costs } = this;
    const { bases, width, minPositions, maxPositions } = this.tracks;
    for (let i = 0; i < positionCount; i++) {
      let half = 0;
      let term = 0;
      for (let column = 0; 2 * column < width; column++) {
        const one = 4 * column + bases[minPositions[sequence] + i + column];
        const other = 4 * column + bases[maxPositions[sequence + 1] - i + column];
        term = one === other ? doubleIncreases[counts[one]] : increases[counts[one]] + increases[counts[other]];
        half += term;
      }
      costs[i] = half + (width % 2 ? half - term : half);
    }
  }

  protected override removeSequence(sequence: number): void {
    super.removeSequence(sequence);
    super.removeSequence(sequence + 1);
  }

  protected override insertSequence(sequence: number, position: number): void {
    super.insertSequence(sequence, position);
    super.insertSequence(sequence + 1, getPartnerPosition(this.tracks, sequence, position));
  }
}
