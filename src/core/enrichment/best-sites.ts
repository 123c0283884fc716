/** Finds the best site of each of many matrices in each sequence. */

import type { SearchText } from '../discovery/text';
import { sum } from '../information/uncertainty';
import { reverseComplementRows } from '../motif/reverse-complement';
import type { Bases } from '../sequence/bases';
import type { Random } from '../stats/random';
import { createLossPanel, LANE_COUNT, MAX_LOSS, MAX_SEGMENT_LENGTH, quantizeWeights } from './loss-panel';

export interface SiteQuery {
  /** Ri weights in bits, one row per position. */
  weights: number[][];
  bothStrands: boolean;
}

/** Parallel arrays with one element per sequence. */
export interface BestSites {
  /** −∞ if the sequence has no site of at least 0 bits; its offset and strand are then arbitrary. */
  bits: Float64Array;
  /** The 0-based offset of the site's leftmost base in the sequence. */
  offsets: Int32Array;
  strands: Int8Array;
}

/** The windows of sequence i are those of the segments `firstSegments[i]` to `firstSegments[i + 1]` − 1. */
interface Segmentation {
  segments: Int32Array;
  firstSegments: Int32Array;
}

interface Lane {
  weights: number[][];
  losses: Uint16Array;
  consensusBits: number;
  stepBits: number;
}

/** A score is on the same side of each multiple of 0.1 bit as the exact sum of its weights. */
export const THRESHOLDS_PER_BIT = 10;

/** The losses reach this far below 0 bits, so that rounding drops no site. */
const MARGIN_BITS = 1;

/**
 * Orders the windows of each of the first `rotatedCount` sequences cyclically from a random start, so that the first
 * of several equal sites has no preferred position.
 */
function createSegments({ starts }: SearchText, rotatedCount: number, random: Random): Segmentation {
  const segments: number[] = [];
  const firstSegments = new Int32Array(starts.length);
  const addSegments = (start: number, end: number): void => {
    for (; start < end; start += MAX_SEGMENT_LENGTH) segments.push(start, Math.min(end, start + MAX_SEGMENT_LENGTH));
  };
  for (let sequence = 0; sequence + 1 < starts.length; sequence++) {
    const [start, end] = [starts[sequence], starts[sequence + 1] - 1];
    const pivot = sequence < rotatedCount ? start + random.nextInteger(end - start) : start;
    addSegments(pivot, end);
    addSegments(start, pivot);
    firstSegments[sequence + 1] = segments.length / 2;
  }
  return { segments: Int32Array.from(segments), firstSegments };
}

/** Returns the plus strand's lane, then the minus strand's if it is searched. */
function createLanes({ weights, bothStrands }: SiteQuery): Lane[] {
  const consensusBits = sum(weights.map((row) => Math.max(...row)));
  const stepBits = (Math.max(0, consensusBits) + MARGIN_BITS) / MAX_LOSS;
  return (bothStrands ? [weights, reverseComplementRows(weights)] : [weights]).map((rows) => ({
    weights: rows,
    losses: quantizeWeights(rows, stepBits),
    consensusBits,
    stepBits,
  }));
}

function scoreWindow(weights: number[][], bases: Bases, start: number): number {
  let bits = 0;
  for (let position = 0; position < weights.length; position++) bits += weights[position][bases[start + position]];
  return bits;
}

/** Fills `sites` from the panel's `results`, in which `lanes` start at `firstLane`. A site is rescored exactly if it is near a threshold. */
function collectSites(
  { bases, starts }: SearchText,
  { segments, firstSegments }: Segmentation,
  results: Uint16Array,
  lanes: Lane[],
  firstLane: number,
  { bits, offsets, strands }: BestSites,
): void {
  const lastLane = lanes.length - 1;
  const [{ consensusBits, stepBits, weights }] = lanes;
  const maxError = (THRESHOLDS_PER_BIT * stepBits * weights.length) / 2;
  for (let sequence = 0; sequence < bits.length; sequence++) {
    // The low bit of a key is the lane, so that the minimum needs no branch on the strand.
    let minKey = 2 * MAX_LOSS;
    let minSegment = 0;
    for (let segment = firstSegments[sequence]; segment < firstSegments[sequence + 1]; segment++) {
      const cell = 2 * LANE_COUNT * segment + firstLane;
      const first = 2 * results[cell];
      const difference = 2 * results[cell + lastLane] + lastLane - first;
      const key = first + (difference & (difference >> 31));
      if (key >> 1 >= minKey >> 1) continue;
      minKey = key;
      minSegment = segment;
    }
    bits[sequence] = -Infinity;
    if (minKey === 2 * MAX_LOSS) continue;
    const lane = minKey & 1;
    const start = segments[2 * minSegment] + results[(2 * minSegment + 1) * LANE_COUNT + firstLane + lane];
    let score = consensusBits - (minKey >> 1) * stepBits;
    const scaledScore = THRESHOLDS_PER_BIT * score;
    if (Math.floor(scaledScore - maxError) !== Math.floor(scaledScore + maxError))
      score = scoreWindow(lanes[lane].weights, bases, start);
    if (score >= 0) bits[sequence] = score;
    offsets[sequence] = start - starts[sequence];
    strands[sequence] = 1 - 2 * lane;
  }
}

/**
 * Yields the index and the best sites of each query, in ascending width. Each iteration overwrites the previous sites.
 * Windows are compared at a resolution of 1/65,535 of the consensus score per position. In the first `rotatedCount`
 * sequences, ties between positions are broken by `random`.
 */
export function* findBestSites(
  text: SearchText,
  queries: readonly SiteQuery[],
  random: Random,
  rotatedCount = text.starts.length - 1,
): Generator<[queryIndex: number, BestSites]> {
  const count = text.starts.length - 1;
  const getWidth = (index: number): number => queries[index].weights.length;
  const order = [...queries.keys()].sort((a, b) => getWidth(a) - getWidth(b));
  if (!order.length) return;
  const segmentation = createSegments(text, rotatedCount, random);
  const findMinLosses = createLossPanel(text.bases, segmentation.segments, getWidth(order[order.length - 1]));
  const sites = { bits: new Float64Array(count), offsets: new Int32Array(count), strands: new Int8Array(count) };
  for (let next = 0; next < order.length;) {
    const members: { index: number; lanes: Lane[]; firstLane: number }[] = [];
    for (let laneCount = 0; next < order.length && laneCount + 2 <= LANE_COUNT; next++) {
      const lanes = createLanes(queries[order[next]]);
      members.push({ index: order[next], lanes, firstLane: laneCount });
      laneCount += lanes.length;
    }
    const results = findMinLosses(members.flatMap(({ lanes }) => lanes.map(({ losses }) => losses)));
    for (const { index, lanes, firstLane } of members) {
      collectSites(text, segmentation, results, lanes, firstLane, sites);
      yield [index, sites];
    }
  }
}
