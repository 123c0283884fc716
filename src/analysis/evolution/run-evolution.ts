import { getGenomeLength } from '../../core/evolution/model';
import type { Population } from '../../core/evolution/population';
import type { Trial } from '../../core/evolution/trial';

const YIELD_INTERVAL_MS = 50;
const SAVE_INTERVAL_MS = 60_000;
/** Hits × bases between clock checks, which takes a few milliseconds. */
const WORK_PER_BATCH = 2e7;

export interface EvolutionOptions extends Pick<Trial, 'cycles' | 'interval' | 'halt'> {
  /** Generations between checkpoints; 0 for one per minute. */
  saveEvery: number;
  /** Stops the run after a complete generation. */
  signal: AbortSignal;
}

export interface EvolutionObserver {
  onSample(): void;
  onCheckpoint(): void;
  onProgress(lastGeneration: number): void;
}

function computeBatchSize({ model, rules: { mutations } }: Population): number {
  const length = getGenomeLength(model);
  const hits = mutations.hits * (mutations.per === 'base' ? length : 1);
  return Math.ceil(WORK_PER_BATCH / (model.creatures * length * Math.max(hits, 1)));
}

/** Runs `cycles` generations, sampling the first, the last and every `interval`-th. */
export async function runEvolution(
  population: Population,
  options: EvolutionOptions,
  observer: EvolutionObserver,
): Promise<void> {
  const { cycles, interval, saveEvery, halt, signal } = options;
  const end = population.generation + cycles;
  const batchSize = computeBatchSize(population);
  const getDistanceToMultiple = (period: number): number =>
    period ? period - (population.generation % period) : Infinity;
  const isMultipleOf = (period: number): boolean => getDistanceToMultiple(period) === period;

  const isFinished = (): boolean => signal.aborted || population.generation === end || population.meets(halt);

  let lastYieldTime = Date.now();
  let lastSaveTime = lastYieldTime;
  observer.onSample();
  while (!isFinished()) {
    const remaining = end - population.generation;
    population.advance(
      Math.min(remaining, batchSize, getDistanceToMultiple(interval), getDistanceToMultiple(saveEvery)),
      halt,
    );
    const time = Date.now();
    if (time - lastYieldTime >= YIELD_INTERVAL_MS) {
      observer.onProgress(end);
      // Signals are delivered only between turns of the event loop.
      await new Promise(setImmediate);
      lastYieldTime = time;
    }
    if (isMultipleOf(interval) || isFinished()) observer.onSample();
    if ((saveEvery ? isMultipleOf(saveEvery) : time - lastSaveTime >= SAVE_INTERVAL_MS) && !isFinished()) {
      observer.onCheckpoint();
      lastSaveTime = time;
    }
  }
}
