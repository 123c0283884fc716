import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createScalarScorer, createScoringTable, createSimdScorer } from '../../../src/core/scan/candidate-scorer';
import { computeGapSurprisals, FlexibleScanner } from '../../../src/core/scan/flexible-sites';
import { computeHitCountBounds } from '../../../src/core/scan/hit-bounds';
import { PValues } from '../../../src/core/scan/p-values';
import { createPanels, generateTableTerms } from '../../../src/core/scan/penalties';
import { createScalarPrefilter, createSimdPrefilter } from '../../../src/core/scan/prefilter';
import { Scanner } from '../../../src/core/scan/scanner';
import { splitByStrand } from '../../../src/core/scan/strand-queries';
import { toBases } from '../../../src/core/sequence/bases';
import {
  computeReferenceScore,
  createDnaArbitrary,
  createMatrix,
  createPiece,
  createWordMatrix,
} from '../../support/search/support';

const weight = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -6e6, max: 2e6 }).map((millionths) => millionths / 1e6) },
  { weight: 3, arbitrary: fc.integer({ min: -2, max: 2 }) },
  { weight: 1, arbitrary: fc.constant(-1000) },
);
const createRowsArbitrary = (maxLength) =>
  fc.array(fc.tuple(weight, weight, weight, weight), { minLength: 1, maxLength, size: 'max' });
const createMatrixArbitrary = (maxLength) =>
  fc.tuple(createRowsArbitrary(maxLength), fc.integer({ min: -12, max: 3 })).map((args) => createMatrix(...args));

/** Brute-force reference: scores every window, in the order that the scanner must yield hits. */
function scoreAllWindows(matrixList, piece) {
  return [...piece.bases.keys()].flatMap((start) =>
    matrixList.flatMap((matrix, query) =>
      [1, -1].flatMap((strand) => {
        const index = start + 1 + (strand > 0 ? -matrix.from : matrix.to);
        const bits = computeReferenceScore(matrix, piece, index, strand);
        return bits === undefined ? [] : [{ query, index, strand, bits }];
      }),
    ),
  );
}

function collectHits(queries, piece) {
  const numbered = queries.map((query, number) => ({ strands: [1, -1], ...query, number }));
  return Array.from(new Scanner(numbered).hits(piece), ({ query, index, strand, bits }) => ({
    query: query.number,
    index,
    strand,
    bits,
  }));
}

describe('the prefilter has no false negatives', () => {
  test.each([
    ['a few matrices', fc.array(createMatrixArbitrary(37), { minLength: 1, maxLength: 7 }), 120],
    ['enough to fill panels', fc.array(createMatrixArbitrary(12), { minLength: 8, maxLength: 36, size: 'max' }), 25],
  ])(
    'with %s, on linear and circular sequences, when the cut-off is exactly the score of a site',
    async (_, matrixLists, numRuns) => {
      const cases = [matrixLists, createDnaArbitrary(200, `${'acgt'.repeat(12)}n`)];
      await fc.assert(
        fc.property(...cases, fc.boolean(), fc.nat(12), (matrixList, letters, circular, rank) => {
          const piece = createPiece(letters, circular);
          const windows = scoreAllWindows(matrixList, piece);
          const queries = matrixList.map((matrix, number) => {
            const scores = windows.filter(({ query }) => query === number).map(({ bits }) => bits);
            return { matrix, minBits: scores.sort((a, b) => b - a)[rank] ?? 0 };
          });
          expect(collectHits(queries, piece)).toEqual(
            windows.filter(({ query, bits }) => bits >= queries[query].minBits - 1e-9),
          );
        }),
        { numRuns },
      );
    },
  );

  test('when only the consensus passes, at every offset from a word and across the edges of blocks', () => {
    const word = 'gattacaggcttacgcatgg';
    const letters = `${word}c`.repeat(3400);
    const hits = collectHits([{ matrix: createWordMatrix(word), minBits: 20 }], createPiece(letters));
    expect(hits.map(({ index }) => index)).toEqual(Array.from({ length: 3400 }, (_, n) => 21 * n + 1));
  });

  test('when the candidates exceed its capacity', () => {
    const queries = Array.from({ length: 20 }, () => ({
      matrix: createWordMatrix('ac'),
      minBits: -2,
      strands: [1, -1],
    }));
    let [count, previous, isInOrder] = [0, 0, true];
    for (const { index, strand } of new Scanner(queries).hits(createPiece('acgt'.repeat(8000)))) {
      const start = strand > 0 ? index : index - 1;
      isInOrder &&= start >= previous;
      previous = start;
      count++;
    }
    expect([count, isInOrder]).toEqual([40 * 31_999, true]);
  });
});

test('the kernel and its scalar fallback return the same candidates', async () => {
  const strandMatrix = fc.record({ weights: createRowsArbitrary(30), minBits: fc.integer({ min: -1100, max: 8 }) });
  await fc.assert(
    fc.property(
      fc.array(strandMatrix, { minLength: 1, maxLength: 50, size: 'max' }),
      createDnaArbitrary(400, 'acgtn'),
      (strandMatrices, letters) => {
        const panels = createPanels(strandMatrices);
        const bases = toBases(letters.padEnd(letters.length + 224, 'n'));
        const [scalar, simd] = [createScalarPrefilter, createSimdPrefilter].map((create) => {
          const prefilter = create(bases.length, panels.at(-1).endIndex);
          for (const [at, terms] of generateTableTerms(panels, strandMatrices)) prefilter.fillTable(at, terms);
          prefilter.loadBases(bases);
          return panels.map((panel) => [
            [...prefilter.findCandidates(panel, letters.length)].filter((_, i, all) => all[i & ~1] < letters.length),
            [...prefilter.countCandidates(panel, letters.length)],
          ]);
        });
        expect(simd).toEqual(scalar);
      },
    ),
    { numRuns: 40 },
  );
});

test('hit count bounds cover every hit, and skip long runs of unknown bases', () => {
  const queries = ['aaaaaa', 'acgtac'].map((word) => {
    const matrix = createWordMatrix(word, 0);
    const minBits = matrix.weights.reduce((total, row) => total + Math.max(...row), 0);
    return { matrix, minBits, strands: [1, -1] };
  });
  const piece = createPiece(`${'a'.repeat(40_000)}c${'n'.repeat(50_000)}${'acgt'.repeat(1000)}`);
  const [polyABound, repeatBound] = computeHitCountBounds(queries, [piece]);
  expect(polyABound).toBeGreaterThanOrEqual(39_995);
  expect(polyABound).toBeLessThan(40_200);
  expect(repeatBound).toBeGreaterThanOrEqual(2 * 999);
  expect(repeatBound).toBeLessThan(2100);
});

test('matrices of equal width share a stride-1 panel, but a much wider matrix splits it', () => {
  const createStrandMatrices = (widths) =>
    widths.map((width) => ({ weights: Array(width).fill([1, 0, 0, 0]), minBits: 0 }));
  const getPanelShapes = (widths) =>
    createPanels(createStrandMatrices(widths)).map(({ members, stride }) => [members.length, stride]);
  expect(getPanelShapes(Array(34).fill(12))).toEqual([
    [32, 1],
    [2, 16],
  ]);
  expect(getPanelShapes([...Array(15).fill(9), 40])).toEqual([
    [8, 4],
    [8, 4],
  ]);
});

test('the kernel and its scalar fallback score candidates identically', async () => {
  const queries = fc.array(fc.tuple(createMatrixArbitrary(20), fc.integer({ min: -30, max: 3 })), {
    minLength: 1,
    maxLength: 4,
  });
  let hitCount = 0;
  await fc.assert(
    fc.property(queries, createDnaArbitrary(100, `${'acgt'.repeat(9)}n`), (pairs, letters) => {
      const strandMatrices = pairs.flatMap(([matrix, minBits]) => {
        // The loss of a forbidden base is too large for 32 bits.
        const steps = matrix.weights.map((row) => row.map((bits) => (bits < -100 ? 1e12 : Math.round(2 - bits))));
        return splitByStrand({ matrix, minBits, strands: [1, -1], losses: { steps, limit: 25 } });
      });
      const bases = toBases(letters.padEnd(letters.length + 20, 'n'));
      const keys = Int32Array.from({ length: 8 * letters.length }, (_, key) => key).filter(
        (key) => key % 8 < strandMatrices.length,
      );
      const [scalar, simd] = [createScalarScorer, createSimdScorer].map((create) => {
        const { count, ...arrays } = create(createScoringTable(strandMatrices), bases.length)(keys, 3, bases);
        return Object.values(arrays).map((values) => [...values.subarray(0, count)]);
      });
      hitCount += scalar[0].length;
      expect(simd).toEqual(scalar);
    }),
    { numRuns: 40 },
  );
  expect(hitCount).toBeGreaterThan(100);
});

test('p-values equal the total probability of the words that score at least as high', async () => {
  const thousandths = fc.integer({ min: -9000, max: 2000 }).map((value) => value / 1000);
  const row = fc.tuple(thousandths, thousandths, thousandths, thousandths);
  const background = [0.3, 0.2, 0.2, 0.3];
  const words = Array.from({ length: 4 ** 5 }, (_, word) =>
    Uint8Array.from([0, 2, 4, 6, 8], (shift) => (word >> shift) & 3),
  );
  await fc.assert(
    fc.property(
      fc.array(row, { minLength: 5, maxLength: 5 }),
      fc.constantFrom(1e-4, 0.003, 0.05, 1),
      (weights, maxPValue) => {
        const pValues = new PValues(createMatrix(weights), background, maxPValue);
        const scored = words.map((bases) => ({
          bases,
          bits: weights.reduce((bits, row, i) => bits + row[bases[i]], 0),
          probability: bases.reduce((probability, base) => probability * background[base], 1),
        }));
        const mismatches = scored.filter(({ bases, bits }) => {
          const exact = scored.reduce((total, other) => total + (other.bits > bits - 1e-6 ? other.probability : 0), 0);
          const actual = pValues.getPValue({ bases, zero: 0, strand: 1 });
          if (exact > maxPValue * (1 + 1e-10)) return actual !== undefined;
          return !(Math.abs(actual / exact - 1) < 1e-6 && bits >= pValues.minBits);
        });
        expect(mismatches).toEqual([]);
      },
    ),
    { numRuns: 12 },
  );
});

test('a p-value cut-off may lie below a forbidden base, or above the consensus', () => {
  const matrix = createMatrix([
    [2, -1000, -1000, -1000],
    [1, 0, 0, 0],
  ]);
  const uniform = [0.25, 0.25, 0.25, 0.25];
  expect(new PValues(matrix, uniform, 1 / 16).cutoff).toBe(3);
  expect(new PValues(matrix, uniform, 0.5).cutoff).toBeCloseTo(-999, 1);
  expect(new PValues(matrix, uniform, 0.06).cutoff).toBeUndefined();
});

test('a gap costs its surprisal and a small-sample correction', () => {
  const spacings = computeGapSurprisals([
    { distance: 9, count: 2 },
    { distance: 8, count: 6 },
    { distance: 7, count: 0 },
  ]);
  const correction = 1 / (16 * Math.LN2);
  expect(spacings.map(({ distance }) => distance)).toEqual([8, 9]);
  expect(spacings[0].surprisal).toBeCloseTo(Math.log2(8 / 6) + correction, 12);
  expect(spacings[1].surprisal).toBeCloseTo(2 + correction, 12);
});

test('a flexible site of three parts is the best of all arrangements', async () => {
  const part = fc
    .tuple(createMatrixArbitrary(4), fc.constantFrom(-5000, -3))
    .map(([matrix, ri]) => ({ ...matrix, name: 'p', mean: 0, deviation: 1, bounds: { ri } }));
  const spacing = fc.record({ distance: fc.integer({ min: 1, max: 9 }), count: fc.integer({ min: 1, max: 50 }) });
  const gap = fc.uniqueArray(spacing, { minLength: 1, maxLength: 4, selector: ({ distance }) => distance });
  await fc.assert(
    fc.property(
      fc.tuple(part, part, part),
      fc.tuple(gap, gap),
      createDnaArbitrary(70, 'acgtacgtacgtn'),
      fc.boolean(),
      (parts, gaps, letters, circular) => {
        const piece = createPiece(letters, circular);
        const scorePart = (n, index, strand) => {
          const bits = computeReferenceScore(parts[n], piece, index, strand) ?? -Infinity;
          return bits >= parts[n].bounds.ri - 1e-9 ? bits : -Infinity;
        };
        const computeBestTotal = (n, index, strand) =>
          scorePart(n, index, strand) +
          (n &&
            Math.max(
              ...computeGapSurprisals(gaps[n - 1]).map(
                ({ distance, surprisal }) => computeBestTotal(n - 1, index - strand * distance, strand) - surprisal,
              ),
            ));
        const expected = scoreAllWindows([parts[2]], piece).map(({ index, strand }) =>
          computeBestTotal(2, index, strand),
        );
        const sites = [...new FlexibleScanner({ parts, gaps }, -12.5, [1, -1]).findSites(piece)];
        expect(sites.map(({ bits }) => bits)).toEqual(
          expected.filter((bits) => bits >= -12.5).map((bits) => expect.closeTo(bits, 9)),
        );
        for (const { bits, parts } of sites) {
          expect(parts.reduce((total, { site, surprisal }) => total + site.bits - surprisal, 0)).toBeCloseTo(bits, 9);
        }
      },
    ),
  );
});
