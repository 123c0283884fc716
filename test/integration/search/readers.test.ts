import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { IUPAC_OF_ASCII } from '../../../src/core/sequence/ambiguity';
import { toLetters } from '../../../src/core/sequence/bases';
import {
  createAmbiguityClasses,
  createScalarEncoder,
  createSimdEncoder,
} from '../../../src/core/sequence/letter-encoder';
import { readFeatures } from '../../../src/formats/delila/features/reader';
import { readFlexibleModel } from '../../../src/formats/motif/flexible-model';
import { readWeightMatrices } from '../../../src/formats/motif/weight-matrices';
import { readPieces } from '../../../src/formats/sequence/reader';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { createMatrix, createWordMatrix, formatRibl } from '../../support/search/support';
import { FIXTURES } from '../../support/workspace';

const readFixture = (name) => readFileSync(join(FIXTURES, name), 'utf8');
const parseFeatures = (text) => readFeatures(TextReader.of(text, 'f'));
const parseSequences = (text) =>
  Array.from(readPieces(TextReader.of(text, 'f')).sequences, ({ name, circular, bases }) => [
    name,
    circular,
    toLetters(bases),
  ]);
const parseModel = (text) => readFlexibleModel(TextReader.of(text, 'f'));
const parseMatrices = (text) => readWeightMatrices(TextReader.of(text, 'f'));

const FASTA = '; remark\n>a first\nACGTacgtNNRYacgtacgtACGU\n\n# remark\n  11 ac-gt\n>empty\n>ring circular=true\nGG\n';
const GENBANK = 'LOCUS       X1 12 bp DNA circular\nVERSION     X1.1\nORIGIN\n        1 acgtnacgta cg\n//\n';
const MODEL = readFixture('stored/multiscan-model-1');

describe.each([
  ['features', readFixture('reference/orf/every-line-kind/in/scanfeatures'), parseFeatures],
  ['FASTA', FASTA, parseSequences],
  ['GenBank', GENBANK, parseSequences],
  ['a model', MODEL, parseModel],
  ['matrices', formatRibl('a', createWordMatrix('acg', -1)).repeat(2), parseMatrices],
])('%s', (_, text, parseText) => {
  test('handles mutated input', async () => await expectToHandleMutations(text, parseText));
  test('parses identically in every text encoding', () => expectSameForEncodings(text, parseText));
});

describe('sequences', () => {
  test('ambiguous letters and gaps keep their positions', () => {
    expect(parseSequences(FASTA)).toEqual([
      ['a', false, 'acgtacgtnnnnacgtacgtacgtacngt'],
      ['empty', false, ''],
      ['ring', true, 'gg'],
    ]);
    expect(parseSequences(GENBANK)).toEqual([['X1.1', true, 'acgtnacgtacg']]);
  });

  test('a record may be one long line', () => {
    const letters = 'acgtt'.repeat(60_000);
    expect(parseSequences(`>a\n${letters}\n>b\nc`)).toEqual([
      ['a', false, letters],
      ['b', false, 'c'],
    ]);
  });

  test.each([
    ['>p\nACGT\nMKLV\n', 'f:3: invalid character "L" in a sequence; expected DNA or RNA'],
    ['>d\nACGT\n>p kinase\nMKVLEEFGHIKLPQRSTW\n', 'f:3: entry p is a protein; expected DNA or RNA'],
    ['>a\nACGT>b\nAC\n', 'f:2: invalid character ">" in a sequence'],
    ['@read\nACGT\n+\nIIII\n', 'expected FASTA, GenBank or a Delila book'],
    [GENBANK.replace('12 bp', '70 bp'), 'found 12 bases; expected the 70 that it states'],
  ])('%j is rejected', (text, message) => expect(() => parseSequences(text)).toThrow(message));

  test.each([
    ['unknown bases', undefined],
    ['themselves', createAmbiguityClasses(IUPAC_OF_ASCII)],
  ])(
    'the kernel and its scalar fallback encode every byte identically, with ambiguous letters as %s',
    async (_, classes) => {
      const [encodeScalar, encodeSimd] = [createScalarEncoder(classes), createSimdEncoder(classes)];
      const bases = Buffer.from('ACGTacgtNnUu\n');
      const text = fc.array(fc.constantFrom(...bases), { maxLength: 70, size: 'max' });
      (await fc.sample(fc.tuple(text, text), { numRuns: 256 })).forEach(([before, after], byte) => {
        const bytes = Uint8Array.of(...before, byte, ...after);
        expect(encodeSimd(bytes)).toEqual(encodeScalar(bytes));
      });
    },
  );
});

describe('models and matrices', () => {
  test("a gap may be genhis's histogram, in bins of one base", () => {
    const formatModelWithGap = (rows) =>
      `multiscan model 1\n${['a', 'b'].map((name) => formatRibl(name, createWordMatrix('ac'))).join(`gap\n* genhis 1.99\n${rows}`)}`;
    expect(parseModel(formatModelWithGap('0.00000 0\n1.00000 3 +++\n2.00000 0\n3.00000 1 +\n')).gaps).toEqual([
      [
        { distance: 1, count: 3 },
        { distance: 3, count: 1 },
      ],
    ]);
    expect(() => parseModel(formatModelWithGap('1.00000 3\n3.00000 1\n'))).toThrow('in bins of one base');
  });

  test('the stored model of version 1 is readable', () => {
    const { parts, gaps, cutoff } = parseModel(MODEL);
    expect([parts.map(({ name }) => name), cutoff]).toEqual([['left', 'right'], 4]);
    expect(gaps).toEqual([
      [
        { distance: 5, count: 3 },
        { distance: 6, count: 1 },
      ],
    ]);
  });

  test.each([
    [MODEL.replace('model 1', 'model 2'), 'of version 2, from a newer multiscan'],
    [MODEL.replace('\n6 1\n', '\n1001 1\n'), 'expected 1 to 1000'],
    [MODEL.replace('\n6 1\n', '\n5 1\n'), 'the distance 5 is given twice'],
    [MODEL.replace(/gap.*/s, ''), 'expected the line "gap"'],
    [MODEL + MODEL.replace(/.*(?=gap)/s, '').repeat(9), 'over 10 parts'],
    [MODEL + MODEL.replace(/.*(?=gap)/s, '').replace('\n6 1\n', '\n999 1\n'), 'over 1000 bases'],
  ])('invalid model %# is rejected', (text, message) => expect(() => parseModel(text)).toThrow(message));

  test.each([
    [formatRibl('m', createWordMatrix('a'.repeat(2001), -1000)), 'at most 2000 positions'],
    [formatRibl('m', createWordMatrix('a', 10_000_000)), 'none farther than that from 0'],
    [formatRibl('m', createMatrix([[1e7, 0, 0, 0]])), 'beyond ±1000000 bits'],
    ['>m\nA 1\nC 1\nG 1\nT 1\n'.repeat(20_001), 'over 20000 matrices'],
  ])('matrices over limit %# are rejected', (text, message) => expect(() => parseMatrices(text)).toThrow(message));

  test('duplicate names get unique suffixes', () => {
    const text = ['a', 'a', 'a_2', 'a', ''].map((name) => formatRibl(name, createWordMatrix('a'))).join('');
    expect(parseMatrices(text).map(({ name }) => name)).toEqual(['a', 'a_2', 'a_2_2', 'a_3', 'matrix']);
  });
});
