/**
 * Real DNA has structure, such as codons, that an order-2 Markov chain does not model and that can score as a motif.
 */

import type { Alignment } from './alignment';
import { applyBackground, selectMarkovOrder, trainBackground } from './background';
import type { Candidate } from './evidence';
import { refineStart } from './refinement';
import { SearchSpace } from './search-space';
import { maskSites } from './site-masking';

const EM_ROUND = { maxExtension: 0, columnBonus: 0, smoothing: 0, leaveOneOut: false };

/**
 * Rescores `candidate` against the highest-order chain that the sequences support, and returns the lower-scoring
 * result. The chain is trained with `sites` masked, so that it does not model the motif.
 */
export function rescoreAtHigherOrder({ data }: SearchSpace, candidate: Candidate, sites: Alignment): Candidate {
  const { text, bothStrands } = data;
  const control = maskSites(text, sites);
  const order = selectMarkovOrder(control, bothStrands);
  if (order <= data.background.order) return candidate;
  const space = new SearchSpace({
    ...data,
    background: applyBackground(trainBackground(text, { control, bothStrands, order }), text),
  });
  const rescored = refineStart(space, { start: candidate.alignment, rounds: [EM_ROUND, EM_ROUND] });
  return rescored.evidence < candidate.evidence ? rescored : candidate;
}
