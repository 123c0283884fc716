import { type Composition, sum } from '../information/uncertainty';

/** The frequencies of a, c, g and t in random sequence. They sum to 1. */
export type Background = readonly number[];

export const UNIFORM_BACKGROUND: Background = [0.25, 0.25, 0.25, 0.25];

/** Averages each base's frequency with its complement's, so that a p-value does not depend on the strand. */
export function symmetrizeBackground(counts: Composition): Background {
  return [0, 1, 2, 3].map((base) => (counts[base] + counts[3 - base]) / (2 * sum(counts)));
}
