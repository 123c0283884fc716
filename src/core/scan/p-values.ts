/**
 * P-values: the probability that a random window scores at least as high as a site. The score distribution is computed
 * by dynamic programming over positions, and is exact for weights rounded to 0.001 bit.
 */

import { sum } from '../information/uncertainty';
import type { Background } from '../motif/background';
import type { Bases } from '../sequence/bases';
import { findPartitionPoint } from '../util/binary-search';
import { computeLossCdf } from './loss-distribution';
import type { Hit } from './scanner';
import { type Weights, WindowScorer } from './window-scorer';

const MIN_STEP_BITS = 0.001;
/** The step exceeds MIN_STEP_BITS only if the cut-off is more than about 250 bits below the consensus. */
const MAX_STEP_COUNT = 256_000;
/** Resolution of the coarse passes in `estimateCutoffLoss`. */
const COARSE_STEP_COUNT = 512;
/** Absorbs rounding error, so that a cut-off of 4⁻⁶ accepts a site whose p-value is 4⁻⁶. */
const RELATIVE_TOLERANCE = 1e-9;

const MAX_SMALL_COLLECTION_SIZE = 20;
const COLLECTION_P_VALUE = 1e-4;

/** Returns the p-value cut-off of a search that sets no cut-off, or undefined if the default in bits applies. */
export const getDefaultPValue = (matrixCount: number): number | undefined =>
  matrixCount > MAX_SMALL_COLLECTION_SIZE ? COLLECTION_P_VALUE : undefined;

/** The upper tail of a matrix's score distribution, for p-values up to `maxPValue`. */
export class PValues {
  /**
   * The score at `maxPValue`, in bits, up to quantization; undefined if the p-value of the consensus exceeds
   * `maxPValue`.
   */
  readonly cutoff?: number;
  /** Lower bound on the score of any site that passes the cut-off. */
  minBits: number;
  /** For each position and base, the maximum weight at that position minus the base's weight, in integer steps. */
  readonly losses: Weights;
  /** The p-values up to `maxPValue`, indexed by a site's total loss. */
  tail: Float32Array;
  private readonly stepBits: number;
  private scorer?: WindowScorer;

  constructor(matrix: Weights, background: Background, maxPValue: number) {
    const maxWeights = matrix.weights.map((row) => Math.max(...row));
    const losses = matrix.weights.map((row, i) => row.map((weight) => maxWeights[i] - weight));
    const limit = maxPValue * (1 + RELATIVE_TOLERANCE);
    const depth = estimateCutoffLoss(losses, background, limit);
    const step = Math.max(MIN_STEP_BITS, depth / MAX_STEP_COUNT);
    const steps = quantizeLosses(losses, step, Math.round);
    const tail = computeLossCdf(steps, background, Math.ceil(depth / step + losses.length / 2) + 1);
    const length = countAtMost(tail, limit);
    this.stepBits = step;
    this.losses = { from: matrix.from, to: matrix.to, weights: steps };
    this.tail = new Float32Array(tail.subarray(0, length));
    this.cutoff = length ? sum(maxWeights) - tail.indexOf(tail[length - 1]) * step : undefined;
    this.minBits = sum(maxWeights) - (length + losses.length / 2) * step;
  }

  /** Keeps only the sites whose total loss is below `length`. `cutoff` still refers to `maxPValue`. */
  truncateTail(length: number): void {
    this.minBits += (this.tail.length - length) * this.stepBits;
    this.tail = this.tail.slice(0, length);
  }

  /** Returns the p-value of a window, or undefined if it exceeds `maxPValue`. */
  getPValue({ bases, zero, strand }: Pick<Hit, 'bases' | 'zero' | 'strand'>): number | undefined {
    this.scorer ??= new WindowScorer(this.losses);
    const loss = this.scorer.scoreWindow(bases, zero, strand);
    return loss < this.tail.length ? this.tail[loss] : undefined;
  }
}

/** The margin by which `UnboundedPValues` extends its table beyond a requested loss: 8 bits. */
const GROWTH_STEP_COUNT = 8000;
/** Up to this many requests, `createSplitCdf` is faster than a table of all positions. */
const MAX_ENUMERATED_REQUEST_COUNT = 128;
const ENUMERATED_POSITION_COUNT = 5;

/**
 * The same p-values as `PValues`, for windows of any score. Requests are answered in batches, so that the distribution is
 * computed only as far as they need, and is not stored for a matrix that has only one small batch.
 */
export class UnboundedPValues {
  private readonly steps: number[][];
  private readonly scorer: WindowScorer;
  private tail?: Float32Array;
  private requests: { loss: number; receivePValue(pValue: number): void }[] = [];
  /** For losses of MAX_STEP_COUNT or more. */
  private coarse?: PValues;

  constructor(
    private readonly matrix: Weights,
    private readonly background: Background,
  ) {
    const losses = matrix.weights.map((row) => row.map((weight) => Math.max(...row) - weight));
    this.steps = quantizeLosses(losses, MIN_STEP_BITS, Math.round);
    this.scorer = new WindowScorer({ from: matrix.from, to: matrix.to, weights: this.steps });
  }

  /** Calls `receivePValue` at once or in the next `flush`. The window must have no unknown base. */
  requestPValue(
    bases: Bases,
    { zero, strand }: Pick<Hit, 'zero' | 'strand'>,
    receivePValue: (pValue: number) => void,
  ): void {
    const loss = this.scorer.scoreWindow(bases, zero, strand);
    if (this.tail && loss < this.tail.length) receivePValue(this.tail[loss]);
    else if (loss < MAX_STEP_COUNT) this.requests.push({ loss, receivePValue });
    else {
      this.coarse ??= new PValues(this.matrix, this.background, 1);
      receivePValue(this.coarse.getPValue({ bases, zero, strand }) ?? 1);
    }
  }

  flush(): void {
    const { requests } = this;
    if (!requests.length) return;
    this.requests = [];
    const maxLoss = requests.reduce((max, { loss }) => Math.max(max, loss), 0);
    if (!this.tail && requests.length <= MAX_ENUMERATED_REQUEST_COUNT) {
      const computePValue = createSplitCdf(this.steps, this.background, maxLoss);
      for (const { loss, receivePValue } of requests) receivePValue(Math.fround(computePValue(loss)));
      this.tail = new Float32Array(0);
      return;
    }
    this.tail = new Float32Array(computeLossCdf(this.steps, this.background, maxLoss + GROWTH_STEP_COUNT));
    for (const { loss, receivePValue } of requests) receivePValue(this.tail[loss]);
  }
}

/**
 * Returns the CDF of the total loss, up to `maxLoss`, valid until the next `computeLossCdf`. The most conserved positions
 * are enumerated at each call, where most branches exceed the loss, and only the others are tabulated.
 */
function createSplitCdf(steps: number[][], background: Background, maxLoss: number): (loss: number) => number {
  const enumerated = steps.toSorted((a, b) => sum(b) - sum(a));
  const tabulated = enumerated.splice(ENUMERATED_POSITION_COUNT);
  const length = Math.min(maxLoss, sum(tabulated.map((row) => Math.max(...row)))) + 1;
  const cdf = computeLossCdf(tabulated, background, length);
  function computeProbability(loss: number, position = 0): number {
    if (position === enumerated.length) return cdf[Math.min(loss, length - 1)];
    const row = enumerated[position];
    let probability = 0;
    for (let base = 0; base < 4; base++)
      if (row[base] <= loss) probability += background[base] * computeProbability(loss - row[base], position + 1);
    return probability;
  }
  return computeProbability;
}

const quantizeLosses = (losses: number[][], step: number, round: (steps: number) => number): number[][] =>
  losses.map((row) => row.map((loss) => round(loss / step)));

/** Returns the number of ascending `probabilities` that are at most `limit`. */
const countAtMost = (probabilities: Float64Array, limit: number): number =>
  findPartitionPoint(probabilities.length, (i) => probabilities[i] <= limit);

/**
 * Returns an upper bound, in bits, on the loss at the p-value `limit` (losses are rounded up), or else the maximum
 * loss.
 */
function estimateCutoffLoss(losses: number[][], background: Background, limit: number): number {
  const maxLoss = sum(losses.map((row) => Math.max(...row)));
  const length = COARSE_STEP_COUNT + 2 * losses.length;
  for (let depth = 32; ; depth *= 4) {
    const step = depth / length;
    const cutoffIndex = countAtMost(computeLossCdf(quantizeLosses(losses, step, Math.ceil), background, length), limit);
    if (cutoffIndex < length) return cutoffIndex * step;
    if (depth > maxLoss) return maxLoss;
  }
}
