import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { createKernelColumns } from '../../../src/core/alignment/kernel-columns';
import { createKernelPairedColumns } from '../../../src/core/alignment/kernel-pairs';
import { createBatchRunner } from '../../../src/core/alignment/lookahead';
import { searchAlignments } from '../../../src/core/alignment/search';
import { createTracks, generateRandomSequences } from '../../../src/core/alignment/tracks';
import { computeRoundedLog, computeUncertaintyTerms } from '../../../src/core/alignment/uncertainty-terms';
import { computeUncertainty } from '../../../src/core/information/uncertainty';
import { toBases } from '../../../src/core/sequence/bases';
import { ShiftRegister } from '../../../src/core/stats/shift-register';
import { runWithScalarFallback } from '../../support/kernels';

afterEach(() => vi.unstubAllEnvs());

const SETTINGS = { seed: 54321, shuffles: 5, tolerance: 0.0001, stalledPasses: 10 };

test('the shift register gives the known states', () => {
  const random = new ShiftRegister(54321);
  const states = [1, 2, 3].map(() => Math.round(random.nextFloat() * 2147483647));
  expect(states).toEqual([1140852385, 102760501, 1866665984]);
});

test('the logarithm is correctly rounded', () => {
  // The expected values are from Python's decimal module at 60 digits.
  expect([4 / 13, 1 / 3, 263 / 264, 1e-6, 0.5, 1].map(computeRoundedLog)).toEqual([
    -1.1786549963416462,
    -1.0986122886681098,
    -0.0037950709685516094,
    -13.815510557964274,
    -Math.LN2,
    0,
  ]);
});

const searches = fc.record({
  count: fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 13, max: 150 })),
  width: fc.integer({ min: 1, max: 31 }).map((width) => (width > 30 ? 300 : width)),
  reach: fc.tuple(fc.nat(30), fc.nat(30)),
  // A small alphabet produces many ties.
  letters: fc.constantFrom(1, 2, 4),
  seed: fc.integer({ min: 1, max: 2 ** 31 - 1 }),
  tolerance: fc.constantFrom(1e-15, 1e-4, 0.5),
});

function createRandomTracks({ count, width, reach, letters, seed }, paired = false) {
  const shiftSettings = { window: { from: 0, to: width - 1 }, shifts: { from: -reach[0], to: reach[1] }, paired };
  const sequences = generateRandomSequences(count, shiftSettings, new ShiftRegister(seed)).map((sequence, i) => ({
    ...sequence,
    // Truncate every third sequence to narrow its shift range.
    bases: sequence.bases
      .map((base) => base % letters)
      .subarray(0, sequence.bases.length - (i % 3 ? 0 : reach[1] >> 1)),
  }));
  return createTracks(sequences, shiftSettings);
}

test('the SIMD kernels and their scalar fallbacks find the same classes', async () => {
  const sameClasses = fc.property(fc.noBias(searches), fc.boolean(), (search, paired) => {
    const tracks = createRandomTracks({ ...search, count: search.count + (paired ? search.count % 2 : 0) }, paired);
    const settings = { ...SETTINGS, ...search, shuffles: 2 };
    expect(
      (paired ? createKernelPairedColumns : createKernelColumns)(
        tracks,
        computeUncertaintyTerms(tracks.anchorPositions.length),
        1,
      ),
    ).toBeDefined();
    const kernelResult = searchAlignments(tracks, settings);
    expect(kernelResult).toEqual(runWithScalarFallback(() => searchAlignments(tracks, settings)));
  });
  await fc.assert(sameClasses, { numRuns: 120 });
});

test('runs precomputed by workers do not affect the result', async () => {
  let precomputedCount = 0;
  const mapTasks = (context, batches) => {
    const results = [...batches].reverse().map(createBatchRunner(context)).reverse();
    precomputedCount += Number(results.some((records) => records.some(Boolean)));
    return results;
  };
  const sameClasses = fc.property(fc.noBias(searches), fc.boolean(), (search, paired) => {
    const tracks = createRandomTracks({ ...search, count: 2 * Math.ceil(search.count / 4) }, paired);
    const settings = { ...SETTINGS, ...search, shuffles: 80 };
    expect(searchAlignments(tracks, settings, { parallelism: { mapTasks, threadCount: 2 } })).toEqual(
      searchAlignments(tracks, settings),
    );
  });
  await fc.assert(sameClasses, { numRuns: 100 });
  expect(precomputedCount).toBeGreaterThan(10);
});

test('each class has the uncertainty of its own columns, and pairs have opposite shifts', async () => {
  const property = fc.property(searches, fc.boolean(), (search, paired) => {
    const tracks = createRandomTracks({ ...search, count: 2 * Math.ceil(search.count / 8) }, paired);
    const { classes, runs } = searchAlignments(tracks, SETTINGS);
    expect(classes.reduce((total, found) => total + found.runs, 0)).toBe(runs);
    for (const { shifts, uncertainty: bits } of classes) {
      const counts = Array.from({ length: tracks.width }, () => [0, 0, 0, 0]);
      shifts.forEach((shift, i) => {
        for (const [column, baseCounts] of counts.entries())
          baseCounts[tracks.bases[tracks.anchorPositions[i] + shift + column]]++;
      });
      expect(counts.reduce((total, column) => total + computeUncertainty(column), 0)).toBeCloseTo(bits, 9);
      if (paired) expect(shifts.every((shift, i) => shift + shifts[i ^ 1] === 0)).toBe(true);
    }
  });
  await fc.assert(property, { numRuns: 30 });
});

test('recovers the offsets of misaligned sites', () => {
  const random = new ShiftRegister(7);
  const errors = Array.from({ length: 40 }, (_, i) => (i % 2 ? 0 : random.nextInteger(7) - 3));
  const shiftSettings = { window: { from: 0, to: 7 }, shifts: { from: -4, to: 4 }, paired: false };
  const sequences = generateRandomSequences(errors.length, shiftSettings, random);
  for (const [i, { bases, anchor }] of sequences.entries()) bases.set(toBases('ttgacagc'), anchor - 1 + errors[i]);
  const [best] = searchAlignments(createTracks(sequences, shiftSettings), SETTINGS).classes;
  expect([...best.shifts]).toEqual(errors);
  expect(best.uncertainty).toBe(0);
});
