import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { NonMaximumSuppressor } from '../../../src/core/scan/best-sites';
import { findSites } from '../../../src/core/scan/matrix-search';
import { WindowCounter } from '../../../src/core/scan/q-values';
import { Scanner } from '../../../src/core/scan/scanner';
import { createDnaArbitrary, createPiece, createWordMatrix } from '../../support/search/support';

test('concatenated linear and circular sequences yield the same sites and window counts as separate scans', async () => {
  const pieces = fc.array(fc.tuple(createDnaArbitrary(12, 'acgtacgtn'), fc.boolean()), { maxLength: 6 });
  const queries = ['ac', 'gtaca'].map((name) => ({
    matrix: { ...createWordMatrix(name), name, mean: 0, deviation: 1 },
    minBits: -9,
    strands: [1],
  }));
  const scanner = new Scanner(queries);
  await fc.assert(
    fc.property(pieces, (all) => {
      const sequences = all.map(([letters, circular], i) => createPiece(letters, circular, `s${i}`));
      const expected = sequences.flatMap((piece) =>
        Array.from(scanner.hits(piece), ({ query, index, bits }) => [piece.name, query.matrix.name, index, bits]),
      );
      const [found, windows] = [[], new WindowCounter()];
      const addSite = ({ sequence, model, coordinate, bits }) =>
        found.push([sequence.name, model.name, coordinate, bits]);
      findSites(queries, sequences, { add: addSite }, { windows });
      expect(found).toEqual(expected);
      expect(windows.countWindows(2) + windows.countWindows(5)).toBe(expected.length);
    }),
    { numRuns: 60 },
  );
});

test('a site is suppressed if a higher-scoring site of its group lies within the window', async () => {
  const site = fc.tuple(fc.nat(1), fc.nat(30), fc.nat(4));
  await fc.assert(
    fc.property(fc.array(site, { maxLength: 30 }), fc.integer({ min: -1, max: 8 }), (sites, window) => {
      const suppressor = new NonMaximumSuppressor();
      for (const entry of sites) suppressor.add(...entry);
      const isSuppressedBy = ([group, at, bits], other) =>
        other[0] === group && Math.abs(other[1] - at) <= window && other[2] > bits;
      expect([...suppressor.findSuppressed(window)]).toEqual(
        sites.map((entry) => Number(sites.some((other) => isSuppressedBy(entry, other)))),
      );
    }),
  );
});
