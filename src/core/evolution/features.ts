import { BASE_LETTERS } from '../sequence/bases';
import type { Creature, SharedState } from './creature';

/** An annotated interval of a genome. */
export interface GenomeFeature {
  /** `false` is a false positive: a recognised window that is not a site. */
  kind: 'weight' | 'threshold' | 'found' | 'missed' | 'false';
  /** The 0-based genome offset. */
  start: number;
  length: number;
  /** The encoded integer, or the window's score. */
  value: number;
  /** For a weight: its base and its 0-based window position. */
  matrixCell?: { letter: string; position: number };
}

/** Returns the gene's integers, then the sites and false positives, each group in genome order. */
export function listGenomeFeatures({ model, isSite }: SharedState, creature: Creature): GenomeFeature[] {
  const { basesPerInteger: length, width } = model;
  const features = Array.from(creature.weights, (value, index): GenomeFeature => {
    const matrixCell = { letter: BASE_LETTERS[index & 3], position: index >> 2 };
    return { kind: 'weight', start: index * length, length, value, matrixCell };
  });
  features.push({ kind: 'threshold', start: 4 * width * length, length, value: creature.threshold });
  creature.scores.forEach((value, start) => {
    const isRecognised = creature.isRecognised(start);
    if (isSite[start]) features.push({ kind: isRecognised ? 'found' : 'missed', start, length: width, value });
    else if (isRecognised) features.push({ kind: 'false', start, length: width, value });
  });
  return features;
}
