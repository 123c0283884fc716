import type { SiteKind } from '../../core/genes/splice-sites';
import type { Background } from '../../core/motif/background';
import type { WeightMatrix } from '../../core/motif/weight-matrix';
import { getDefaultPValue } from '../../core/scan/p-values';
import { type Cutoffs, createMatrixQuery, describeCutoffs, type WeightMatrixQuery } from '../scan/queries';
import { getSpliceKind } from './splice-models';

/** The minimum Ri of a functional splice site (Rogan, Faux and Schneider 1998). */
export const DEFAULT_MIN_BITS = 2.4;

export interface VariantQuery extends WeightMatrixQuery {
  spliceKind?: SiteKind;
}

export interface VariantQueryOptions {
  minBits?: number;
  pValue?: number;
  background: Background;
  strands?: 'one' | 'both' | 'auto';
}

export interface VariantQueries {
  queries: VariantQuery[];
  background: Background;
  isCutoffGiven: boolean;
  /** Descriptions of the cut-offs, for the log. */
  descriptions: string[];
}

/** A collection's default p-value does not apply to splice models, since most natural splice sites would not reach it. */
export function createVariantQueries(
  matrices: readonly WeightMatrix[],
  { minBits, pValue, background, strands }: VariantQueryOptions,
): VariantQueries {
  const isCutoffGiven = minBits !== undefined || pValue !== undefined;
  const createCutoffs = (maxPValue: number | undefined): Cutoffs =>
    maxPValue === undefined
      ? { minBits: minBits ?? DEFAULT_MIN_BITS }
      : { minBits: minBits ?? -Infinity, significance: { pValue: maxPValue, background } };
  const motifCount = matrices.filter((matrix) => !getSpliceKind(matrix)).length;
  const defaultPValue = isCutoffGiven ? undefined : getDefaultPValue(motifCount);
  const [cutoffs, spliceCutoffs] = [createCutoffs(pValue ?? defaultPValue), createCutoffs(pValue)];
  const queries = matrices.map((matrix) => {
    const spliceKind = getSpliceKind(matrix);
    return { ...createMatrixQuery(matrix, spliceKind ? spliceCutoffs : cutoffs, strands), spliceKind };
  });
  const descriptions = describeCutoffs(queries, cutoffs);
  if (defaultPValue && motifCount < matrices.length)
    descriptions.push(`splice sites of at least ${DEFAULT_MIN_BITS} bits`);
  return { queries, background, isCutoffGiven, descriptions };
}
