/** Called from untyped JavaScript, the library either returns the correct result or throws. */

import { createRequire } from 'node:module';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createWorkspace, ROOT } from '../../support/workspace';

const delila = createRequire(import.meta.url)(ROOT);
const SITES = ['AACGT', 'AACGT', 'AACGA', 'TACGT', 'AACCT'];
const counts = delila.countBases(SITES);
const matrix = delila.weightMatrix(counts, -2);
const createDnaArbitrary = (minLength) => fc.string({ unit: fc.constantFrom(...'acgtACGT'), minLength, maxLength: 60 });

test('text, bases and records give the same answers', async () => {
  const property = fc.property(createDnaArbitrary(5), fc.integer({ min: -8, max: 70 }), (letters, zero) => {
    const bases = delila.toBases(letters);
    const ri = matrix.weights.reduce((bits, row, i) => bits + (row[bases[zero - 2 + i]] ?? 0), 0);
    for (const form of [letters, bases, [...bases], { letters }, { bases }]) {
      expect(delila.individualInformation(matrix, form, zero)).toBe(ri);
      expect(delila.toLetters(delila.reverseComplement(delila.reverseComplement(form)))).toBe(letters.toLowerCase());
      expect(delila.toBases(delila.reverseComplement(form))).toEqual(bases.map((base) => 3 - base).reverse());
      expect(delila.translate(form)).toBe(delila.translate(bases));
      expect(delila.countBases([form])).toEqual(Array.from(bases, (base) => [0, 1, 2, 3].map((b) => +(b === base))));
    }
  });
  await fc.assert(property);
});

test('reverseComplement preserves case, ambiguity codes, gaps and the RNA alphabet', () => {
  expect(['acGTn-RK', 'AUGc'].map(delila.reverseComplement)).toEqual(['MY-nACgt', 'gCAU']);
});

test('a hit is rescored correctly after the scanner is reused', async () => {
  const scanner = new delila.Scanner([{ matrix, minBits: -2 }]);
  const property = fc.property(createDnaArbitrary(5), createDnaArbitrary(5), (letters, nextLetters) => {
    const hits = [...scanner.hits(letters)];
    Array.from(scanner.hits(nextLetters));
    for (const hit of hits) {
      const window = letters.slice(hit.index - 3, hit.index + 2).toLowerCase();
      expect(hit.site).toBe(hit.strand > 0 ? window : delila.reverseComplement(window));
      expect([delila.rescore(hit), delila.individualInformation(matrix, hit.site)]).toEqual([hit.bits, hit.bits]);
    }
  });
  await fc.assert(property);
});

test('the p-value of the consensus is 4 ** -width', () => {
  expect(delila.pValues(matrix).of('AACGT')).toBeCloseTo(4 ** -5, 9);
});

test.each([
  ['text as bytes', () => delila.reverseComplement(Buffer.from('AACG'))],
  ['a whole FASTA file as a sequence', () => delila.translate('>a\nATG')],
  ['one string as the sequences', () => delila.countBases('ACGT')],
  ['protein as bases', () => delila.countBases(['MKLVPE'])],
  ['letters as counts', () => delila.uncertainty('ACGT')],
  ['sequences as counts', () => delila.weightMatrix(SITES)],
  ['a transposed table', () => delila.informationCurve([0, 1, 2, 3].map((base) => counts.map((row) => row[base])))],
  ['too few symbols', () => delila.symbolColumns(counts, 'ACG')],
  ['counts as a matrix', () => delila.individualInformation(counts, 'AACGT', 0)],
  ['a longer site with no position', () => delila.individualInformation(matrix, 'AACGTA')],
  ['a query with no cut-off', () => new delila.Scanner([{ matrix }])],
  ['a strand as a sign', () => new delila.Scanner([{ matrix, minBits: 0, strands: ['-'] }])],
  ["a file's name as its content", () => delila.readMotifs('sites.fa')],
  ['counts as columns', () => delila.logoFigure(counts)],
  ['a population with no seed', () => delila.foundPopulation(delila.STANDARD_MODEL, delila.STANDARD_RULES)],
  ['numbers as a model', () => delila.rfrequency(256, 16)],
  ['an empty piece in a book', () => delila.writeBook([''])],
  ['an unknown format', () => delila.render(delila.logoFigure(delila.symbolColumns(counts, 'ACGT')), 'jpg')],
])('%s is rejected', (_, call) => expect((async () => call())()).rejects.toThrow(/; expected /));

describe('library results match the programs', () => {
  const createSampleWorkspace = () => createWorkspace().copy('samples');
  const summarizePieces = (book) =>
    Array.from(book, ({ name, first, last, bases }) => [name, first, last, delila.toLetters(bases)]);

  test('Rsequence', () => {
    const workspace = createSampleWorkspace();
    const rows = delila.informationCurve(
      delila.countBases(delila.readFasta(workspace.readBytes('start-codons.fa'))),
      -20,
    );
    expect(workspace.run('encode; rseq')).toContain(`rsequence =  ${rows.at(-1).runningInformation.toFixed(5)} `);
  });

  test('the pieces of delila, also after a writeBook round trip', () => {
    const workspace = createSampleWorkspace();
    const expected = summarizePieces(
      delila.readBook(workspace.run('delila --genome lambda.gb lambda-promoters.inst')).pieces,
    );
    const extracted = delila.cutPieces(workspace.read('lambda-promoters.inst'), workspace.readBytes('lambda.gb'));
    expect(summarizePieces(extracted)).toEqual(expected);
    expect(summarizePieces(delila.readBook(delila.writeBook(extracted)).pieces)).toEqual(expected);
  });

  test('the best alignment of malign', () => {
    const workspace = createSampleWorkspace();
    const settings = { window: { from: -13, to: -7 }, shifts: { from: -4, to: 4 }, shuffles: 10 };
    const [best] = delila.realign(
      delila.alignBook(workspace.read('book'), { inst: workspace.read('inst') }),
      settings,
    ).classes;
    workspace.run('malign --window -13,-7 --shifts -4,4 --shuffles 10');
    const [, , uncertainty] = /^[^*].*/m.exec(workspace.read('malignxyin'))[0].trim().split(/\s+/);
    expect(best.uncertainty).toBeCloseTo(Number(uncertainty), 4);
  });
});
