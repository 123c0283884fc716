import type { Model, Rules } from './model';
import { createInitialSnapshot, type Halt, Population } from './population';

/** The parameters of one complete run from generation 0. */
export interface Trial {
  model: Model;
  rules: Rules;
  seed: number;
  cycles: number;
  /** The number of generations between the samples of `meanRsequence`. */
  interval: number;
  halt: Halt;
}

/** The statistics of the best creature at the end of a trial. */
export interface TrialResult {
  generations: number;
  rsequence: number;
  /** The mean over the second half of the cycles; undefined if the run halted early. */
  meanRsequence: number | undefined;
  mistakes: number;
  firstPerfect: number | undefined;
}

export function runTrial({ model, rules, seed, cycles, interval, halt }: Trial): TrialResult {
  const population = new Population(createInitialSnapshot(model, rules, seed));
  population.advance(Math.floor(cycles / 2), halt);
  let total = 0;
  let sampleCount = 0;
  do {
    population.advance(Math.min(interval, cycles - population.generation), halt);
    total += population.rsequence();
    sampleCount++;
  } while (population.generation < cycles && !population.meets(halt));
  return {
    generations: population.generation,
    rsequence: population.rsequence(),
    meanRsequence: population.generation === cycles ? total / sampleCount : undefined,
    mistakes: population.mistakes(),
    firstPerfect: population.firstPerfect,
  };
}
