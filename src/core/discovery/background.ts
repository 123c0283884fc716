/** The background model: a Markov chain with adaptation to the local base composition. */

import { type Bases, reverseComplement, UNKNOWN_BASE } from '../sequence/bases';
import { getComposition, type MarkovChain, trainChain } from './markov-chain';
import type { SearchText } from './text';

export const MAX_MARKOV_ORDER = 5;

export interface MarkovBackground {
  order: number;
  /** The frequencies of a, c, g and t. */
  composition: number[];
  /**
   * For each position, 0.25 / P(base | background). Above 1 if the base is less probable than under a uniform model.
   */
  backgroundRatios: Float32Array;
}

/**
 * Scales a base's probability by (observed + pseudocount) / (expected + pseudocount). `observed` is the base's count
 * and `expected` the sum of its chain probabilities, both decayed exponentially over about `windowLength` bases.
 */
interface Adaptation {
  windowLength: number;
  pseudocount: number;
}

export interface BackgroundModel {
  chain: MarkovChain;
  /** Predicts the reverse complement. */
  reverseChain: MarkovChain;
  adaptation: Adaptation;
}

/** The candidates for maximum-likelihood selection. The first disables adaptation. */
const ADAPTATIONS: Adaptation[] = [
  { windowLength: 1, pseudocount: 1e9 },
  { windowLength: 200, pseudocount: 50 },
  { windowLength: 100, pseudocount: 15 },
  { windowLength: 40, pseudocount: 8 },
];
const ADAPTATION_SAMPLE_LENGTH = 30_000;

/** A higher-order chain trained on the input sequences would also model a short motif such as AGGAG. */
const DEFAULT_ORDER = 2;
/** In nats. The expected gain under the null hypothesis is 0.5. */
const MIN_GAIN_PER_PARAMETER = 0.8;

/** Returns the conditional probability of each base given the preceding bases, or 0.25 for an unknown base. */
function predictBases(bases: Bases, { nextState, probabilities }: MarkovChain, adaptation: Adaptation): Float32Array {
  const predictions = new Float32Array(bases.length).fill(1 / 4);
  const observed = new Float64Array(4);
  const expected = new Float64Array(4);
  const { pseudocount } = adaptation;
  const decay = 1 - 1 / adaptation.windowLength;
  for (let index = 0, state = 0; index < bases.length; index++) {
    const base = bases[index];
    if (base === UNKNOWN_BASE) {
      state = 0;
      for (let b = 0; b < 4; b++) observed[b] = expected[b] = 0;
      continue;
    }
    let baseWeight = 0;
    let total = 0;
    for (let b = 0; b < 4; b++) {
      const probability = probabilities[4 * state + b];
      const weight = (probability * (observed[b] + pseudocount)) / (expected[b] + pseudocount);
      total += weight;
      baseWeight += weight * Number(b === base);
      observed[b] *= decay;
      expected[b] = expected[b] * decay + probability;
    }
    predictions[index] = baseWeight / total;
    observed[base]++;
    state = nextState[4 * state + base];
  }
  return predictions;
}

function sumLogs(values: Float32Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.log(values[i]);
  return total;
}

function selectAdaptation(bases: Bases, chain: MarkovChain): Adaptation {
  const sample = bases.subarray(0, ADAPTATION_SAMPLE_LENGTH);
  const likelihoods = ADAPTATIONS.map((adaptation) => sumLogs(predictBases(sample, chain, adaptation)));
  return ADAPTATIONS[likelihoods.indexOf(Math.max(...likelihoods))];
}

const getStrands = ({ bases }: SearchText, bothStrands: boolean): Bases[] =>
  bothStrands ? [bases, reverseComplement(bases)] : [bases];

/**
 * Returns the Markov order reached by raising `DEFAULT_ORDER` while each added parameter gains at least
 * `MIN_GAIN_PER_PARAMETER` in log-likelihood.
 */
export function selectMarkovOrder(text: SearchText, bothStrands: boolean): number {
  const strands = getStrands(text, bothStrands);
  let chain = trainChain(strands, DEFAULT_ORDER);
  while (chain.order < MAX_MARKOV_ORDER) {
    const nextChain = trainChain(strands, chain.order + 1);
    const addedParameterCount = 3 * (4 ** nextChain.order - 4 ** chain.order);
    if (nextChain.logLikelihood - chain.logLikelihood < MIN_GAIN_PER_PARAMETER * addedParameterCount) break;
    chain = nextChain;
  }
  return chain.order;
}

/** Trains the model on `control`, or else on `text`. The adaptation is selected on `text`. */
export function trainBackground(
  text: SearchText,
  { control, bothStrands, order }: { control?: SearchText; bothStrands: boolean; order?: number },
): BackgroundModel {
  const source = control ?? text;
  const getDefaultOrder = () => (control ? selectMarkovOrder(control, bothStrands) : DEFAULT_ORDER);
  const chain = trainChain(getStrands(source, bothStrands), order ?? getDefaultOrder());
  const reverseChain = bothStrands ? chain : trainChain([reverseComplement(source.bases)], chain.order);
  return { chain, reverseChain, adaptation: selectAdaptation(text.bases, chain) };
}

/**
 * A base's probability is the geometric mean of its left-to-right and right-to-left predictions, so the result is
 * independent of the input strand.
 */
export function applyBackground(
  { chain, reverseChain, adaptation }: BackgroundModel,
  { bases }: SearchText,
): MarkovBackground {
  const backgroundRatios = predictBases(bases, chain, adaptation);
  const fromRight = predictBases(reverseComplement(bases), reverseChain, adaptation);
  for (let i = 0; i < bases.length; i++)
    backgroundRatios[i] = 1 / (4 * Math.sqrt(backgroundRatios[i] * fromRight[bases.length - 1 - i]));
  return { order: chain.order, composition: getComposition(chain), backgroundRatios };
}

/** Returns the background of independent bases with the frequencies `composition`. */
export function createCompositionBackground(composition: number[], { bases }: SearchText): MarkovBackground {
  const ratios = [...composition.map((frequency) => 1 / (4 * frequency)), 1];
  const backgroundRatios = new Float32Array(bases.length);
  for (let i = 0; i < bases.length; i++) backgroundRatios[i] = ratios[bases[i]];
  return { order: 0, composition, backgroundRatios };
}
