import * as fc from 'fast-check';
import { createWeightMatrix } from '../../../src/core/motif/weight-matrix';
import { reverseComplement, toBases } from '../../../src/core/sequence/bases';
import { loadPiece } from '../../../src/core/sequence/streamed';
import { writeRibl } from '../../../src/formats/delila/ribl/ribl';
import { writeToString } from '../../../src/io/sink';

export const createPiece = (letters, circular = false, name = 's') =>
  loadPiece({ name, fullName: '', chunks: [toBases(letters)] }, circular);

export const createMatrix = (weights, from = 0) => ({
  from,
  to: from + weights.length - 1,
  weights,
  counts: weights.map(() => [1, 1, 1, 1]),
});

/** Returns a matrix with weight 1 for each base of `word`, and −1 for the other bases. */
export const createWordMatrix = (word, from = 0) =>
  createMatrix(
    [...toBases(word)].map((expected) => [0, 1, 2, 3].map((base) => (base === expected ? 1 : -1))),
    from,
  );

export const formatRibl = (name, matrix, overrides = {}) =>
  writeToString((sink) => writeRibl(sink, createWeightMatrix(matrix, { name, ...overrides })));

/** Naive reference implementation of Ri; undefined if the window is out of bounds or has an unknown base. */
export function computeReferenceScore({ from, weights }, { bases, circular }, index, strand) {
  const getBase = (i) => bases[circular ? ((i % bases.length) + bases.length) % bases.length : i] ?? 4;
  const stored = Uint8Array.from(weights, (_, i) => getBase(index - 1 + strand * (from + i)));
  const site = strand > 0 ? stored : reverseComplement(stored).reverse();
  return site.includes(4) ? undefined : weights.reduce((bits, row, i) => bits + row[site[i]], 0);
}

export const createDnaArbitrary = (maxLength, letters = 'acgt') =>
  fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength, size: 'max' });

export const parseRows = (text) =>
  text
    .split('\n')
    .filter((line) => line && !/^[#*]/.test(line))
    .map((line) => line.trim().split(/\s+/));
