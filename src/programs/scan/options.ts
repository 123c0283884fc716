/** The scan flags that have no entry in `scanp`. */

import { optionalFlag, type ValuesOf } from '../../cli/program';
import { regionType } from '../../formats/delila/parameters/region';
import { integer, real } from '../../formats/delila/parameters/types';
import { consensusFlag, knownMotifOptions, motifSelectionFlag } from '../shared/known-motifs';
import { countFromFlag } from '../shared/region-flags';
import { declareRepeatableFlag } from '../shared/repeatable-flag';
import { circularFlag, formatFlag } from '../shared/search-flags';
import { backgroundType } from './background';

export const options = {
  ...knownMotifOptions,
  consensus: consensusFlag,
  motif: motifSelectionFlag,
  pValue: optionalFlag(
    real({ min: 1e-30, max: 1 }),
    'the greatest p-value of a site: the probability that a random window scores as well; 0.0001 for over 20 matrices with no other cut-off',
  ),
  qValue: optionalFlag(
    real({ above: 0, max: 1 }),
    'the greatest false discovery rate, which GFF and the table then show',
  ),
  background: optionalFlag(
    backgroundType,
    'the composition of random sequence, averaged over both strands; otherwise uniform for p-values, and input for q-values',
  ),
  top: optionalFlag(integer({ min: 1 }), 'report only so many sites of each matrix, the best first'),
  localBest: optionalFlag(integer({ min: 0 }), 'leave out a site if its matrix has a better one within so many bases', {
    aliases: ['localbest'],
  }),
  region: declareRepeatableFlag(regionType, 'search only here, as chr1:101-200'),
  countFrom: countFromFlag,
  format: formatFlag('bed'),
  circular: circularFlag,
  threads: optionalFlag(
    integer({ min: 1, max: 64 }),
    'for a search with many matrices; one for each core, up to 8, unless given',
  ),
};

export type Options = ValuesOf<typeof options>;
