/** Runs a trial for each element of the Cartesian product of lists of parameter values. */

import { InputError } from '../../core/errors';
import { checkModel, extractModel, extractRules, type Model, type Rules } from '../../core/evolution/model';
import type { Trial } from '../../core/evolution/trial';
import { createSweepRow, type SweepRow } from '../../formats/delila/ev/sweep-table';
import { runTrials } from './run-trials';

export const MAX_RUN_COUNT = 1_000_000;

export interface Shard {
  part: number;
  parts: number;
}

/** The last axis varies fastest. */
const AXES = [
  'creatures',
  'potentialSites',
  'sites',
  'width',
  'basesPerInteger',
  'placement',
  'mutations',
  'selection',
  'ties',
  'seed',
] as const;

type Combination = Model & Rules & { seed: number | 'clock' };

/** The values of each axis, and the settings common to all runs. */
export type SweepOptions = { [Axis in (typeof AXES)[number]]: Combination[Axis][] } & Pick<
  Trial,
  'cycles' | 'interval' | 'halt'
>;

function getCombination(values: SweepOptions, index: number): Combination {
  let rest = index;
  const entries = AXES.toReversed().map((key) => {
    const { length } = values[key];
    const value = values[key][rest % length];
    rest = Math.floor(rest / length);
    return [key, value];
  });
  return Object.fromEntries(entries);
}

/** Returns all trials of the sweep. Throws on an invalid model before any trial runs. */
function createTrials(values: SweepOptions): Trial[] {
  const length = AXES.reduce((product, key) => product * values[key].length, 1);
  if (length > MAX_RUN_COUNT)
    throw new InputError(`the sweep would have ${length} runs; expected at most ${MAX_RUN_COUNT}`);
  const { cycles, interval, halt } = values;
  return Array.from({ length }, (_, index) => {
    const { seed, ...parameters } = getCombination(values, index);
    if (seed === 'clock') throw new InputError('a clock-based seed would differ between shards; expected --seeds');
    checkModel(parameters);
    return { model: extractModel(parameters), rules: extractRules(parameters), seed, cycles, interval, halt };
  });
}

/** Runs one shard: a contiguous range of runs, so that the shards concatenate to the complete sweep. */
export function runSweep(
  options: SweepOptions,
  { part, parts }: Shard,
  threadCount: number | undefined,
  onProgress: (completedCount: number, runCount: number) => void,
): SweepRow[] {
  const allTrials = createTrials(options);
  const [start, end] = [part - 1, part].map((boundary) => Math.ceil((boundary * allTrials.length) / parts));
  const trials = allTrials.slice(start, end);
  const results = runTrials(trials, threadCount, (completedCount) => onProgress(completedCount, trials.length));
  return trials.map((trial, i) =>
    createSweepRow({ run: start + i + 1, runs: allTrials.length, ...trial, ...results[i] }),
  );
}
