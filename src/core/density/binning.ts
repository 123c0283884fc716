/** Bins (x, y) pairs, deriving any range or bin count that the request omits from the data. */

import { InputError } from '../errors';
import type { Limits } from '../interval/range';
import { multiplyStep, roundStep, widenDegenerateLimits } from '../plot/round-numbers';
import { type Bins, DensityGrid } from './grid';

/** Summary statistics of one coordinate of the data. */
interface AxisSummary extends Limits {
  /** The greatest common divisor of a sample of the values, in millionths: 100,000 if they have one decimal. */
  divisor: number;
}

const [MIN_BIN_COUNT, MAX_BIN_COUNT] = [10, 120];
const AXIS_INTERVAL_COUNT = 6;
const MILLIONTHS = 1e6;
/** Prime, to avoid aliasing with periodic data. Batches up to `MAX_UNSAMPLED_BATCH_LENGTH` are not subsampled. */
const SAMPLING_STRIDE = 67;
const MAX_UNSAMPLED_BATCH_LENGTH = 4096;
/** Above this many distinct values per bin, a difference of one value between bins is invisible. */
const SMOOTH_VALUES_PER_BIN = 100;

/** Omitted ranges and bin counts are derived from the data. */
export interface BinningRequest {
  xRange?: Limits;
  xBins?: number;
  yRange?: Limits;
  yBins?: number;
  /** Number of empty bins at each end of a derived range, because smoothing zeroes the edge bins. */
  margin: number;
  /**
   * Whether a derived range extends to round tick values, as a classic plot requires, instead of the nearest bin edge.
   */
  endsAtTicks: boolean;
}

/** Buffers the pairs for a second pass. */
export interface PairStore {
  add(batch: Float64Array): void;
  readBatches(): Iterable<Float64Array>;
}

/** Each batch holds interleaved x and y values. Returns undefined if a range is omitted and there are no pairs. */
export function countPairs(
  batches: Iterable<Float64Array>,
  request: BinningRequest,
  spool: PairStore,
): DensityGrid | undefined {
  const { xRange, xBins, yRange, yBins, endsAtTicks } = request;
  if (xRange && xBins && yRange && yBins)
    return buildGrid({ ...xRange, count: xBins }, { ...yRange, count: yBins }, batches);
  const [x, y] = [0, 1].map((): AxisSummary => ({ min: Infinity, max: -Infinity, divisor: 0 }));
  let pairCount = 0;
  for (const batch of batches) {
    updateSummary(x, batch, 0);
    updateSummary(y, batch, 1);
    spool.add(batch);
    pairCount += batch.length / 2;
  }
  if (!pairCount && !(xRange && yRange)) return undefined;
  // The cube-root rule trades resolution against the number of pairs per bin.
  const targetBinCount = Math.min(MAX_BIN_COUNT, Math.max(MIN_BIN_COUNT, 3 * Math.cbrt(pairCount)));
  const binOptions = { targetBinCount, margin: Math.min(request.margin, MAX_BIN_COUNT), endsAtTicks };
  const selectedXBins = selectBins(x, { range: xRange, count: xBins, ...binOptions });
  return buildGrid(selectedXBins, selectBins(y, { range: yRange, count: yBins, ...binOptions }), spool.readBatches());
}

function buildGrid(x: Bins, y: Bins, batches: Iterable<Float64Array>): DensityGrid {
  const grid = new DensityGrid(x, y);
  for (const batch of batches) grid.add(batch);
  return grid;
}

/** Updates `summary` with every second value of `pairs`, starting at `startIndex`. */
function updateSummary(summary: AxisSummary, pairs: Float64Array, startIndex: number): void {
  let { min, max, divisor } = summary;
  for (let i = startIndex; i < pairs.length; i += 2) {
    if (pairs[i] < min) min = pairs[i];
    if (pairs[i] > max) max = pairs[i];
  }
  // Sample every batch, because the start of a sorted file is not representative.
  const stride = pairs.length > MAX_UNSAMPLED_BATCH_LENGTH ? 2 * SAMPLING_STRIDE : 2;
  for (let i = startIndex; i < pairs.length && divisor !== 1; i += stride) {
    divisor = computeGcd(divisor, Math.abs(Math.round(pairs[i] * MILLIONTHS)));
  }
  Object.assign(summary, { min, max, divisor });
}

/** Euclid's algorithm on integers. Returns 1 if `b` is not a safe integer. */
function computeGcd(a: number, b: number): number {
  if (!Number.isSafeInteger(b)) return 1;
  return b ? computeGcd(b, a % b) : a;
}

interface BinOptions extends Pick<BinningRequest, 'margin' | 'endsAtTicks'> {
  range?: Limits;
  count?: number;
  /** The approximate bin count, used if `count` is undefined. */
  targetBinCount: number;
}

/** Selects a round bin width that is a multiple of the data's resolution, to avoid aliasing stripes in the plot. */
function selectBins(
  { min, max, divisor }: AxisSummary,
  { range, count, targetBinCount, margin, endsAtTicks }: BinOptions,
): Bins {
  const { min: low, max: high } = range ?? widenDegenerateLimits({ min, max });
  if (!Number.isFinite(4 * high - 4 * low))
    throw new InputError('the values are too far apart; expected less extreme numbers');
  const rawStep = roundStep((high - low) / targetBinCount);
  const resolution = divisor > 1 ? divisor / MILLIONTHS : 0;
  const isQuantized = rawStep < resolution * SMOOTH_VALUES_PER_BIN;
  const step = isQuantized ? multiplyStep(Math.max(1, Math.round(rawStep / resolution)), resolution) : rawStep;
  const computeBinCount = (extent: number): number => count ?? Math.max(1, Math.round(extent / step));
  if (range) return { ...range, count: computeBinCount(high - low) };
  const endsAtBinEdges = !endsAtTicks && !count;
  const unit = endsAtBinEdges ? step : Math.max(roundStep((high - low) / AXIS_INTERVAL_COUNT), step);
  // Shift the edges by half the resolution, so that rounding error cannot decide the bin of a value on an edge.
  const computeEdge = (index: number): number =>
    multiplyStep(index, unit) - (endsAtBinEdges && isQuantized ? resolution / 2 : 0);
  const padding = count ? 0 : margin * step;
  let [first, last] = [Math.floor((low - padding) / unit) + 1, Math.floor((high + padding) / unit)];
  while (computeEdge(first) > low - padding) first--;
  while (computeEdge(last) <= high + padding) last++;
  return { min: computeEdge(first), max: computeEdge(last), count: computeBinCount((last - first) * unit) };
}
