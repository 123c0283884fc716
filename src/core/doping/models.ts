/** Base-frequency models for the random region, and their goodness of fit. */

import { sum } from '../information/uncertainty';
import { BASES, type Column, sumByBase } from './frequencies';

/** Returns the expected frequencies of a, c, g, t in `column`. */
export type Model = (column: Column) => number[];

export interface Fit {
  degreesOfFreedom: number;
  /** G² = 2 Σ n·ln(fo / m) */
  likelihoodRatio: number;
  /** X² = Σ (n − N·m)² / (N·m) */
  pearson: number;
}

/** Returns the first base with an expected frequency of 0, for which the fit is undefined. */
export function findZeroProbabilityBase(
  random: Column[],
  model: Model,
): { base: string; coordinate: number } | undefined {
  const column = random.find((candidate) => model(candidate).includes(0));
  return column && { base: BASES[model(column).indexOf(0)], coordinate: column.coordinate };
}

export function computeGoodnessOfFit(random: Column[], model: Model, parameterCount: number): Fit {
  let [halfRatio, pearson] = [0, 0];
  for (const column of random) {
    const n = sum(column.counts);
    for (const [b, expected] of model(column).entries()) {
      const observed = column.observed[b];
      if (observed) halfRatio += n * observed * Math.log(observed / expected);
      if (n) pearson += (n * observed - n * expected) ** 2 / (n * expected);
    }
  }
  return { degreesOfFreedom: 3 * random.length - parameterCount, likelihoodRatio: 2 * halfRatio, pearson };
}

/**
 * Sums the counts of the columns whose canonical base is `base`; the synthesiser uses one doped bottle for all of them.
 */
export function sumBottleCounts(random: Column[], base: string): number[] {
  return sumByBase(random.filter(({ canonical }) => canonical === base).map(({ counts }) => counts));
}
