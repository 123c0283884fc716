import type { Batch, BatchContext } from '../../core/alignment/lookahead';
import {
  type Realignment,
  type SearchOptions,
  type SearchSettings,
  searchAlignments,
} from '../../core/alignment/search';
import { countBasesPerPass, type Tracks } from '../../core/alignment/tracks';
import { selectThreadCount } from '../../platform/threads';
import { WorkerPool } from '../../platform/worker-pool';

/** Bases scored per pass × runs. This much work takes a few times as long as starting a thread. */
const WORK_PER_THREAD = 200_000_000;
/** Limits the memory of the results that are not yet consumed. */
const PENDING_BATCHES_PER_THREAD = 8;

/** `searchAlignments` with the runs computed in parallel. The thread count is automatic unless it is requested. */
export function optimizeAlignment(
  tracks: Tracks,
  settings: SearchSettings,
  options: SearchOptions,
  requestedThreadCount?: number,
): Realignment {
  const usefulCount = (countBasesPerPass(tracks) * settings.shuffles) / WORK_PER_THREAD;
  const threadCount = selectThreadCount(requestedThreadCount, usefulCount);
  if (threadCount === 1) return searchAlignments(tracks, settings, options);
  const pool = new WorkerPool<BatchContext, Batch, Int32Array>(
    'lookahead',
    threadCount,
    PENDING_BATCHES_PER_THREAD * threadCount,
  );
  try {
    return searchAlignments(tracks, settings, {
      ...options,
      parallelism: { mapTasks: pool.map.bind(pool), threadCount },
    });
  } finally {
    pool.close();
  }
}
