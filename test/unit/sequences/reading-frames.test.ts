import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createLinearPlacement } from '../../../src/core/sequence/piece';
import { PieceIndex } from '../../../src/core/sequence/piece-index';
import { FrameFinder } from '../../../src/core/sequence/reading-frames';
import { createDnaArbitrary, createPiece } from '../../support/search/support';

test('frames are those found by reading codon after codon', async () => {
  await fc.assert(
    fc.property(
      createDnaArbitrary(50, 'aacgttn'),
      fc.boolean(),
      fc.constantFrom(1, -1),
      (letters, circular, orientation) => {
        fc.pre(!letters.repeat(3).includes('nnn'));
        const { length } = letters;
        const wrapCoordinate = (coordinate) => (circular ? ((coordinate - 1 + 3 * length) % length) + 1 : coordinate);
        const stops = orientation > 0 ? ['taa', 'tag', 'tga'] : ['att', 'atc', 'act'];
        const finder = new FrameFinder([createPiece(letters, circular)]);
        for (let start = 1; start <= length; start++) {
          const toCoordinate = (offset) => wrapCoordinate(start + orientation * offset);
          const codon = [...letters].findIndex((_, n) =>
            stops.includes([0, 1, 2].map((i) => letters[toCoordinate(3 * n + i) - 1]).join('')),
          );
          const frame = finder.findFrame('s', start, orientation);
          expect(frame && [frame.codons, frame.stop]).toEqual(
            codon < 0 ? undefined : [codon + 1, toCoordinate(3 * codon)],
          );
        }
      },
    ),
  );
});

test('the index gives the pieces that hold a coordinate, in the order of the book', async () => {
  const interval = fc.record({ first: fc.integer({ min: -300, max: 300 }), length: fc.integer({ min: 1, max: 400 }) });
  await fc.assert(
    fc.property(
      fc.array(interval, { maxLength: 30, size: 'max' }),
      fc.integer({ min: -300, max: 500 }),
      (intervals, coordinate) => {
        const pieces = intervals.map(({ first, length }) => ({
          name: 's',
          ...createLinearPlacement(length, first),
          bases: new Uint8Array(length),
        }));
        const expected = pieces.filter(({ first, last }) => first <= coordinate && coordinate <= last);
        expect([...new PieceIndex(pieces).findContaining('s', coordinate)]).toEqual(expected);
      },
    ),
  );
});
