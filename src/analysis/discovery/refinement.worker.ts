import { refineStart, type Task } from '../../core/discovery/refinement';
import { SearchSpace, type SearchSpaceData } from '../../core/discovery/search-space';
import { serveTasks } from '../../platform/worker-entry';

serveTasks((data: SearchSpaceData) => {
  const space = new SearchSpace(data);
  return (task: Task) => refineStart(space, task);
});
