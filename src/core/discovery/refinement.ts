/** Refines one start. This dominates the run time, and the starts are independent of each other. */

import type { Alignment } from './alignment';
import { runEmStep } from './em-step';
import { type Candidate, evaluateAlignment } from './evidence';
import { optimizeBounds } from './motif-bounds';
import type { SearchSpace } from './search-space';

/** The arguments of `optimizeBounds`, which is skipped if `maxExtension` is 0, and of `runEmStep`. */
export interface Round {
  maxExtension: number;
  columnBonus: number;
  smoothing: number;
  leaveOneOut: boolean;
}

export interface Task {
  start: Alignment;
  rounds: readonly Round[];
}

export function refineStart(space: SearchSpace, { start, rounds }: Task): Candidate {
  let alignment = start;
  for (const round of rounds) {
    if (round.maxExtension) alignment = optimizeBounds(space, alignment, round.maxExtension, round.columnBonus);
    alignment = runEmStep(space, alignment, round.smoothing, round.leaveOneOut).alignment;
  }
  return evaluateAlignment(space, alignment);
}
