import { afterEach, describe, expect, test } from 'vitest';
import { joinSequences } from '../../../src/core/discovery/text';
import { findBestSites } from '../../../src/core/enrichment/best-sites';
import { createConsensusMatrix } from '../../../src/core/motif/consensus';
import { createCountMatrix } from '../../../src/core/motif/count-matrix';
import { computeWeightMatrix } from '../../../src/core/motif/weight-matrix';
import { reverseComplement, toBases, toLetters, UNKNOWN_BASE } from '../../../src/core/sequence/bases';
import { computeLogBinomialTail, computeLogFisherTail } from '../../../src/core/stats/count-tests';
import { Random } from '../../../src/core/stats/random';
import { kernels } from '../../../src/core/wasm/instance';
import { formatPowerOfTen } from '../../../src/formats/motif/result-tables';
import { enrichMotifs, findSpacings } from '../../../src/library/enrichment';

const createList = (length, createItem) => Array.from({ length }, (_, i) => createItem(i));

function drawMotif(random, width = 6 + random.nextInteger(8)) {
  const counts = createList(width, () => {
    const row = createList(4, () => 1 + random.nextInteger(6));
    row[random.nextInteger(4)] += 40;
    return row;
  });
  return createCountMatrix(counts);
}

const drawMotifs = (random, count) => createList(count, () => drawMotif(random));
const drawSequences = (random, count, length) => createList(count, () => random.bases(length));
const computeRejectionRate = (pValues, level) => pValues.filter((pValue) => pValue <= level).length / pValues.length;

/** The upper limits are about 3 standard errors above the level, for 400 p-values. */
function expectCalibrated(pValues, minRateAtFifth) {
  expect(pValues).toHaveLength(400);
  expect(computeRejectionRate(pValues, 0.01)).toBeLessThan(0.026);
  expect(computeRejectionRate(pValues, 0.05)).toBeLessThan(0.083);
  expect(computeRejectionRate(pValues, 0.2)).toBeLessThan(0.26);
  expect(computeRejectionRate(pValues, 0.2)).toBeGreaterThanOrEqual(minRateAtFifth);
}

describe('count tests', () => {
  test('equal exact sums', () => {
    expect(Math.exp(computeLogBinomialTail(8, 10, 0.5))).toBeCloseTo(56 / 1024, 12);
    expect(Math.exp(computeLogBinomialTail(2, 10, 0.5))).toBeCloseTo(1013 / 1024, 12);
    expect(Math.exp(computeLogFisherTail(3, 4, 4, 4))).toBeCloseTo(17 / 70, 12);
    // The weights of 0 to 4 are 1, 16 × 2, 36 × 4, 16 × 8 and 16.
    expect(Math.exp(computeLogFisherTail(3, 4, 4, 4, 2))).toBeCloseTo(144 / 321, 12);
  });

  test('do not underflow', () => {
    expect(formatPowerOfTen(computeLogBinomialTail(2000, 2000, 0.5) / Math.LN10)).toBe('8.71e-603');
    // C(2000, 1000) = 2.048e600.
    expect(formatPowerOfTen(computeLogFisherTail(1000, 1000, 1000, 1000) / Math.LN10)).toBe('4.88e-601');
  });
});

describe('findBestSites', () => {
  afterEach(() => {
    kernels.areAllowed = true;
  });

  const scoreWindow = (weights, window) => weights.reduce((bits, row, i) => bits + (row[window[i]] ?? -Infinity), 0);

  test.each([true, false])('equals a direct search, with WebAssembly %s', (areAllowed) => {
    kernels.areAllowed = areAllowed;
    const random = Random.fromSeed(1);
    const sequences = createList(30, (i) =>
      random.bases(4 * i).map((base) => (random.nextInteger(40) ? base : UNKNOWN_BASE)),
    );
    const queries = createList(21, (i) => ({
      weights: computeWeightMatrix(drawMotif(random, i + 1)).weights,
      bothStrands: i % 3 > 0,
    }));
    let siteCount = 0;
    for (const [index, { bits, offsets, strands }] of findBestSites(joinSequences(sequences), queries, random)) {
      const { weights, bothStrands } = queries[index];
      for (const [i, bases] of sequences.entries()) {
        const scores = (bothStrands ? [bases, reverseComplement(bases)] : [bases]).flatMap((strand) =>
          Array.from(strand, (_, offset) => scoreWindow(weights, strand.subarray(offset))),
        );
        const expected = Math.max(...scores);
        if (expected < 0) {
          expect(bits[i]).toBe(-Infinity);
          continue;
        }
        siteCount++;
        const site = bases.subarray(offsets[i], offsets[i] + weights.length);
        expect(bits[i]).toBeCloseTo(expected, 2);
        expect(scoreWindow(weights, strands[i] < 0 ? reverseComplement(site) : site)).toBeCloseTo(expected, 2);
      }
    }
    expect(siteCount).toBeGreaterThan(150);
  });

  test('finds a site beyond offset 65,535', () => {
    const bases = new Uint8Array(200_000);
    bases.set(toBases('cgtcagct'), 150_000);
    const query = { weights: computeWeightMatrix(createConsensusMatrix('CGTCAGCT')).weights, bothStrands: true };
    const [[, { offsets }]] = findBestSites(joinSequences([bases]), [query], Random.fromSeed(1));
    expect(offsets[0]).toBe(150_000);
  });
});

describe('enrichMotifs', () => {
  const maskEnds = (bases) => bases.fill(UNKNOWN_BASE, 0, 25).fill(UNKNOWN_BASE, 80);
  test.each([
    ['equal lengths', (random) => random.bases(100), (random) => random.bases(100)],
    ['shorter controls', (random) => random.bases(150), (random) => random.bases(50)],
    [
      'targets of 20 to 320 bases',
      (random) => random.bases(20 + random.nextInteger(300)),
      (random) => random.bases(100),
    ],
    ['masked ends', (random) => maskEnds(random.bases(110)), (random) => maskEnds(random.bases(90))],
  ])('has calibrated p-values with %s', (_, drawTarget, drawControl) => {
    const random = Random.fromSeed(2);
    const results = createList(4, () =>
      enrichMotifs(
        createList(400, () => drawTarget(random)),
        drawMotifs(random, 100),
        { control: createList(600, () => drawControl(random)) },
      ),
    ).flat();
    expectCalibrated(
      results.map(({ pValue }) => pValue),
      0.06,
    );
    expectCalibrated(
      results.map(({ centralPValue }) => centralPValue),
      0.03,
    );
  });

  test('is conservative against shuffles', () => {
    const random = Random.fromSeed(3);
    const results = enrichMotifs(drawSequences(random, 300, 100), drawMotifs(random, 400));
    // The null hypothesis allows 1.25 times the shuffles' rate of sites, so the p-values are larger than uniform.
    expect(
      computeRejectionRate(
        results.map(({ pValue }) => pValue),
        0.05,
      ),
    ).toBeLessThan(0.05);
  });

  test('counts a sequence once, locates its site and clusters similar motifs', () => {
    const random = Random.fromSeed(4);
    const sequences = drawSequences(random, 200, 101);
    for (const bases of sequences.slice(0, 50))
      for (const offset of [14, 26]) bases.set(toBases('ttgacgcgtcaa'), offset);
    const motifs = [...drawMotifs(random, 20), ...['TTGACGCGTCAA', 'TGACGCGTCA'].map(createConsensusMatrix)];
    const control = drawSequences(random, 200, 101);
    const results = enrichMotifs(sequences, motifs, { control, summitOffsets: sequences.map(() => 25) });
    expect(results[0]).toMatchObject({ index: 20, targetCount: 50, targetPercent: 25, controlCount: 0, ratio: 50 });
    expect(results[0].centralWidth).toBeGreaterThanOrEqual(13);
    expect(results[0].centralWidth).toBeLessThanOrEqual(15);
    expect(results[0].centralPValue).toBeLessThan(1e-30);
    expect(results.slice(0, 3).map(({ cluster }) => cluster)).toEqual([1, 1, 2]);
    const { distances, siteCounts } = results[0].density;
    expect(distances.filter((_, i) => siteCounts[i])).toEqual([-7, 7]);
    expect(enrichMotifs(sequences, motifs, { control })[0].centralPValue).toBeGreaterThan(1e-15);
  });

  test('searches one strand of RNA', () => {
    const random = Random.fromSeed(5);
    const sequences = drawSequences(random, 100, 40).map((bases) => `${toLetters(bases)}agataagc`);
    const motifs = ['AGATAAGC', 'GCTTATCT'].map(createConsensusMatrix);
    const options = { control: drawSequences(random, 100, 48) };
    const getPercentages = (targets) =>
      enrichMotifs(targets, motifs, options).map(({ targetPercent }) => targetPercent);
    expect(getPercentages(sequences)).toEqual([100, 100]);
    const [forward, reverse] = getPercentages(sequences.map((letters) => letters.replaceAll('t', 'u')));
    expect(forward).toBe(100);
    expect(reverse).toBeLessThan(50);
  });

  test('gives p = 1 to a motif that is wider than the sequences', () => {
    expect(enrichMotifs(['acgt', 'nnnnnnnnnn'], [createConsensusMatrix('TGACTCA')])).toMatchObject([
      { pValue: 1, targetPercent: 0, ratio: 0, centralPValue: 1, centralWidth: undefined },
    ]);
  });

  test('rejects invalid arguments', () => {
    expect(() => enrichMotifs([], [])).toThrow(/number of bases in the sequences/);
    expect(() => enrichMotifs(['acgt'], [], { summitOffsets: [4] })).toThrow(/summitOffsets\[0\]/);
  });
});

describe('findSpacings', () => {
  /** Each of 1,000 sequences has `primary`, on either strand; the first `pairCount` have `partner` at `shift` from it. */
  function plantPairs(random, primary, partner, shift, pairCount) {
    return drawSequences(random, 1000, 120).map((bases, i) => {
      const offset = 30 + random.nextInteger(50);
      bases.set(toBases(primary), offset);
      if (i < pairCount) bases.set(toBases(partner), offset + shift);
      return i % 2 ? reverseComplement(bases) : bases;
    });
  }

  test.each([
    ['CCGGAAGTGA', 'AGATAAGC', 'AGATAAGC', 17, 7, 'downstream-same'],
    ['CCGGAAGTGA', 'AGATAAGC', 'GCTTATCT', -8, 0, 'upstream-opposite'],
    ['CCGGAAGTGA', 'TCACGTGA', 'TCACGTGA', -11, 3, 'upstream'],
    ['ATGACGTCAT', 'AGATAAGC', 'AGATAAGC', -12, 4, 'downstream-opposite'],
    ['ATGACGTCAT', 'TCACGTGA', 'TCACGTGA', -13, 5, 'downstream'],
  ])('finds %s with %s in 20 of 1,000 sequences', (primary, consensus, partner, shift, gap, orientation) => {
    const random = Random.fromSeed(6);
    const motifs = [createConsensusMatrix(primary), createConsensusMatrix(consensus), ...drawMotifs(random, 30)];
    const results = findSpacings(plantPairs(random, primary, partner, shift, 20), motifs[0], motifs);
    expect(results[0]).toMatchObject({ index: 1, gap, orientation });
    expect(results[0].count).toBeGreaterThanOrEqual(19);
    expect(results[0].gapCounts[gap]).toBe(results[0].count);
    expect(results[0].pValue).toBeLessThan(1e-10);
    expect(results.map(({ index }) => index)).not.toContain(0);
  });

  test('has calibrated p-values if no pair is planted', () => {
    const random = Random.fromSeed(7);
    const sequences = plantPairs(random, 'CCGGAAGTGA', '', 0, 0);
    const results = findSpacings(sequences, createConsensusMatrix('CCGGAAGTGA'), drawMotifs(random, 400));
    expectCalibrated(
      results.map(({ pValue }) => pValue),
      0.01,
    );
    expect(results[0].eValue).toBeGreaterThan(0.05);
  });

  test('does not take a repeat family for a pair', () => {
    const random = Random.fromSeed(8);
    const repeat = random.bases(80);
    const motifs = [10, 30].map((offset) => createConsensusMatrix(toLetters(repeat.subarray(offset, offset + 10))));
    const sequences = drawSequences(random, 300, 150);
    for (const bases of sequences.slice(0, 50))
      bases.set(
        repeat.map((base) => (random.nextInteger(15) ? base : random.nextInteger(4))),
        random.nextInteger(70),
      );
    expect(findSpacings(sequences, motifs[0], motifs)[0].eValue).toBeGreaterThan(0.05);
  });

  test('returns nothing without a primary site', () => {
    expect(findSpacings(['nnnnnnnnnnnn'], createConsensusMatrix('TGACTCA'), [createConsensusMatrix('GATA')])).toEqual(
      [],
    );
  });
});
