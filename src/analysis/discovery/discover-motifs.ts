import type { Candidate } from '../../core/discovery/evidence';
import { type Discovery, type DiscoveryOptions, findMotifs } from '../../core/discovery/find-motifs';
import { MAX_UNSAMPLED_BASE_COUNT } from '../../core/discovery/partition';
import type { Task } from '../../core/discovery/refinement';
import type { SearchSpaceData } from '../../core/discovery/search-space';
import { type Bases, sumLengths } from '../../core/sequence/bases';
import { selectThreadCount } from '../../platform/threads';
import { WorkerPool } from '../../platform/worker-pool';

/** Below this, the startup cost of a thread exceeds the time that it saves. */
const BASES_PER_THREAD = 250_000;
/** Limited because each thread holds a copy of the sequences. */
const MAX_DEFAULT_THREAD_COUNT = 3;

/** `findMotifs` with the starts refined in parallel. The thread count is automatic unless it is requested. */
export function discoverMotifs(
  sequences: readonly Bases[],
  options: DiscoveryOptions,
  requestedThreadCount?: number,
): Discovery {
  const baseCount = sumLengths(sequences);
  // For an input that is sampled, memory is the constraint, and the search is the lesser part of the time.
  const usefulCount =
    baseCount > MAX_UNSAMPLED_BASE_COUNT ? 1 : Math.min(MAX_DEFAULT_THREAD_COUNT, baseCount / BASES_PER_THREAD);
  const threadCount = selectThreadCount(requestedThreadCount, usefulCount);
  const pool = new WorkerPool<SearchSpaceData, Task, Candidate>('refinement', threadCount);
  try {
    return findMotifs(sequences, { ...options, mapTasks: pool.map.bind(pool) });
  } finally {
    pool.close();
  }
}
