import type { Query } from '../../core/scan/strand-queries';
import { type HaplotypeBatch, MatrixPrefilter } from '../../core/variants/matrix-prefilter';
import { serveTasks } from '../../platform/worker-entry';

serveTasks((queries: Query[]) => {
  const prefilter = new MatrixPrefilter(queries);
  return (batch: HaplotypeBatch) => prefilter.findCandidates(batch);
});
