import { runTrial } from '../../core/evolution/trial';
import { serveTasks } from '../../platform/worker-entry';

serveTasks(() => runTrial);
