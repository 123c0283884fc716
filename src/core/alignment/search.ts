/**
 * Multiple alignment by uncertainty minimisation (Schneider and Mastronarde 1996, Discrete Applied Mathematics 71:259).
 * Each sequence in turn moves to its optimal position against all others, until none moves.
 */

import { InputError } from '../errors';
import { ShiftRegister } from '../stats/shift-register';
import type { Alignment } from './alignment';
import { Descent, type DescentSettings, type RunObserver } from './descent';
import { loadPrecomputedRuns, type Parallelism } from './lookahead';
import { countBasesPerPass, type Tracks } from './tracks';

/** The limit on classes × sequences: 800 MB of shifts and their keys. */
const MAX_STORED_SHIFT_COUNT = 100_000_000;

/** The limit on bases scored per pass × runs, which corresponds to hours of CPU time. */
const MAX_SCORED_BASE_COUNT = 1e13;

export interface SearchSettings extends DescentSettings {
  /** The number of runs from random shifts, after the initial run from the anchors. */
  shuffles: number;
}

/** `onVisit` is called only for the last run. */
export interface SearchObserver extends RunObserver {
  /** `run` is 1-based. `shuffleState` is the generator state before this run's shuffle. */
  onRunStart?(alignment: Alignment, run: number, shuffleState: number): void;
}

export interface SearchOptions {
  /** A generator to continue from, instead of a new one initialised with `seed`. */
  shuffler?: ShiftRegister;
  observers?: readonly SearchObserver[];
  /** Computes runs in parallel. It does not affect the results. */
  parallelism?: Parallelism;
}

/** A distinct final alignment, with the number of runs that converged to it. */
export interface AlignmentClass {
  shifts: Int32Array;
  /** H, in bits. */
  uncertainty: number;
  runs: number;
}

export interface Realignment {
  originalUncertainty: number;
  runs: number;
  /** By ascending uncertainty, and then in order of discovery. */
  classes: AlignmentClass[];
}

function addToClass(classes: Map<string, AlignmentClass>, alignment: Alignment): void {
  const key = alignment.getKey();
  const existing = classes.get(key);
  if (existing) {
    existing.runs++;
    return;
  }
  const shifts = alignment.getShifts();
  classes.set(key, { shifts, uncertainty: alignment.computeUncertainty(), runs: 1 });
  if (classes.size * shifts.length > MAX_STORED_SHIFT_COUNT) {
    throw new InputError(
      `${classes.size} different alignments of ${shifts.length} sequences exceed the memory limit; expected fewer shuffles`,
    );
  }
}

export function searchAlignments(tracks: Tracks, settings: SearchSettings, options: SearchOptions = {}): Realignment {
  const { shuffler = new ShiftRegister(settings.seed), observers = [], parallelism } = options;
  const runCount = Math.max(settings.shuffles, 0) + 1;
  if (runCount * countBasesPerPass(tracks) > MAX_SCORED_BASE_COUNT) {
    throw new InputError(`sequences × shifts × window × runs is too large; expected at most ${MAX_SCORED_BASE_COUNT}`);
  }
  const descent = new Descent(tracks, settings);
  const { alignment } = descent;
  const originalUncertainty = alignment.computeUncertainty();
  const classes = new Map<string, AlignmentClass>();
  // The first run is not shuffled, and the last reports its visits.
  const shuffledRuns = { runCount: runCount - 2, shuffleState: shuffler.state };
  const mayLookAhead = parallelism && !observers.some(({ onPassEnd }) => onPassEnd);
  const lookahead = mayLookAhead
    ? loadPrecomputedRuns(descent, { tracks, settings }, shuffledRuns, parallelism)
    : undefined;
  for (let run = 1; run <= runCount; run++) {
    const shuffleState = shuffler.state;
    if (run > 1) alignment.randomizeShifts(shuffler);
    for (const observer of observers) observer.onRunStart?.(alignment, run, shuffleState);
    const isPrecomputed = run > 1 && run < runCount && lookahead?.next().value;
    if (!isPrecomputed) descent.run(observers, run === runCount);
    addToClass(classes, alignment);
  }
  return {
    originalUncertainty,
    runs: runCount,
    classes: [...classes.values()].sort((a, b) => a.uncertainty - b.uncertainty),
  };
}
