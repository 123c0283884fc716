import { computeInformationCurve } from '../information/curve';
import type { SymbolColumn } from '../information/symbol-column';
import { BASE_LETTERS, type Bases } from '../sequence/bases';
import { getGenomeLength, type Model, type Rules } from './model';
import { extractFlankedSite, FLANK_LENGTH } from './placement';
import { type Halt, Population, type Snapshot } from './population';

/** The state of the best creature in one generation. */
export interface AnimationFrame {
  generation: number;
  genome: Bases;
  mistakes: number;
  rsequence: number;
  /** Whether selection was enabled when this generation was produced. */
  selection: boolean;
}

export interface Animation {
  model: Model;
  rules: Rules;
  seed: number;
  siteStarts: number[];
  firstPerfect: number | undefined;
  /** The last generation with selection, if selection is disabled during the animation. */
  selectionEnd: number | undefined;
  stills: AnimationFrame[];
}

export interface AnimationOptions {
  cycles: number;
  /** The maximum frame count, at least 2. There is at most one frame per generation. */
  frames: number;
  halt: Halt;
  selectionOffAt?: number;
}

/** Advances a population and disables selection after generation `selectionOffAt`. */
class Simulation {
  population: Population;

  constructor(
    start: Snapshot,
    private readonly selectionOffAt = Infinity,
  ) {
    this.population = new Population(start);
  }

  advanceTo(generation: number, halt: Halt = 'never'): Population {
    const { population, selectionOffAt } = this;
    if (population.rules.selection && generation > selectionOffAt) {
      population.advance(selectionOffAt - population.generation, halt);
      if (population.meets(halt)) return population;
      this.population = new Population({ ...population.snapshot(), rules: { ...population.rules, selection: false } });
    }
    this.population.advance(generation - this.population.generation, halt);
    return this.population;
  }
}

/** An animation stores one genome per frame, and the HTML page also draws every base. */
const MAX_BASE_COUNT = { gif: 200_000_000, html: 4_000_000 };
const MAX_STACK_COUNT = 200_000;

export type AnimationFormat = keyof typeof MAX_BASE_COUNT;

export const getMaxFrameCount = (format: AnimationFormat, model: Model): number =>
  Math.floor(Math.min(MAX_BASE_COUNT[format] / getGenomeLength(model), MAX_STACK_COUNT / model.width));

/** Records frames at equal steps from the first generation to the last, and yields the generation of each. */
export function* generateFrames(start: Snapshot, options: AnimationOptions): Generator<number, Animation> {
  const { cycles, halt, selectionOffAt = Infinity } = options;
  const plannedEnd = start.generation + cycles;
  // With a halting condition, a preliminary run determines the last generation.
  const end =
    halt === 'never' ? plannedEnd : new Simulation(start, selectionOffAt).advanceTo(plannedEnd, halt).generation;
  const stepCount = Math.min(options.frames - 1, end - start.generation);
  const simulation = new Simulation(start, selectionOffAt);
  const frames: AnimationFrame[] = [];
  for (let step = 0; step <= stepCount; step++) {
    const population = simulation.advanceTo(
      start.generation + Math.round((step * (end - start.generation)) / (stepCount || 1)),
    );
    const { generation, rules } = population;
    const [genome, mistakes, rsequence] = [population.genome().slice(), population.mistakes(), population.rsequence()];
    frames.push({ generation, genome, mistakes, rsequence, selection: rules.selection });
    yield generation;
  }
  const { model, rules, seed, siteStarts } = start;
  const selectionEnd = rules.selection && selectionOffAt < end ? Math.max(selectionOffAt, start.generation) : undefined;
  return {
    model,
    rules,
    seed,
    siteStarts,
    firstPerfect: simulation.population.firstPerfect,
    selectionEnd,
    stills: frames,
  };
}

export function recordAnimation(
  start: Snapshot,
  options: AnimationOptions,
  onFrame: (generation: number) => void = () => {},
): Animation {
  const generator = generateFrames(start, options);
  let result = generator.next();
  for (; !result.done; result = generator.next()) onFrame(result.value);
  return result.value;
}

/**
 * Returns the logo columns of the sites and their flanks. A site starts at position 1; positions 1 to w sum to
 * Rsequence.
 */
export function computeLogoColumns({ model, siteStarts }: Animation, genome: Bases): SymbolColumn[] {
  const counts = Array.from({ length: model.width + 2 * FLANK_LENGTH }, () => [0, 0, 0, 0]);
  for (const start of siteStarts) {
    for (const [l, base] of extractFlankedSite(genome, start, model.width).entries()) counts[l][base]++;
  }
  const symbols = [...BASE_LETTERS];
  return computeInformationCurve(counts, 1 - FLANK_LENGTH).map((row) => ({
    ...row,
    symbols,
    variance: row.expected.variance,
  }));
}
