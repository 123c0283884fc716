/**
 * Speculative execution of later runs. Most runs are independent of previous runs, so their result is the same on any
 * thread and in any order. The search repeats the other runs in sequence.
 */

import { ShiftRegister } from '../stats/shift-register';
import type { TaskMapper } from '../util/task-mapper';
import { Descent, type DescentSettings } from './descent';
import { countBasesPerPass, type Tracks } from './tracks';

/** Bases scored per pass × runs. A batch takes milliseconds, which amortizes its messages. */
const WORK_PER_BATCH = 5_000_000;
const MAX_BATCH_RUN_COUNT = 64;
/** The fields of a run's record, which ends with the positions. */
const [IS_INDEPENDENT, RECENTRE_DISTANCE, POSITIONS] = [0, 1, 2];

export interface BatchContext {
  tracks: Tracks;
  settings: DescentSettings;
}

/** Consecutive runs from random shifts. */
export interface Batch {
  runCount: number;
  /** The generator state before the first run's shuffle. */
  shuffleState: number;
  /** The runs are not precomputed, but left to the search. */
  isDeferred?: boolean;
}

export interface Parallelism {
  /** The result of a batch is the concatenated records of its runs. */
  mapTasks: TaskMapper<BatchContext, Batch, Int32Array>;
  /** Includes the thread of the search. */
  threadCount: number;
}

const getRecordLength = (tracks: Tracks): number => POSITIONS + tracks.anchorPositions.length;

export function createBatchRunner({ tracks, settings }: BatchContext): (batch: Batch) => Int32Array {
  const descent = new Descent(tracks, settings);
  const recordLength = getRecordLength(tracks);
  return ({ runCount, shuffleState, isDeferred }) => {
    const shuffler = new ShiftRegister(shuffleState);
    const records = new Int32Array(runCount * recordLength);
    if (isDeferred) return records;
    for (let offset = 0; offset < records.length; offset += recordLength) {
      descent.alignment.randomizeShifts(shuffler);
      if (!descent.run()) continue;
      records[offset + IS_INDEPENDENT] = 1;
      records[offset + RECENTRE_DISTANCE] = descent.recentreDistance;
      records.set(descent.alignment.columns.positions, offset + POSITIONS);
    }
    return records;
  };
}

/**
 * Defers the search thread's fraction of the batches, because precomputing a run repeats its shuffle, and the whole run
 * if it is not independent.
 */
function* splitIntoBatches(tracks: Tracks, { runCount, shuffleState }: Batch, threadCount: number): Generator<Batch> {
  const shuffler = new ShiftRegister(shuffleState);
  const drawsPerShuffle = tracks.anchorPositions.length / (tracks.paired ? 2 : 1);
  const batchRunCount = Math.min(MAX_BATCH_RUN_COUNT, Math.ceil(WORK_PER_BATCH / countBasesPerPass(tracks)));
  for (let run = 0; run < runCount; run += batchRunCount) {
    const isDeferred = run % (threadCount * batchRunCount) === 0;
    yield { runCount: Math.min(batchRunCount, runCount - run), shuffleState: shuffler.state, isDeferred };
    for (let i = 0; i < batchRunCount * drawsPerShuffle; i++) shuffler.nextFloat();
  }
}

/**
 * Each step of the iterator is for the next of `runs`. If that run was independent, the step loads its result into
 * `descent` and yields true.
 */
export function* loadPrecomputedRuns(
  descent: Descent,
  context: BatchContext,
  runs: Batch,
  { mapTasks, threadCount }: Parallelism,
): Generator<boolean, void> {
  const recordLength = getRecordLength(context.tracks);
  const { columns } = descent.alignment;
  const runBatch = createBatchRunner(context);
  let currentIndex = 0;
  // A batch that the search has already reached is deferred too.
  const runLaterBatch = (batch: Batch, index: number): Int32Array =>
    runBatch(index === currentIndex ? { ...batch, isDeferred: true } : batch);
  for (const records of mapTasks(context, splitIntoBatches(context.tracks, runs, threadCount), runLaterBatch)) {
    currentIndex++;
    for (let offset = 0; offset < records.length; offset += recordLength) {
      const isIndependent = records[offset + IS_INDEPENDENT] === 1;
      if (isIndependent) {
        descent.recentreDistance = records[offset + RECENTRE_DISTANCE];
        columns.positions.set(records.subarray(offset + POSITIONS, offset + recordLength));
        columns.recountColumns();
      }
      yield isIndependent;
    }
  }
}
