import type { Strand } from '../interval/strand';
import type { CountMatrix } from '../motif/count-matrix';

export interface MotifMatch<Target = CountMatrix> {
  target: Target;
  /** The probability that a random matrix matches the query as well. */
  pValue: number;
  /** `pValue` times the number of targets. */
  eValue: number;
  /** The false discovery rate among this query's matches. */
  qValue: number;
  /** Query row i faces row i + `offset` of the target, or of its reverse complement if `strand` is −1. */
  offset: number;
  strand: Strand;
  /** The number of aligned positions. */
  overlap: number;
}

export interface QueryMatches<Query = CountMatrix, Target = CountMatrix> {
  query: Query;
  /** The best first, significant or not. */
  matches: MotifMatch<Target>[];
}

export interface MotifCluster<Motif = CountMatrix> {
  /** The member with the greatest total similarity to its neighbours. */
  representative: Motif;
  /** In input order, with the representative. `index` is the motif's index in the input. */
  members: { motif: Motif; index: number; similarity: number }[];
}
