import type { Strand } from '../interval/strand';
import { isSingleStranded } from './count-matrix';
import { classifySymmetry } from './statistics';
import type { WeightMatrix } from './weight-matrix';

/**
 * Returns the strands to search. An RNA or stranded motif has one unless `mode` is `both`; with `auto`, so has a symmetric motif.
 */
export function getSearchStrands(matrix: WeightMatrix, mode?: 'one' | 'both' | 'auto'): Strand[] {
  const isSymmetric = mode === 'auto' && classifySymmetry(matrix) !== 'asymmetric';
  return mode === 'one' || isSymmetric || (isSingleStranded(matrix) && mode !== 'both') ? [1] : [1, -1];
}
