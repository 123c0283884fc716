/** A variable-order Markov chain as a finite automaton whose states are contexts of preceding bases. */

import { type Bases, UNKNOWN_BASE } from '../sequence/bases';

/** Both arrays are indexed by 4 × state + base. State 0 is the empty context. */
export interface MarkovChain {
  order: number;
  nextState: Int32Array;
  probabilities: Float64Array;
  /** The log-likelihood of the training bases, in nats. */
  logLikelihood: number;
}

/** Homopolymer contexts extend to this length at any order above 0, since long runs are overrepresented in genomes. */
const MAX_HOMOPOLYMER_LENGTH = 8;
/** The pseudocount with which a context's probabilities are smoothed towards those of the next shorter context. */
const BACKOFF_PSEUDOCOUNT = 64;

/** Returns the contexts as strings of the digits 0 to 3, in ascending length. */
function listContexts(order: number): string[] {
  const contexts = [''];
  for (const context of contexts) {
    for (const base of '0123') {
      const isRun = order > 0 && context.length < MAX_HOMOPOLYMER_LENGTH && context === base.repeat(context.length);
      if (context.length < order || isRun) contexts.push(context + base);
    }
  }
  return contexts;
}

function countTransitions(bases: Bases, nextState: Int32Array, counts: Float64Array): void {
  for (let index = 0, state = 0; index < bases.length; index++) {
    if (bases[index] === UNKNOWN_BASE) state = 0;
    else {
      counts[4 * state + bases[index]]++;
      state = nextState[4 * state + bases[index]];
    }
  }
}

export function trainChain(texts: readonly Bases[], order: number): MarkovChain {
  const contexts = listContexts(order);
  const states = new Map(contexts.map((context, state) => [context, state]));
  const findState = (history: string): number => states.get(history) ?? findState(history.slice(1));
  const nextState = new Int32Array(4 * contexts.length).map((_, i) => findState(contexts[i >> 2] + (i & 3)));
  const backoffIndexes = nextState.map((_, i) => 4 * findState(contexts[i >> 2].slice(1)) + (i & 3));

  const counts = new Float64Array(nextState.length);
  for (const bases of texts) countTransitions(bases, nextState, counts);
  const transitions = counts.slice();
  for (let i = counts.length - 1; i >= 4; i--) counts[backoffIndexes[i]] += counts[i];

  const probabilities = new Float64Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    const row = i & ~3;
    const total = counts[row] + counts[row + 1] + counts[row + 2] + counts[row + 3];
    const prior = row ? probabilities[backoffIndexes[i]] : 1 / 4;
    probabilities[i] = (counts[i] + BACKOFF_PSEUDOCOUNT * prior) / (total + BACKOFF_PSEUDOCOUNT);
  }
  const logLikelihood = transitions.reduce((total, count, i) => total + count * Math.log(probabilities[i]), 0);
  return { order, nextState, probabilities, logLikelihood };
}

/** Returns the frequencies of a, c, g and t. */
export const getComposition = ({ probabilities }: MarkovChain): number[] => [...probabilities.subarray(0, 4)];
