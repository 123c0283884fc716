import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { WindowIndex } from '../../../src/core/repeats/window-index';
import { sortAndWriteInd } from '../../../src/formats/delila/index/ind-writer';
import { writeToString } from '../../../src/io/sink';
import { runWithScalarFallback } from '../../support/kernels';
import { createPiece, createRandomSource } from '../../support/repeats/sequences';

const { generateDna } = createRandomSource(9);

test('the kernels write the same index as their scalar fallbacks, with equal windows in the same order', async () => {
  const units = fc.constantFrom(
    'a',
    'c',
    'g',
    't',
    'n',
    'a'.repeat(40),
    'acg'.repeat(30),
    generateDna(35),
    generateDna(300),
  );
  const pieces = fc
    .tuple(
      fc.array(units, { minLength: 1, maxLength: 12 }),
      fc.constantFrom(1, -1),
      fc.boolean(),
      fc.constantFrom(0, -120, 99_999_900),
    )
    .map(([parts, direction, circular, shift]) => {
      const piece = createPiece('é'.repeat(parts.length), parts.join(''), { direction, circular });
      const system = { ...piece.system, lowest: 1 + shift, highest: piece.bases.length + shift };
      // A circular piece starts at a coordinate other than its origin.
      const first = circular ? system.lowest + (piece.bases.length >> 1) : piece.first + shift;
      return { ...piece, number: 3 ** parts.length, system, first };
    });
  const width = fc.oneof(fc.constant(0), fc.nat(40));
  const layouts = fc.record({
    window: fc.integer({ min: 1, max: 45 }),
    before: width,
    centre: width,
    after: width,
    bothStrands: fc.boolean(),
    firstOnly: fc.constantFrom(false, false, true),
    teaching: fc.boolean(),
  });
  const isSame = fc.property(fc.array(pieces, { maxLength: 4 }), layouts, (all, layout) => {
    const writeIndex = () =>
      writeToString((sink) => sortAndWriteInd(sink, '* title', new WindowIndex(all, layout), layout));
    expect(writeIndex()).toBe(runWithScalarFallback(writeIndex));
  });
  await fc.assert(isSame, { numRuns: 150 });
});
