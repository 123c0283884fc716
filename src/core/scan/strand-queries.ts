/** Expands a query into one strand matrix per searched strand. */

import type { Strand } from '../interval/strand';
import { reverseComplementRows } from '../motif/reverse-complement';
import type { StrandMatrix } from './penalties';
import { TOLERANCE, type Weights } from './window-scorer';

export interface Query {
  matrix: Weights;
  minBits: number;
  /** 1 is the stored strand, and −1 its reverse complement. */
  strands: readonly Strand[];
}

export interface BlockQuery extends Query {
  /** The integer loss matrix used for p-values. The total loss of a hit must be below `limit`. */
  losses?: { steps: number[][]; limit: number };
}

export interface StrandQuery<Q> extends StrandMatrix {
  query: Q;
  strand: Strand;
  /** Offset of matrix position 0 from the window's first base on the stored strand. */
  zeroOffset: number;
}

export function splitByStrand<Q extends Query>(query: Q): StrandQuery<Q>[] {
  const { from, to, weights } = query.matrix;
  return query.strands.map((strand) => ({
    query,
    strand,
    minBits: query.minBits - TOLERANCE,
    weights: strand > 0 ? weights : reverseComplementRows(weights),
    zeroOffset: strand > 0 ? -from : to,
  }));
}
