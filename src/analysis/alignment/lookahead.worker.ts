import { createBatchRunner } from '../../core/alignment/lookahead';
import { serveTasks } from '../../platform/worker-entry';

serveTasks(createBatchRunner);
