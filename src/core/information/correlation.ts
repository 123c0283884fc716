/** Dependence between the bases at two positions (Stephens and Schneider 1992, J. Mol. Biol. 228:1124). */

import { computeChiSquareTail } from '../stats/distributions';
import type { BasePlanes } from './base-planes';
import { sum } from './uncertainty';

export interface PositionPair {
  x: number;
  y: number;
  /** Dinucleotide counts in the order aa, ac, ... tt. */
  counts: number[];
  /** Number of sites with a known base at both positions. */
  n: number;
  /** Mutual information H(x) + H(y) − H(x,y), in bits. For x = y it equals the uncertainty at x. */
  bits: number;
  chiSquare: number;
  /** (p − 1)(q − 1), for p distinct bases at x and q at y. */
  degreesOfFreedom: number;
}

const BASES = [0, 1, 2, 3];

/** Returns −Σ f ln f. Keeps the original's summation order, because rounding can change a printed digit. */
function computeEntropyNats(frequencies: readonly number[]): number {
  let total = 0;
  for (const f of frequencies) if (f > 0) total -= f * Math.log(f);
  return total;
}

export function createPositionPair(x: number, y: number, counts: number[]): PositionPair {
  const n = sum(counts);
  const toFrequency = (count: number): number => (n ? count / n : 0);
  const xFrequencies = BASES.map((a) => toFrequency(sum(BASES.map((b) => counts[4 * a + b]))));
  const yFrequencies = BASES.map((b) => toFrequency(sum(BASES.map((a) => counts[4 * a + b]))));
  const bits =
    (computeEntropyNats(xFrequencies) +
      computeEntropyNats(yFrequencies) -
      computeEntropyNats(counts.map(toFrequency))) /
    Math.LN2;
  let chiSquare = 0;
  counts.forEach((count, pair) => {
    const expected = xFrequencies[pair >> 2] * yFrequencies[pair & 3] * n;
    if (expected) chiSquare += (count - expected) ** 2 / expected;
  });
  const degreesOfFreedom = (xFrequencies.filter(Boolean).length - 1) * (yFrequencies.filter(Boolean).length - 1) + 0;
  return { x, y, counts, n, bits, chiSquare, degreesOfFreedom };
}

/** Yields every pair with 0 ≤ y − x ≤ `maxDistance`, ordered by x and then y. */
export function* iteratePositionPairs(planes: BasePlanes, maxDistance = Infinity): Generator<PositionPair> {
  const { from, to } = planes.range;
  for (let x = from; x <= to; x++) {
    for (let y = x; y <= Math.min(to, x + maxDistance); y++)
      yield createPositionPair(x, y, [...planes.countDinucleotides(x, y)]);
  }
}

/**
 * Returns the mutual information minus its sampling bias, `degreesOfFreedom` / (2 n ln 2). The result can be negative.
 */
export function computeCorrectedBits({ bits, n, degreesOfFreedom }: PositionPair): number {
  return n ? bits - degreesOfFreedom / (2 * n * Math.LN2) : 0;
}

/** Returns the p-value of the χ² test of independence. It is inaccurate if expected cell counts are below 5. */
export function computePairPValue({ chiSquare, degreesOfFreedom, n }: PositionPair): number {
  return n && degreesOfFreedom ? computeChiSquareTail(chiSquare, degreesOfFreedom) : 1;
}

/** Keeps the `maxPairCount` off-diagonal pairs with the highest corrected mutual information, in descending order. */
export class TopPairs {
  readonly pairs: PositionPair[] = [];
  testedCount = 0;

  constructor(private readonly maxPairCount: number) {}

  add(pair: PositionPair): void {
    if (pair.x === pair.y || !pair.n || !pair.degreesOfFreedom) return;
    this.testedCount++;
    const index = this.pairs.findLastIndex((kept) => computeCorrectedBits(kept) >= computeCorrectedBits(pair)) + 1;
    this.pairs.splice(index, 0, pair);
    this.pairs.splice(this.maxPairCount);
  }
}
