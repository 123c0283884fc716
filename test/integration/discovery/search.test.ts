import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findMotifs } from '../../../src/core/discovery/find-motifs';
import { InputError } from '../../../src/core/errors';
import { sum } from '../../../src/core/information/uncertainty';
import { reverseComplement, toBases } from '../../../src/core/sequence/bases';
import { createSequenceGenerator, reverseComplementLetters } from '../../support/discovery/sequence-generator';
import { runWithScalarFallback } from '../../support/kernels';
import { FIXTURES } from '../../support/workspace';

const MOTIF = 'GATTCCGTAAGC';
const findTopMotif = (set, options) => findMotifs(set, options).motifs[0];
const expectConsensus = ({ consensus }, expected = MOTIF) =>
  expect(`${consensus} ${reverseComplementLetters(consensus)}`).toContain(expected);

describe('findMotifs', () => {
  test('finds a motif on both strands, in the sequences that have it', () => {
    const { generateSequences, plantMotif } = createSequenceGenerator(1);
    const set = generateSequences(80, 120);
    const starts = plantMotif(set.slice(0, 40), MOTIF, { noise: 0.05 });
    const motif = findTopMotif(set);
    expectConsensus(motif);
    const isCorrect = ({ sequence, start, bases }) =>
      start <= starts[sequence] && start + bases.length >= starts[sequence] + 12;
    expect(motif.sites.filter(isCorrect).length).toBeGreaterThanOrEqual(38);
    expect(motif.sites.length).toBeLessThanOrEqual(42);
    expect(motif.counts.length).toBeLessThanOrEqual(16);
    expect(motif.rsequence).toBeGreaterThan(19);
    expect(motif.log10EValue).toBeLessThan(-35);
    for (const { sequence, start, strand, bases } of motif.sites) {
      expect(strand > 0 ? bases : reverseComplement(bases)).toEqual(set[sequence].slice(start, start + bases.length));
    }
  });

  test('finds a wide, spaced palindrome in 16 sequences rich in A and T', () => {
    const { generateSequences, plantMotif } = createSequenceGenerator(2);
    const set = generateSequences(16, 200, 0.38);
    plantMotif(set, 'TGTGAnnnnnnTCACA', { noise: 0.1 });
    const motif = findTopMotif(set);
    expect(motif.consensus).toMatch(/TGTGA.{6}TCACA/);
    expect(motif.isSymmetric).toBe(true);
    expect(motif.counts).toEqual(motif.counts.map((row) => row.toReversed()).reverse());
    expect(sum(motif.counts[0])).toBe(2 * motif.sites.length);
  });

  test('respects the bothStrands and widths options', () => {
    const { generateSequences, plantMotif } = createSequenceGenerator(3);
    const set = generateSequences(40, 60);
    plantMotif(set, MOTIF, { bothStrands: false });
    const motif = findTopMotif(set, { bothStrands: false, widths: { from: 9, to: 9 } });
    expect(motif.consensus).toHaveLength(9);
    expect(MOTIF).toContain(motif.consensus);
    expect(motif.sites.every(({ strand }) => strand === 1)).toBe(true);
  });

  test('finds several motifs, and does not rediscover a motif that occurs twice per sequence', () => {
    const { generateSequences, plantMotif } = createSequenceGenerator(4);
    const set = generateSequences(60, 200);
    plantMotif(set.slice(0, 25), 'CCTAGAGGTT', { noise: 0 });
    plantMotif(set, MOTIF);
    plantMotif(set, MOTIF);
    const { motifs } = findMotifs(set, { motifs: 3 });
    expectConsensus(motifs[0]);
    expectConsensus(motifs[1], 'CCTAGAGGTT');
    expect(motifs[2].log10EValue).toBeGreaterThan(-2);
  });

  const confounders = {
    'a quarter of N': (set) => {
      for (const [i, bases] of set.entries()) bases.fill(4, i, i + 50);
    },
    'runs of A and of CA': (set, { plantMotif }) => {
      plantMotif(set, 'A'.repeat(18), { noise: 0 });
      plantMotif(set.slice(30), 'CA'.repeat(12), { noise: 0 });
    },
    'thirty copies of one sequence': (set) => {
      for (let i = 50; i < 80; i++) set[i] = i % 2 ? set[49] : reverseComplement(set[49]);
    },
    'a long repeat': (set, { plantMotif, generateLetters }) =>
      plantMotif(set.slice(30), generateLetters(120), { noise: 0.15 }),
    'a repeat whose copies have about 50% identity': (set, { plantMotif, generateLetters }) =>
      plantMotif(set.slice(40), generateLetters(120), { noise: 0.4 }),
    'two kinds of composition': (set, { generateSequences }) =>
      set.splice(0, 80, ...generateSequences(40, 200, 0.3), ...generateSequences(40, 200, 0.7)),
  };
  test.each(Object.entries(confounders))('finds the planted motif despite %s', (_, applyConfounder) => {
    const generator = createSequenceGenerator(5);
    const set = generator.generateSequences(80, 200);
    applyConfounder(set, generator);
    generator.plantMotif(set.slice(0, 20), MOTIF);
    const motif = findTopMotif(set);
    expectConsensus(motif);
    expect(motif.sites.every(({ bases }) => !bases.includes(4))).toBe(true);
  });

  test('trains the background on the control sequences', () => {
    const { generateSequences, plantMotif } = createSequenceGenerator(6);
    const [set, control] = [generateSequences(50, 100), generateSequences(400, 100)];
    for (const target of [set, set, control, control]) plantMotif(target, 'GGATTA', { noise: 0 });
    plantMotif(set.slice(0, 14), 'CTCGTGCAACG', { noise: 0 });
    expectConsensus(findTopMotif(set), 'GGATTA');
    expectConsensus(findTopMotif(set, { control }), 'CTCGTGCAACG');
  });

  test('reports no significant motif in random sequences', () => {
    for (let seed = 0; seed < 10; seed++) {
      const motif = findTopMotif(
        createSequenceGenerator(seed).generateSequences(10 + 4 * seed, 100, 0.3 + 0.04 * seed),
      );
      expect(motif.sites.length).toBeGreaterThan(1);
      expect(motif.log10EValue).toBeGreaterThan(Math.log10(0.05));
    }
  });

  test('auto stops before the first motif that is not significant', () => {
    const { generateSequences, plantMotif } = createSequenceGenerator(4);
    const set = generateSequences(60, 100);
    plantMotif(set.slice(0, 25), 'CCTAGAGGTT', { noise: 0 });
    plantMotif(set, MOTIF);
    expect(findMotifs(set, { motifs: 'auto', name: 'X' }).motifs.map(({ name }) => name)).toEqual(['X-1', 'X-2']);
  });

  test('masks a motif that the control shares, and reports one that it lacks', () => {
    const { generateSequences, plantMotif } = createSequenceGenerator(8);
    const [set, control] = [generateSequences(60, 100), generateSequences(60, 100)];
    for (const target of [set, control]) plantMotif(target, 'TGCAGTCAATCGGA', { noise: 0.05 });
    expect(findTopMotif(set, { control }).log10EValue).toBeGreaterThan(0);
    plantMotif(set.slice(0, 30), MOTIF, { noise: 0 });
    const motif = findTopMotif(set, { control });
    expectConsensus(motif);
    expect(motif.log10EValue).toBeLessThan(-3);
  });

  test('locates the sites of a large input outside the searched sample', () => {
    const { generateSequences, plantMotif } = createSequenceGenerator(9);
    const set = generateSequences(2100, 1000);
    const starts = plantMotif(set, 'GATTCCGTAAGCTTGC', { noise: 0 });
    const { sites } = findTopMotif(set, { widths: { from: 16, to: 16 } });
    expect(sites.filter(({ sequence, start }) => start === starts[sequence]).length).toBeGreaterThan(2080);
  });

  describe('in random windows of E. coli', () => {
    const genome = toBases(readFileSync(`${FIXTURES}/samples/ecoli-300kb.fa`, 'utf8').replace(/^>.*|\s/g, ''));
    const windows = Array.from({ length: 2000 }, (_, i) => genome.subarray(150 * i, 150 * i + 150));
    const selectSet = (remainder, modulus) => windows.filter((_, i) => i % modulus === remainder);

    test.each([
      ['shuffles', undefined],
      ['other windows', selectSet(1, 2)],
    ])('no motif is significant against %s', (_, control) => {
      for (const remainder of [0, 2, 4, 6])
        expect(findTopMotif(selectSet(remainder, 8), { control }).log10EValue).toBeGreaterThan(Math.log10(0.05));
    });

    test('a planted motif is significant', () => {
      const set = selectSet(0, 8).map((bases) => bases.slice());
      createSequenceGenerator(10).plantMotif(set.slice(0, 40), MOTIF, { noise: 0.05 });
      const motif = findTopMotif(set);
      expectConsensus(motif);
      expect(motif.log10EValue).toBeLessThan(-5);
    });
  });

  test('returns the same result with the scalar fallback', () => {
    const { generateSequences, plantMotif } = createSequenceGenerator(7);
    const set = generateSequences(12, 70);
    plantMotif(set, MOTIF, { noise: 0.2 });
    expect(runWithScalarFallback(() => findMotifs(set, { motifs: 2 }))).toEqual(findMotifs(set, { motifs: 2 }));
  });

  test('returns valid motifs or throws InputError for arbitrary short sequences', async () => {
    const fragment = fc.string({ unit: fc.constantFrom(...'aaaacgtcgtcgtttn'), maxLength: 45, size: 'max' });
    const widths = fc.tuple(fc.integer({ min: 4, max: 12 }), fc.constantFrom(0, 1, 20));
    await fc.assert(
      fc.property(
        fc.array(fragment, { maxLength: 6 }),
        widths,
        fc.boolean(),
        (fragments, [from, extraWidth], bothStrands) => {
          let motifs = [];
          try {
            ({ motifs } = findMotifs(fragments.map(toBases), {
              motifs: 2,
              widths: { from, to: from + extraWidth },
              bothStrands,
            }));
            expect(motifs).not.toEqual([]);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
          for (const { counts, sites, rsequence, log10EValue } of motifs) {
            expect(counts.length >= from && counts.length <= from + extraWidth).toBe(true);
            expect(new Set(sites.map(({ sequence }) => sequence)).size).toBe(sites.length);
            expect(sites.length > 0 && Number.isFinite(rsequence + log10EValue)).toBe(true);
            expect(sites.every(({ bases }) => !bases.includes(4) && bases.length === counts.length)).toBe(true);
          }
        },
      ),
      { seed: 1, numRuns: 80 },
    );
  });
});
