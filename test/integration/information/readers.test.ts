import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { computeVectorLength } from '../../../src/core/information/encoding';
import { readBook } from '../../../src/formats/delila/book/reader';
import { readBaseComposition } from '../../../src/formats/delila/cmp/cmp';
import { readEncseqHeader, sumVectors } from '../../../src/formats/delila/encseq/reader';
import { readAligningInstructions } from '../../../src/formats/delila/inst/aligning';
import { readSequ } from '../../../src/formats/delila/makebk/sequ';
import { readRsdata } from '../../../src/formats/delila/rsdata/rsdata';
import { readFasta } from '../../../src/formats/fasta/records';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { FIXTURES } from '../../support/workspace';

const readFixture = (path) => readFileSync(`${FIXTURES}/reference/${path}`, 'utf8');
const BOOK = readFixture('encode/mixed-book/in/book');

describe.each([
  ['book', BOOK, (reader) => [...readBook(reader).pieces]],
  ['inst', readFixture('encode/inst-comments-and-strings/in/inst'), (reader) => [...readAligningInstructions(reader)]],
  [
    'encseq',
    readFixture('rseq/weighted-vectors/in/encseq'),
    (reader) => sumVectors(reader, computeVectorLength(readEncseqHeader(reader).regions)),
  ],
  ['cmp', readFixture('comp/default-length/expected/cmp'), readBaseComposition],
  ['rsdata', readFixture('dalvec/normal/in/rsdata'), readRsdata],
  ['FASTA', '>a first\nACGT\nAC\n>b\nGG-T\n', (reader) => [...readFasta(reader)]],
  ['sequ', 'acgt\nac. gg.\n\ntt.\n', (reader) => [...readSequ(reader)]],
])('%s', (_, text, read) => {
  const parseBytes = (bytes) => read(TextReader.of(bytes));
  test('handles mutated input', async () => await expectToHandleMutations(text, parseBytes));
  test('parses identically in every text encoding', () => expectSameForEncodings(text, parseBytes));
});

describe('a book', () => {
  const readPieces = (text) => [...readBook(TextReader.of(text, 'book')).pieces];

  test('may have uppercase, tabs and empty lines', () => {
    const reformatted = BOOK.toUpperCase().replaceAll('* ', '*\t').replaceAll('\n', '\n\n');
    const pickFields = ({ bases, first, number }) => ({ bases, first, number });
    expect(readPieces(reformatted).map(pickFields)).toEqual(readPieces(BOOK).map(pickFields));
  });

  test.each([
    [
      'an unknown base',
      BOOK.replace('caaccatgcga', 'caaccnatgcg'),
      /book:\d+: piece NC_008253.1 has "n" among its bases/,
    ],
    ['too few bases', BOOK.replace('caaccatgcga', 'caacc'), /piece NC_008253.1 \(#3\) has 5 bases; expected 11/],
    ['an end inside a note', BOOK.slice(0, BOOK.indexOf('* # 3')), /the file ends here/],
    ["delila's halt", `halt: error\n${BOOK}`, /delila halted/],
  ])('is rejected for %s', (_, text, message) => expect(() => readPieces(text)).toThrow(message));
});
