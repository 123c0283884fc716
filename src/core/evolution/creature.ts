import type { Bases } from '../sequence/bases';
import { getGeneLength, type Model } from './model';

/** The state shared by all creatures of a population. */
export interface SharedState {
  model: Model;
  /** 1 for each window that is a site. */
  isSite: Uint8Array;
}

export function createSharedState(model: Model, siteStarts: readonly number[]): SharedState {
  const isSite = new Uint8Array(model.potentialSites);
  for (const start of siteStarts) isSite[start] = 1;
  return { model, isSite };
}

/** Decodes the gene's integer at `index`: two bits per base, big-endian, in two's complement. `tcttt` is −129. */
function decodeInteger(genome: Bases, index: number, length: number): number {
  let value = 0;
  for (let i = index * length; i < (index + 1) * length; i++) value = (value << 2) | genome[i];
  return (value << (32 - 2 * length)) >> (32 - 2 * length);
}

/** A genome, the weight matrix and threshold that it encodes, and the resulting scores and mistake count. */
export class Creature {
  readonly genome: Bases;
  /** The weight of base b at window position l is at index 4l + b. */
  readonly weights: Int32Array;
  threshold: number;
  /** The score of each window: the sum of its bases' weights. */
  readonly scores: Int32Array;
  /** The number of false negatives (missed sites) plus false positives (recognised non-site windows). */
  mistakes = 0;

  /** Decodes the gene and scores all windows. */
  constructor(
    private readonly sharedState: SharedState,
    genome: Bases,
  ) {
    const { width, basesPerInteger, potentialSites } = sharedState.model;
    this.genome = new Uint8Array(genome);
    this.weights = new Int32Array(4 * width).map((_, index) => decodeInteger(genome, index, basesPerInteger));
    this.threshold = decodeInteger(genome, 4 * width, basesPerInteger);
    this.scores = new Int32Array(potentialSites);
    for (let start = 0; start < potentialSites; start++) {
      for (let l = 0; l < width; l++) this.scores[start] += this.weights[4 * l + genome[start + l]];
    }
    this.countMistakes();
  }

  isRecognised(start: number): boolean {
    return this.scores[start] >= this.threshold;
  }

  /** Sets the base at `position` and updates the affected scores incrementally. */
  mutateBase(position: number, base: number): void {
    const { model } = this.sharedState;
    const { genome, weights, scores } = this;
    const oldBase = genome[position];
    if (base === oldBase) return;
    genome[position] = base;
    const last = Math.min(position, scores.length - 1);
    for (let start = Math.max(0, position - model.width + 1); start <= last; start++) {
      const row = 4 * (position - start);
      this.mistakes -= this.getWindowMistake(start);
      scores[start] += weights[row + base] - weights[row + oldBase];
      this.mistakes += this.getWindowMistake(start);
    }
    if (position < getGeneLength(model)) this.updateInteger(Math.floor(position / model.basesPerInteger));
  }

  copyFrom(parent: Creature): void {
    this.genome.set(parent.genome);
    this.weights.set(parent.weights);
    this.scores.set(parent.scores);
    this.threshold = parent.threshold;
    this.mistakes = parent.mistakes;
  }

  private updateInteger(index: number): void {
    const { genome, weights, scores } = this;
    const value = decodeInteger(genome, index, this.sharedState.model.basesPerInteger);
    if (index === weights.length) this.threshold = value;
    else {
      const change = value - weights[index];
      weights[index] = value;
      for (let start = 0; start < scores.length; start++) {
        scores[start] += change * Number(genome[start + (index >> 2)] === (index & 3));
      }
    }
    this.countMistakes();
  }

  private getWindowMistake(start: number): number {
    return Number(this.isRecognised(start)) ^ this.sharedState.isSite[start];
  }

  private countMistakes(): void {
    let mistakes = 0;
    for (let start = 0; start < this.scores.length; start++) mistakes += this.getWindowMistake(start);
    this.mistakes = mistakes;
  }
}
