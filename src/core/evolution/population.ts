import type { Bases } from '../sequence/bases';
import { Random } from '../stats/random';
import { createSharedState } from './creature';
import { createHitDistribution } from './hits';
import { checkModel, computeRfrequency, getGenomeLength, type Model, type Rules } from './model';
import { generateSiteStarts } from './placement';
import { createScalarEngine, type Engine } from './scalar-engine';
import { createSimdEngine } from './simd-engine';
import { createRsequenceCalculator } from './site-information';

/** The complete state of a run, from which it resumes deterministically. */
export interface Snapshot {
  model: Model;
  rules: Rules;
  seed: number;
  /** Ascending 0-based offsets. */
  siteStarts: number[];
  generation: number;
  /** The first generation whose best creature had no mistakes. */
  firstPerfect: number | undefined;
  randomState: Uint32Array;
  /** In rank order, best first. */
  genomes: Bases[];
}

/** The halting condition: none, the best creature has no mistakes, its Rsequence reaches Rfrequency, or both. */
export type Halt = 'never' | 'perfect' | 'information' | 'both';

/** The kernel counts generations in 32 bits. */
const MAX_BATCH_SIZE = 2 ** 30;

/** Creates generation 0. Its random genomes are unranked until they are loaded into a `Population`. */
export function createInitialSnapshot(model: Model, rules: Rules, seed: number): Snapshot {
  checkModel(model);
  const random = Random.fromSeed(seed);
  const siteStarts = generateSiteStarts(model, random);
  const genomes = Array.from({ length: model.creatures }, () => random.bases(getGenomeLength(model)));
  return { model, rules, seed, siteStarts, generation: 0, firstPerfect: undefined, randomState: random.state, genomes };
}

/**
 * An evolving population. Ranks are 0-based, in ascending order of mistake count.
 *
 * @example
 * const population = new Population(createInitialSnapshot(STANDARD_MODEL, STANDARD_RULES, 0.3));
 * population.advance(2000);
 * population.rsequence(); // about 4 bits
 */
export class Population {
  readonly model: Model;
  readonly rules: Rules;
  readonly seed: number;
  readonly siteStarts: number[];
  generation: number;
  firstPerfect: number | undefined;
  private readonly engine: Engine;
  private readonly computeRsequence: (genome: Bases) => number;

  constructor({ model, rules, seed, siteStarts, generation, firstPerfect, randomState, genomes }: Snapshot) {
    this.model = model;
    this.rules = rules;
    this.seed = seed;
    this.siteStarts = siteStarts;
    this.generation = generation;
    const hits = createHitDistribution(rules.mutations, getGenomeLength(model));
    const setup = { sharedState: createSharedState(model, siteStarts), genomes, hits, ties: rules.ties, randomState };
    this.engine = createSimdEngine(setup) ?? createScalarEngine(setup);
    this.computeRsequence = createRsequenceCalculator(model, siteStarts);
    this.firstPerfect = firstPerfect ?? (this.mistakes() === 0 ? generation : undefined);
  }

  /** Runs `generations` generations, or fewer if the `halt` condition is met. */
  advance(generations: number, halt: Halt = 'never'): void {
    const end = this.generation + generations;
    const checksRsequence = halt === 'information' || halt === 'both';
    while (this.generation < end && !this.meets(halt)) {
      // Generation 0 is mutated once before the first selection.
      const isInitial = this.generation === 0;
      const batchSize = isInitial || checksRsequence ? 1 : Math.min(end - this.generation, MAX_BATCH_SIZE);
      const untilPerfect = halt === 'perfect' || this.firstPerfect === undefined;
      this.generation += this.engine.advance(batchSize, this.rules.selection && !isInitial, untilPerfect);
      if (this.mistakes() === 0) this.firstPerfect ??= this.generation;
    }
  }

  meets(halt: Halt): boolean {
    if (halt === 'never') return false;
    if (halt !== 'information' && this.mistakes() > 0) return false;
    return halt === 'perfect' || this.rsequence() >= computeRfrequency(this.model);
  }

  /** Returns the genome at `rank`. The array is valid until the next `advance`. */
  genome(rank = 0): Bases {
    return this.engine.genome(rank);
  }

  mistakes(rank = 0): number {
    return this.engine.mistakes(rank);
  }

  rsequence(rank = 0): number {
    return this.computeRsequence(this.genome(rank));
  }

  snapshot(): Snapshot {
    const { model, rules, seed, siteStarts, generation, firstPerfect } = this;
    const genomes = Array.from({ length: model.creatures }, (_, rank) => this.genome(rank).slice());
    const randomState = this.engine.randomState.slice();
    return { model, rules, seed, siteStarts, generation, firstPerfect, randomState, genomes };
  }
}
