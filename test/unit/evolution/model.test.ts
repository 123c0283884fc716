import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Creature, createSharedState } from '../../../src/core/evolution/creature';
import { createHitDistribution } from '../../../src/core/evolution/hits';
import {
  checkModel,
  getGeneLength,
  getGenomeLength,
  PLACEMENTS,
  STANDARD_MODEL,
  STANDARD_RULES,
  TIE_RULES,
} from '../../../src/core/evolution/model';
import { extractFlankedSite, generateSiteStarts } from '../../../src/core/evolution/placement';
import { createInitialSnapshot, Population } from '../../../src/core/evolution/population';
import { createScalarEngine } from '../../../src/core/evolution/scalar-engine';
import { createSimdEngine } from '../../../src/core/evolution/simd-engine';
import {
  computeRsequenceDeviation,
  computeThermodynamicInformation,
  countSiteColumn,
  createRsequenceCalculator,
} from '../../../src/core/evolution/site-information';
import { computeInformationCurve } from '../../../src/core/information/curve';
import { sum } from '../../../src/core/information/uncertainty';
import { toBases, toLetters } from '../../../src/core/sequence/bases';
import { Random } from '../../../src/core/stats/random';

const computeMean = (values) => sum(values) / values.length;
const createStandardPopulation = (seed, rules = {}) =>
  new Population(createInitialSnapshot(STANDARD_MODEL, { ...STANDARD_RULES, ...rules }, seed));

const createModelArbitrary = (maxBasesPerInteger) =>
  fc
    .record({
      creatures: fc.integer({ min: 2, max: 9 }),
      sites: fc.integer({ min: 1, max: 12 }),
      width: fc.integer({ min: 1, max: 16 }),
      basesPerInteger: fc.integer({ min: 1, max: maxBasesPerInteger }),
      placement: fc.constantFrom(...PLACEMENTS),
      spare: fc.nat(40),
    })
    .map(({ spare, ...model }) => ({
      ...model,
      potentialSites: getGeneLength(model) + (model.sites - 1) * model.width + 1 + spare,
    }));
const rulesArbitrary = fc.record({
  mutations: fc.constantFrom({ hits: 1, per: 'genome' }, { hits: 2.5, per: 'genome' }, { hits: 0.01, per: 'base' }),
  selection: fc.boolean(),
  ties: fc.constantFrom(...TIE_RULES),
});

function createEngineSetup({ model, rules, siteStarts, genomes, randomState }) {
  const hits = createHitDistribution(rules.mutations, getGenomeLength(model));
  return { sharedState: createSharedState(model, siteStarts), genomes, hits, ties: rules.ties, randomState };
}

const getEngineState = (engine, { creatures }) => ({
  random: [...engine.randomState],
  creatures: Array.from({ length: creatures }, (_, rank) => [toLetters(engine.genome(rank)), engine.mistakes(rank)]),
});

describe('a creature', () => {
  const encodeInteger = (value) =>
    (value & 1023)
      .toString(4)
      .padStart(5, '0')
      .replace(/\d/g, (digit) => 'acgt'[digit]);
  const createCreature = (integers, rest) =>
    new Creature(
      createSharedState(STANDARD_MODEL, [131]),
      toBases((integers.map(encodeInteger).join('') + rest).padEnd(261, 'a')),
    );

  test("scores the window of the paper's figure 1", () => {
    const weights = [-442, 296, -136, 251, 294, -92].flatMap((weight, l) =>
      [...'acgt'].map((b) => (b === 'catctt'[l] ? weight : -129)),
    );
    const creature = createCreature([...weights, -58], 'ggggggcatctt');
    expect(encodeInteger(-129)).toBe('tcttt');
    expect([...creature.weights, creature.threshold]).toEqual([...weights, -58]);
    expect(creature.scores[131]).toBe(171);
  });

  test('recognises a score that equals the threshold, and counts both kinds of mistake', () => {
    const zeros = Array(24).fill(0);
    expect(createCreature([...zeros, 0], '').mistakes).toBe(255);
    expect(createCreature([...zeros, 1], '').mistakes).toBe(1);
  });

  test('has the thermodynamic information of its scaled weights', () => {
    // At one position, one base has probability e / (e + 3) and the other three have 1 / (e + 3).
    expect(computeThermodynamicInformation(createCreature([400, ...Array(24).fill(0)], ''))).toBeCloseTo(0.17023, 4);
    expect(computeThermodynamicInformation(createCreature(Array(25).fill(0), ''))).toBe(0);
  });

  test('has the same state after incremental updates as after full rescoring', async () => {
    await fc.assert(
      fc.property(createModelArbitrary(12), fc.nat(), (model, seed) => {
        const { sharedState, genomes } = createEngineSetup(createInitialSnapshot(model, STANDARD_RULES, seed));
        const creature = new Creature(sharedState, genomes[0]);
        const random = Random.fromSeed(seed);
        for (let i = 0; i < 200; i++)
          creature.mutateBase(random.nextInteger(getGenomeLength(model)), random.nextInteger(4));
        expect(creature).toEqual(new Creature(sharedState, creature.genome));
      }),
    );
  });
});

describe('the generation loop', () => {
  test('is the same in the kernel and the scalar fallback, and equals full rescoring', async () => {
    await fc.assert(
      fc.property(createModelArbitrary(12), rulesArbitrary, fc.nat(), (model, rules, seed) => {
        const setup = createEngineSetup(createInitialSnapshot(model, rules, seed));
        const [kernel, scalar] = [createSimdEngine(setup), createScalarEngine(setup)].map((engine) => {
          engine.advance(150, rules.selection, false);
          return getEngineState(engine, model);
        });
        expect(kernel).toEqual(scalar);
        const rescored = kernel.creatures.map(([genome]) => new Creature(setup.sharedState, toBases(genome)).mistakes);
        expect(kernel.creatures.map(([, mistakes]) => mistakes)).toEqual(rescored.sort((a, b) => a - b));
      }),
    );
  });

  test.each([
    ['survive', true, 64],
    ['random', true, 32],
    ['order', true, 32],
    ['order', false, 64],
  ])('with ties %s and selection %s leaves %i of 64 tied creatures', (ties, selection, expectedCount) => {
    const initialSnapshot = createInitialSnapshot(
      STANDARD_MODEL,
      { mutations: { hits: 0, per: 'genome' }, selection, ties },
      1,
    );
    for (const genome of initialSnapshot.genomes) genome.fill(0, 0, getGeneLength(STANDARD_MODEL));
    const population = new Population(initialSnapshot);
    population.advance(2);
    const distinctGenomes = new Set(population.snapshot().genomes.map(toLetters));
    expect(distinctGenomes.size).toBe(expectedCount);
    if (ties === 'order')
      expect([...distinctGenomes]).toEqual(initialSnapshot.genomes.slice(0, expectedCount).map(toLetters));
  });

  test.each(['perfect', 'information', 'both'])('halts in the first generation that is %s', (halt) => {
    const [halted, stepped] = [createStandardPopulation(5), createStandardPopulation(5)];
    halted.advance(10_000, halt);
    const isHaltMet = () =>
      (halt === 'information' || stepped.mistakes() === 0) && (halt === 'perfect' || stepped.rsequence() >= 4);
    while (!isHaltMet()) stepped.advance(1);
    expect(halted.snapshot()).toEqual(stepped.snapshot());
  });
});

describe('Schneider (2000), over 30 seeds', () => {
  const seeds = Array.from({ length: 30 }, (_, i) => i + 1);
  function sampleMeanRsequence(population, generations) {
    return computeMean(
      Array.from({ length: generations / 10 }, () => {
        population.advance(10);
        return population.rsequence();
      }),
    );
  }

  test.each(TIE_RULES)('Rsequence reaches Rfrequency with ties %s, and decays without selection', (ties) => {
    const runs = seeds.map((seed) => {
      const selected = createStandardPopulation(seed, { ties });
      const atStart = selected.rsequence();
      selected.advance(2000);
      const plateau = sampleMeanRsequence(selected, 2000);
      const drifting = new Population({ ...selected.snapshot(), rules: { ...selected.rules, selection: false } });
      drifting.advance(1000);
      return { atStart, plateau, decayed: drifting.rsequence(), firstPerfect: selected.firstPerfect ?? Infinity };
    });
    const [atStart, plateau, decayed] = ['atStart', 'plateau', 'decayed'].map((key) =>
      computeMean(runs.map((run) => run[key])),
    );
    const median = computeMean(
      runs
        .map(({ firstPerfect }) => firstPerfect)
        .sort((a, b) => a - b)
        .slice(14, 16),
    );
    expect(Math.abs(atStart)).toBeLessThan(0.2);
    expect(median).toBeGreaterThan(500);
    expect(median).toBeLessThan(1500);
    expect(plateau).toBeGreaterThan(3.7);
    expect(plateau).toBeLessThan(4.4);
    expect(decayed).toBeLessThan(0.5);
  });
});

describe('Rsequence', () => {
  test("of 16 equal sites, whatever the genome's composition, is 6 × 1.85475, ± 0.29733", () => {
    const model = { ...STANDARD_MODEL, potentialSites: 251 };
    const genome = toBases('aagt'.repeat(64));
    const starts = Array.from({ length: 16 }, (_, i) => 8 * i);
    expect(createRsequenceCalculator(model, starts)(genome) / 6).toBeCloseTo(1.85475, 5);
    expect(computeRsequenceDeviation(model)).toBeCloseTo(0.29733, 5);
  });

  test.each([1, 16, 50, 51])('of %i sites is what rseq finds with equally likely bases', (sites) => {
    const model = { ...STANDARD_MODEL, sites, placement: 'anywhere' };
    const { siteStarts, genomes } = createInitialSnapshot(model, STANDARD_RULES, 2);
    const columns = [0, 1, 2, 3, 4, 5].map((l) => countSiteColumn(genomes[0], siteStarts, l));
    const expected = computeInformationCurve(columns, 0).at(-1).runningInformation;
    expect(createRsequenceCalculator(model, siteStarts)(genomes[0])).toBeCloseTo(expected, 10);
  });
});

describe('sites', () => {
  test('lie where their placement allows', async () => {
    await fc.assert(
      fc.property(createModelArbitrary(12), fc.nat(), (model, seed) => {
        const starts = generateSiteStarts(model, Random.fromSeed(seed));
        const gaps = starts.slice(1).map((start, i) => start - starts[i]);
        expect(starts).toHaveLength(model.sites);
        expect(starts[0]).toBeGreaterThanOrEqual(model.placement === 'anywhere' ? 0 : getGeneLength(model));
        expect(starts.at(-1)).toBeLessThan(model.potentialSites);
        expect(Math.min(...gaps)).toBeGreaterThanOrEqual(model.placement === 'random' ? model.width : 1);
        if (model.placement === 'even') expect(new Set(gaps).size).toBeLessThan(2);
      }),
    );
  });

  test('must fit in the genome, and the population size is limited', () => {
    checkModel({ ...STANDARD_MODEL, potentialSites: 216 });
    expect(() => checkModel({ ...STANDARD_MODEL, potentialSites: 215 })).toThrow('expected at least 216');
    expect(() => checkModel({ ...STANDARD_MODEL, potentialSites: 1e6, creatures: 100 })).toThrow('at most 100000000');
  });

  test('keep their alignment at the ends of the genome', () => {
    expect(toLetters(extractFlankedSite(toBases('ccaaaaaaaagt'), 0, 2))).toBe('aaagtccaaaaa');
  });
});

test.each([
  [{ hits: 3, per: 'genome' }, 3, 0],
  [{ hits: 0.25, per: 'genome' }, 0.25, 0.1875],
  [{ hits: 0.002, per: 'base' }, 20, 19.96],
  [{ hits: 0.5, per: 'base' }, 5000, 2500],
  [{ hits: 0, per: 'base' }, 0, 0],
  [{ hits: 1, per: 'base' }, 10_000, 0],
])('%o on 10,000 bases gives %f hits, with variance %f', (rate, expectedMean, variance) => {
  const { minCount, thresholds } = createHitDistribution(rate, 10_000);
  const probabilities = [...thresholds, 2 ** 32].map(
    (threshold, i) => (threshold - (thresholds[i - 1] ?? 0)) / 2 ** 32,
  );
  expect(sum(probabilities.map((p, i) => p * (minCount + i)))).toBeCloseTo(expectedMean, 4);
  expect(sum(probabilities.map((p, i) => p * (minCount + i - expectedMean) ** 2))).toBeCloseTo(variance, 3);
});
