import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { computeInformationCurve } from '../../../src/core/information/curve';
import { encodePiece } from '../../../src/core/information/encoding';
import { computeExactSampleUncertainty, EQUIPROBABLE } from '../../../src/core/information/uncertainty';
import { WordCounts } from '../../../src/core/information/word-counts';
import { toBases } from '../../../src/core/sequence/bases';

const createDnaArbitrary = (minLength) => fc.string({ unit: fc.constantFrom(...'acgt'), minLength, maxLength: 30 });

test('the exact correction has its known values', () => {
  expect(computeExactSampleUncertainty(1, EQUIPROBABLE)).toMatchObject({ mean: 0, variance: 0 });
  expect(computeExactSampleUncertainty(2, EQUIPROBABLE).mean).toBeCloseTo(0.75, 12);
  expect(computeExactSampleUncertainty(16, EQUIPROBABLE).mean).toBeCloseTo(1.85475, 5);
});

test('a conserved position has information equal to the expected uncertainty', () => {
  expect(computeInformationCurve([[16, 0, 0, 0]], 0)[0].information).toBeCloseTo(1.85475, 5);
});

test('the fast path for single bases equals the general one', async () => {
  const position = fc.integer({ min: -40, max: 40 });
  await fc.assert(
    fc.property(
      createDnaArbitrary(1),
      fc.boolean(),
      position,
      position,
      fc.nat(30),
      (letters, circular, alignedIndex, from, width) => {
        const aligned = { piece: { bases: toBases(letters), circular }, alignedIndex };
        const region = {
          from,
          to: from + width,
          window: 1,
          windowStep: 1,
          word: { length: 1, skips: [] },
          wordStep: 1,
        };
        const [fast, general] = [new Int32Array(4 * width + 4), new Int32Array(4 * width + 4)];
        encodePiece(aligned, [region], fast);
        encodePiece(aligned, [{ ...region, wordStep: 2 }], general);
        expect(fast).toEqual(general);
      },
    ),
  );
});

test.each([3, 11])('words of up to %i bases do not span an unknown base', (maxWordLength) => {
  const words = new WordCounts(maxWordLength);
  words.add({ bases: toBases('acgtnacnnacg'), circular: false });
  const listCounts = (length) => [...words.iterateExtensions(length)].map(({ word, counts }) => [word, ...counts]);
  expect(listCounts(1)).toEqual([['', 3, 3, 2, 1]]);
  expect(listCounts(3)).toEqual([
    ['ac', 0, 0, 2, 0],
    ['cg', 0, 0, 0, 1],
    ['gt', 0, 0, 0, 0],
  ]);
});

test('word counts equal a naive search, on linear and circular sequences', async () => {
  await fc.assert(
    fc.property(createDnaArbitrary(1), fc.boolean(), fc.integer({ min: 1, max: 6 }), (letters, circular, length) => {
      const words = new WordCounts(length);
      words.add({ bases: toBases(letters), circular });
      const unrolled = circular ? letters.repeat(7).slice(0, letters.length + length - 1) : letters;
      const countOccurrences = (word) => unrolled.match(new RegExp(`(?=${word})`, 'g'))?.length ?? 0;
      for (const { word, counts } of words.iterateExtensions(length))
        expect([...counts]).toEqual([...'acgt'].map((b) => countOccurrences(word + b)));
    }),
  );
});
