/** Read filters shared by add_mapped_reads and get_abundance. Each declares its own flags for identity and length. */

import { parameter } from '../../../cli/program';
import { toggle } from '../../../formats/delila/parameters/types';
import { count, percent } from './options';

export const readFilterOptions = {
  minMapq: parameter(count, 0, 'only reads of at least this mapping quality', {
    flag: 'min_mapq',
    aliases: ['min-mapq'],
  }),
  minAligned: parameter(
    percent,
    0,
    'only reads with at least this percentage of their bases aligned, and not clipped',
    {
      flag: 'min_aligned',
      aliases: ['min-aligned'],
    },
  ),
  properPairs: parameter(toggle(), false, 'only reads that the mapper flagged as in a proper pair', {
    flag: 'proper_pairs',
    aliases: ['proper-pairs'],
  }),
  sharedNames: parameter(toggle(), false, 'unpaired reads may share a name, as mates that were mapped singly do'),
};
