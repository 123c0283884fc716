/** Individual information: Ri(b,l) weights in bits (Schneider 1997, J. Theor. Biol. 189:427). */

import { createSampleUncertaintyLookup, log2, sum } from '../information/uncertainty';
import type { Range } from '../interval/range';
import type { Wave } from '../logo/wave';
import { ALPHABETS } from '../sequence/alphabet';
import type { Bases } from '../sequence/bases';
import { type Background, UNIFORM_BACKGROUND } from './background';
import type { CountMatrix, MatrixIdentity } from './count-matrix';
import { computeMatrixStatistics, type MatrixRows, type MatrixStatistics } from './statistics';

/** The weights and counts of positions `from` to `to`. */
export interface WeightTable extends Range, MatrixRows {}

/** Values that do not affect scores. They are passed on from the matrix's file to the outputs. */
export interface MatrixAnnotations {
  /** The `*` lines that follow the name. */
  comments: string[];
  /** Cut-offs for the programs that search with the matrix. */
  bounds: { ri: number; z: number; probability: number };
  waves: Wave[];
}

/** A DNA or RNA site model. Its statistics are those of its file, if that has any, or else computed from its rows. */
export interface WeightMatrix extends MatrixIdentity, WeightTable, MatrixStatistics, MatrixAnnotations {}

export const DEFAULT_BOUNDS: MatrixAnnotations['bounds'] = { ri: -5000, z: 100, probability: 1 };

/** Weighting method for a base with count 0, whose logarithm would be −∞. */
export type UnseenRule =
  /** Uses the frequency 1 / (n + t). `uncorrected` omits E(Hnb), reproducing a bug in old versions of ri. */
  | { method: 'staden' | 'uncorrected'; t: number }
  /** Adds a pseudocount of 1 to every base, with no other correction. */
  | { method: 'laplace' }
  | { method: 'fixed'; weight: number };

export const DEFAULT_UNSEEN_RULE: UnseenRule = { method: 'staden', t: 2 };

/** The sample at one position: its size n, and E(Hnb) in bits. */
export interface PositionSample {
  size: number;
  expectedUncertainty: number;
}

function computePositionSamples(counts: number[][], background: Background): PositionSample[] {
  const getSampleUncertainty = createSampleUncertaintyLookup(background);
  return counts
    .map(sum)
    .map((size) => ({ size, expectedUncertainty: getSampleUncertainty(Math.max(Math.round(size), 1)).mean }));
}

/**
 * Converts DNA or RNA counts to weights: Ri(b,l) = E(Hnb) + log₂(count / n). Every row needs a positive total, except
 * under `laplace`. `samples` defaults to the row totals and a uniform background; rseq's table supplies its own.
 *
 * Staden's frequency for an unobserved base, 1 / (n + t), assumes that an observed base has a count of at least 1. If
 * the matrix has a smaller positive count, the smallest replaces that 1, so that no unobserved base outscores an
 * observed one.
 */
export function computeWeightMatrix(
  { name, description, letters, isStranded, counts, firstPosition: from = 0 }: CountMatrix,
  rule = DEFAULT_UNSEEN_RULE,
  samples = computePositionSamples(counts, UNIFORM_BACKGROUND),
): WeightMatrix {
  const minCount = counts.reduce((min, row) => Math.min(min, ...row.filter((count) => count > 0)), 1);
  const computeWeight = (count: number, { size, expectedUncertainty }: PositionSample): number => {
    if (rule.method === 'laplace') return 2 + log2((count + 1) / (size + 2));
    if (count > 0) return expectedUncertainty + log2(count / size);
    if (rule.method === 'fixed') return rule.weight;
    return (rule.method === 'staden' ? expectedUncertainty : 0) + log2(1 / (size + rule.t)) + log2(minCount);
  };
  const weights = counts.map((row, i) => row.map((count) => computeWeight(count, samples[i])));
  return createWeightMatrix(
    { from, to: from + counts.length - 1, weights, counts },
    { name, description, letters, ...(isStranded && { isStranded }) },
  );
}

/** Returns a matrix with the statistics of `table`. Unless `members` overrides it, the matrix is unnamed DNA. */
export function createWeightMatrix(
  { from, to, weights, counts }: WeightTable,
  members: Partial<WeightMatrix> = {},
): WeightMatrix {
  const defaults = {
    name: '',
    description: '',
    letters: ALPHABETS.dna.letters,
    comments: [],
    bounds: DEFAULT_BOUNDS,
    waves: [],
  };
  return { from, to, weights, counts, ...defaults, ...computeMatrixStatistics({ weights, counts }), ...members };
}

/** Restricts `matrix` to positions `from` to `to`, which it must cover, and recomputes its statistics. */
export function sliceMatrix(matrix: WeightMatrix, { from, to }: Range): WeightMatrix {
  const [weights, counts] = [matrix.weights, matrix.counts].map((rows) =>
    rows.slice(from - matrix.from, to - matrix.from + 1),
  );
  return { ...matrix, from, to, weights, counts, ...computeMatrixStatistics({ weights, counts }) };
}

/**
 * Returns Ri of the site whose position 0 is `bases[zeroIndex]`. Out-of-range positions and unknown bases contribute 0.
 */
export function computeIndividualInformation({ from, weights }: WeightTable, bases: Bases, zeroIndex: number): number {
  let bits = 0;
  for (let i = 0; i < weights.length; i++) bits += weights[i][bases[zeroIndex + from + i]] ?? 0;
  return bits;
}
