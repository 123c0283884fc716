import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { computeInformationCurve } from '../../../src/core/information/curve';
import { computeSamplingBias } from '../../../src/core/information/sampling-bias';
import { createSymbolColumns } from '../../../src/core/information/symbol-column';
import { computeExactSampleUncertainty, sum } from '../../../src/core/information/uncertainty';
import { stackLetters } from '../../../src/core/logo/stack';
import { createCountMatrix } from '../../../src/core/motif/count-matrix';
import { reverseComplementColumns } from '../../../src/core/motif/reverse-complement';
import { computeIndividualInformation, computeWeightMatrix } from '../../../src/core/motif/weight-matrix';
import { guessAlphabet } from '../../../src/core/sequence/alphabet';
import { reverseComplement } from '../../../src/core/sequence/bases';
import { logoFigure } from '../../../src/library/figures';
import { collectLetters } from '../../support/logo/figure-queries';

const BASES = [...'acgt'];

const alignments = fc.integer({ min: 1, max: 12 }).chain((width) =>
  fc.array(fc.uint8Array({ minLength: width, maxLength: width, max: 3 }), {
    minLength: 1,
    maxLength: 70,
    size: 'max',
  }),
);

const countSiteBases = (sites) =>
  Array.from(sites[0], (_, i) => BASES.map((_, base) => sites.filter((site) => site[i] === base).length));

describe('individual information', () => {
  const rules = fc.constantFrom(
    { method: 'staden', t: 2 },
    { method: 'uncorrected', t: 0 },
    { method: 'fixed', weight: -1000 },
  );

  test('the mean Ri of the sites that made a matrix is Rsequence, for any weight of unseen bases', async () => {
    await fc.assert(
      fc.property(alignments, rules, (sites, rule) => {
        const matrix = computeWeightMatrix(createCountMatrix(countSiteBases(sites), { firstPosition: -3 }), rule);
        const rsequence = computeInformationCurve(countSiteBases(sites), -3).at(-1).runningInformation;
        expect(sum(sites.map((site) => computeIndividualInformation(matrix, site, 3))) / sites.length).toBeCloseTo(
          rsequence,
          9,
        );
        expect(matrix.mean).toBeCloseTo(rsequence, 9);
      }),
    );
  });

  test('sites taken on both strands make a symmetric matrix', async () => {
    await fc.assert(
      fc.property(alignments, (sites) => {
        const matrix = computeWeightMatrix(
          createCountMatrix(countSiteBases([...sites, ...sites.map(reverseComplement)])),
        );
        expect(matrix.symmetry).toBe(sites[0].length % 2 ? 'odd' : 'even');
      }),
    );
  });
});

describe('the information of a logo', () => {
  test('is Rsequence when bases are equally likely', async () => {
    await fc.assert(
      fc.property(alignments, (sites) => {
        const expected = computeInformationCurve(countSiteBases(sites), 0).map((row) =>
          expect.closeTo(row.information, 9),
        );
        expect(createSymbolColumns(countSiteBases(sites), BASES, 0).map((column) => column.information)).toEqual(
          expected,
        );
      }),
    );
  });

  test('is relative entropy against a background', () => {
    const rows = [
      [9, 0, 0, 0],
      [0, 9, 0, 0],
      [1, 3, 3, 1],
    ];
    const columns = createSymbolColumns(rows, BASES, 0, { background: [1, 3, 3, 1], correction: false });
    expect(columns.map((column) => column.information)).toEqual(
      [3, Math.log2(8 / 3), 0].map((bits) => expect.closeTo(bits, 12)),
    );
  });

  test('is on average zero for samples of the background', () => {
    const background = [0.1, 0.2, 0.3, 0.4];
    const pairs = background.flatMap((_, a) => background.map((_, b) => [a, b]));
    const rows = pairs.map((pair) => BASES.map((_, base) => pair.filter((drawn) => drawn === base).length));
    const columns = createSymbolColumns(rows, BASES, 0, { background });
    expect(sum(pairs.map(([a, b], i) => background[a] * background[b] * columns[i].information))).toBeCloseTo(0, 12);
  });

  test('of the other strand is that of the complemented sites', async () => {
    await fc.assert(
      fc.property(alignments, (sites) => {
        const reversed = reverseComplementColumns(createSymbolColumns(countSiteBases(sites), BASES, 0));
        expect(reversed.map((column) => column.counts)).toEqual(countSiteBases(sites.map(reverseComplement)));
        expect(reversed.at(-1).position).toBe(0);
      }),
    );
  });
});

describe('the sampling bias', () => {
  const AMINO_ACIDS = Array(20).fill(1);

  test.each([1, 2, 7, 50])('of %i bases matches exhaustive enumeration', (n) => {
    const { mean, variance } = computeExactSampleUncertainty(n, [1, 1, 1, 1]);
    const expected = { mean: expect.closeTo(2 - mean, 10), variance: expect.closeTo(variance, 10) };
    expect(computeSamplingBias(n, [1, 1, 1, 1])).toEqual(expected);
  });

  test('of two amino acids is one bit less unless they are the same', () => {
    const expected = { mean: expect.closeTo(Math.log2(20) - 0.95, 10), variance: expect.closeTo(0.95 * 0.05, 10) };
    expect(computeSamplingBias(2, AMINO_ACIDS)).toEqual(expected);
  });

  test('of one letter of a non-uniform background is its surprisal', () => {
    const expected = { mean: expect.closeTo(1.5, 10), variance: expect.closeTo(0.25, 10) };
    expect(computeSamplingBias(1, [2, 1, 1])).toEqual(expected);
  });

  test('is nearly continuous at the approximation thresholds', () => {
    const computeRatio = (n, statistic) =>
      computeSamplingBias(n + 1, AMINO_ACIDS)[statistic] / computeSamplingBias(n, AMINO_ACIDS)[statistic];
    expect(Math.abs(computeRatio(100, 'variance') - 1)).toBeLessThan(0.06);
    expect(computeRatio(1e6, 'mean')).toBeCloseTo(1, 4);
  });
});

test.each([
  ['ACGTACGT', 'DNA'],
  ['ACNNNNNNNNNNNNNN', 'DNA'],
  ['ACGTACGTRY', 'DNA'],
  ['ACGUACGUT', 'RNA'],
  ['GASGSGKT', 'protein'],
  ['ACGTACGTE', 'protein'],
])('%s is %s', (letters, name) => {
  expect(guessAlphabet((letter) => letters.split(letter).length - 1).name).toBe(name);
});

test.each([
  [[3, 3, 3, 3], 'gtac'],
  [[5, 5, 1, 1], 'gtac'],
  [[1, 1, 5, 5], 'catg'],
  [[5, 1, 5, 1], 'tcag'],
  [[1, 5, 5, 1], 'tagc'],
  [[2, 2, 2, 6], 'gcat'],
  [[6, 2, 2, 2], 'gtca'],
  [[2, 6, 2, 2], 'gtac'],
])('the counts %j stack as %s, as in the original', (counts, order) => {
  const letters = stackLetters({ counts, symbols: BASES, samples: 12, information: 1 }, 'information');
  expect(letters.map(({ symbol }) => symbol).join('')).toBe(order);
});

describe('the figure', () => {
  test('is the same if its letters are regenerated on each pass (isHuge)', () => {
    const columns = createSymbolColumns([[5, 3, 0, 1]], BASES, 1);
    const [stored, regenerated] = [false, true].map((isHuge) =>
      collectLetters(logoFigure(columns, { isHuge }).pages[0]),
    );
    expect([regenerated.length, regenerated]).toEqual([3, stored]);
  });

  test('has a letter for each count above 0, with height equal to frequency times information', () => {
    const columns = createSymbolColumns(
      [
        [0, 3, 0, 1],
        [0, 0, 0, 0],
      ],
      BASES,
      1,
      { correction: false },
    );
    const letters = collectLetters(logoFigure(columns, { style: 'classic', height: 200 }).pages[0]);
    expect(letters.map(({ character, top, bottom }) => [character, top - bottom])).toEqual([
      ['T', expect.closeTo(29.718, 3)],
      ['C', expect.closeTo(89.154, 3)],
    ]);
  });
});
