import { BlockSearch } from '../../core/scan/block-search';
import { serveTasks } from '../../platform/worker-entry';
import type { BlockContext } from './block-runner';
import { SharedBlocks } from './shared-blocks';

serveTasks(({ queries, slotCount, buffer }: BlockContext) => {
  const shared = new SharedBlocks(new BlockSearch(queries), slotCount, buffer);
  return (_task: undefined, index: number) => shared.searchBlock(index);
});
