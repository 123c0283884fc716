import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expandLabel } from '../../../src/formats/delila/labels/expand';
import { readSymvec } from '../../../src/formats/delila/symvec/reader';
import { writeJaspar } from '../../../src/formats/motif/jaspar';
import { writeMeme } from '../../../src/formats/motif/meme';
import { detectMatrixFormat, readMatrices } from '../../../src/formats/motif/reader';
import { readLetterCounts } from '../../../src/formats/msa/reader';
import { writeToString } from '../../../src/io/sink';
import { TextReader } from '../../../src/io/text-reader';
import { ALIGNMENTS, MATRICES } from '../../support/logo/samples';

const createParser = (read) => (content) => read(TextReader.of(content));

const parseMatrices = createParser(readMatrices);
const parseBaseCounts = createParser((reader) => readLetterCounts(reader).getColumnCounts('ACGT'));

describe('matrices', () => {
  const counts = [
    [8, 0, 1, 1],
    [0, 10, 0, 0],
    [2, 2, 2, 4],
  ];

  test.each(Object.entries(MATRICES))('%s contains two matrices', (format, text) => {
    expect(detectMatrixFormat(text)).toBe(format);
    const [first, second] = parseMatrices(text);
    expect(first).toEqual({ name: 'M1', description: 'alpha', letters: 'ACGT', counts, hasSampleSize: true });
    expect([second.name, second.counts]).toEqual(['M2', [[0, 0, 4, 0]]]);
  });

  test('rows are taken by their letters, and bare rows in the order A, C, G, T', () => {
    expect(parseMatrices('T | 1 0 4\ng | 1 0 2\nC | 0 10 2\nA | 8 0 2\n')[0].counts).toEqual(counts);
    expect(parseMatrices('8 0 2\n0 10 2\n1 0 2\n1 0 4\n')[0].counts).toEqual(counts);
  });

  test('frequencies alone have no sample size', () => {
    const [matrix] = parseMatrices('MEME version 5\nMOTIF x\nletter-probability matrix:\n0.5 0.25 0.25 0\n');
    expect(matrix).toMatchObject({ counts: [[10, 5, 5, 0]], hasSampleSize: false });
  });

  test.each([
    ['>x\nA [1 2]\nC [1]\n', 'text:3: the row has 1 counts; expected 2'],
    ['>x\nA [1]\nC [1]\nG [1]\n', 'has the letters "ACG"'],
    ['>x\nA [1.5]\nC [-2]\nG [0]\nT [0]\n', 'weights or log-odds'],
    ['1 0\n1 0\n1 0\n1 0\n', 'only zeros at position 2'],
    ['MEME version 4\nMOTIF x\nletter-probability matrix: w= 2\n1 0 0 0\n', 'has 1 rows; expected w= 2'],
    ['MEME version 4\nMOTIF x\nletter-probability matrix:\n5 3 0 0\n', 'add up to 1'],
    ['MEME version 4\nMOTIF x\nMOTIF y\n', 'motif "x" has no matrix'],
    ['P0 A C G T\n01 1 1 1 1\n03 1 1 1 1\n', 'found row 3; expected row 2'],
    ['>x\nACGT\n', 'this is FASTA; expected a matrix: JASPAR, MEME'],
  ])('%j is rejected', (text, message) => expect(() => parseMatrices(text)).toThrow(message));

  test('integer counts round-trip through JASPAR and MEME', async () => {
    const row = fc.array(fc.nat(1000), { minLength: 3, maxLength: 3 }).map(([a, c, g]) => [a, c, g, 3000 - a - c - g]);
    await fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), (counts) => {
        const matrix = { name: 'x', description: 'y z', letters: 'ACGT', counts, hasSampleSize: true };
        for (const write of [writeJaspar, writeMeme])
          expect(parseMatrices(writeToString((sink) => write(sink, [matrix, matrix])))).toEqual([matrix, matrix]);
      }),
    );
  });
});

describe('alignments', () => {
  test.each(Object.entries(ALIGNMENTS))('%s is counted by column', (_, text) => {
    expect(parseBaseCounts(text)).toEqual([
      [3, 0, 0, 0],
      [0, 2, 0, 0],
      [0, 0, 1, 1],
      [0, 0, 0, 3],
    ]);
  });

  test('FASTA of any line length counts as its sequences do', async () => {
    const sequence = fc.string({ unit: fc.constantFrom(...'ACGTacgun-'), minLength: 30, maxLength: 30 });
    await fc.assert(
      fc.property(fc.array(sequence), fc.integer({ min: 1, max: 40 }), (otherSequences, length) => {
        const all = ['A'.repeat(30), ...otherSequences];
        const fasta = all.map((letters) => `>s\n${letters.replace(new RegExp(`.{${length}}`, 'g'), '$&\n')}\n`);
        expect(parseBaseCounts(fasta.join(''))).toEqual(parseBaseCounts(all.join('\n')));
      }),
    );
  });

  test.each([
    ['>a\nACGT\n>b x\nACG\n', 'text:3: sequence "b" has 3 columns; expected 4, as in sequence "a"'],
    ['>a\nACGT\n>b\n>c\nACGT\n', 'sequence "b" has 0 columns'],
    ['ACGT\nACGTA\n', 'the sequence on line 2 has 5 columns'],
    ['>a\nAC!T\n', 'sequence "a" has "!"'],
    ['>a\nACéT\n', 'sequence "a" has "é"'],
    ['>a\n--\n', 'no letters'],
    [ALIGNMENTS.Stockholm + ALIGNMENTS.Stockholm, 'a second alignment'],
  ])('%j is rejected', (text, message) => expect(() => parseBaseCounts(text)).toThrow(message));

  test('the width has a limit', () => {
    expect(() => parseBaseCounts('A'.repeat(1_000_001))).toThrow('at most 1000000 columns');
  });
});

test('counts of a symvec may differ from n by 1 only if some are negative', () => {
  const parseSymvec = (counts) => createParser(readSymvec)(`2\n0 10 1 0\na ${counts[0]}\nc ${counts[1]}\n`);
  expect(parseSymvec([-4, 5]).columns[0].counts).toEqual([-4, 5]);
  expect(() => parseSymvec([4, 5])).toThrow('text:2: the counts at position 0 add up to 9; expected 10');
});

describe('labels', () => {
  const all = [3, 9, 5].map((samples, position) => ({ position, samples, information: 0.125, variance: 0.25 }));
  const expandText = (text) => expandLabel(text, { all, drawn: all.slice(0, 1), warn() {} });

  test.each([
    ['\\n 2-\\n7', '5-9'],
    ['\\r \\d2\\r \\s \\d0\\s', '0.12500 0.13 0.50 1'],
    ['(100%) \\\\', '(100%) \\'],
  ])('%s is %s', (text, expected) => expect(expandText(text)).toEqual([{ face: 'regular', text: expected }]));

  test('a symbol keeps its position inside italics', () => {
    expect(expandText('\\ia\\160b\\i').map(({ face, text }) => face + text)).toEqual(['italica', 'symbolp', 'italicb']);
  });

  test.each(['\\iopen', '\\) code \\(', 'end\\'])('%s is rejected', (text) =>
    expect(() => expandText(text)).toThrow('label'),
  );
});
