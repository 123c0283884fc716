import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { toIupacLetters } from '../../../src/core/sequence/ambiguity';
import { findOpenFrames } from '../../../src/core/sequence/open-frames';
import { createDnaArbitrary, createPiece } from '../../support/search/support';

const ANY_LENGTH = { from: 1, to: Infinity };

test('the frames of a circular sequence do not depend on where its origin is', async () => {
  const describeFrames = (letters, starts) =>
    findOpenFrames(createPiece(letters, true), { lengths: ANY_LENGTH, starts })
      .map((frame) => `${toIupacLetters(frame.coding())} ${frame.orientation} ${frame.lacksStart} ${frame.lacksStop}`)
      .sort();
  await fc.assert(
    fc.property(
      createDnaArbitrary(80, 'aacgtttgn'),
      fc.nat(80),
      fc.constantFrom(['atg'], 'any'),
      (letters, rotation, starts) => {
        const cut = rotation % (letters.length || 1);
        expect(describeFrames(letters.slice(cut) + letters.slice(0, cut), starts)).toEqual(
          describeFrames(letters, starts),
        );
      },
    ),
    { numRuns: 1000 },
  );
});
