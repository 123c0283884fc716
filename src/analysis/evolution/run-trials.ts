import { runTrial, type Trial, type TrialResult } from '../../core/evolution/trial';
import { selectThreadCount } from '../../platform/threads';
import { WorkerPool } from '../../platform/worker-pool';

/** Returns the results in trial order. There is one thread per core if `requestedThreadCount` is undefined. */
export function runTrials(
  trials: readonly Trial[],
  requestedThreadCount: number | undefined,
  onProgress: (completedCount: number) => void,
): TrialResult[] {
  const threadCount = Math.min(selectThreadCount(requestedThreadCount, trials.length), trials.length);
  const pool = new WorkerPool<undefined, Trial, TrialResult>('trials', threadCount);
  try {
    return Array.from(pool.map(undefined, trials, runTrial), (result, index) => {
      onProgress(index + 1);
      return result;
    });
  } finally {
    pool.close();
  }
}
