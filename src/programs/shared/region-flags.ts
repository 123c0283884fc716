/** Declarations shared by the programs that read region lists. */

import { type Messages, optionalFlag } from '../../cli/program';
import type { RegionOptions } from '../../formats/bed/record';
import { oneOf } from '../../formats/delila/parameters/types';

/** Must be declared under the key `countFrom`. */
export const countFromFlag = optionalFlag(
  oneOf('0', '1'),
  'how a table counts, if it does not show: from 0 without the end, as BED does, or from 1',
);

export function createRegionOptions(countFrom: '0' | '1' | undefined, { log }: Pick<Messages, 'log'>): RegionOptions {
  return { countsFrom: countFrom && (Number(countFrom) as 0 | 1), countsFromFlag: '--count-from', log };
}
