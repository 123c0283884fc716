import { describe, expect, test } from 'vitest';
import { isRna } from '../../../src/core/motif/count-matrix';
import { detectMatrixFormat, readMatrices } from '../../../src/formats/motif/reader';
import { readWeightMatrices } from '../../../src/formats/motif/weight-matrices';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { createMatrix, formatRibl } from '../../support/search/support';

const parseMatrices = (text, log?) => readMatrices(TextReader.of(text, 'f'), { log });
const parseWeightMatrices = (text, names?) => readWeightMatrices(TextReader.of(text, 'dir/known.fa'), { names });
const toFrequencies = ({ counts }) => counts.map((row) => row.map((count) => count / row.reduce((a, b) => a + b)));
const toCloseMatchers = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 3)));

const FREQUENCIES = [
  [0.7, 0.1, 0.1, 0.1],
  [0.05, 0.8, 0.05, 0.1],
  [0.25, 0.25, 0.3, 0.2],
];
const formatPositionRows = (formatRow) =>
  FREQUENCIES.map((frequencies, i) => `${formatRow(frequencies, i + 1)}\n`).join('');
const formatBaseRows = (formatRow) =>
  [...'ACGT']
    .map(
      (base, b) =>
        `${formatRow(
          base,
          FREQUENCIES.map((frequencies) => frequencies[b]),
        )}\n`,
    )
    .join('');
const formatTags = (frequencies, formatTag) =>
  frequencies.map((frequency, b) => formatTag('ACGT'[b], frequency)).join('');
const ENERGIES = 'Energy matrix for enoLOGOS\n\nPO\t1\t2\t3\nA:\t-1\t2\t0\nC:\t1\t-2\t0\nG:\t1\t2\t0\nT:\t1\t2\t0\n';

/** The same motif, named m, in each format: [format name, file content, whether the file declares a site count]. */
const FILES = [
  [
    'HOMER',
    `>ACN\tm\t4.5\t-100\t0\tT:40.0(20%)\n${formatPositionRows((frequencies) => frequencies.join('\t'))}`,
    false,
  ],
  [
    'tabular',
    `>m\n${formatPositionRows((frequencies) => frequencies.map((frequency) => frequency * 40.5).join(' '))}`,
    true,
  ],
  [
    'tabular',
    `>m\n${formatPositionRows((frequencies) => frequencies.map((frequency) => Math.log(4 * frequency).toFixed(5)).join('\t'))}`,
    false,
  ],
  ['tabular', `m\nT G C A\n${formatPositionRows((frequencies) => frequencies.toReversed().join(' '))}`, false],
  [
    'CIS-BP',
    `TF\tT1\nTF Name\tx\nMotif\tm\nPos\tA\tC\tG\tT\n${formatPositionRows((frequencies, n) => [n, ...frequencies].join('\t'))}`,
    false,
  ],
  [
    'UniPROBE',
    `Gene:  m  Motif:  ACN\n${ENERGIES}\nProbability matrix\n\n${formatBaseRows((base, row) => `${base}:\t${row.join('\t')}`)}`,
    false,
  ],
  ['CSV', `m,,,,\n"","A","C","G","T"\n${formatPositionRows((frequencies, n) => [`"${n}"`, ...frequencies])}`, false],
  ['CSV', `m\n,1,2,3\n${formatBaseRows((base, row) => [base, ...row])}`, false],
  [
    'CSV',
    `m\npos;A;C;G;T\n${formatPositionRows((frequencies, n) => [n, ...frequencies].join(';').replaceAll('.', ','))}`,
    false,
  ],
  ['CSV', `m\nA,C,G,T,note\n${formatPositionRows((frequencies) => [...frequencies, 'as seen'])}`, false],
  [
    'TRANSFAC',
    `ID m\nP0 A C G T\n${formatPositionRows((frequencies, n) => `P${n} ${frequencies.join(' ')}`)}//\n`,
    false,
  ],
  [
    'STREME XML',
    `<STREME version="5">\n<motifs><motif id="m" nsites="20">\n${formatPositionRows((frequencies) => `<pos${formatTags(frequencies, (base, frequency) => ` ${base}="${frequency}"`)}/>`)}</motif></motifs></STREME>\n`,
    true,
  ],
  [
    'MEME XML',
    `<MEME version="4">\n<alphabet>${formatTags(FREQUENCIES[0], (base) => `<letter id="letter_${base}" symbol="${base}"/>`)}</alphabet>\n<motifs><motif id="motif_1" name="m" sites="20"><probabilities><alphabet_matrix>\n${formatPositionRows((frequencies) => `<alphabet_array>${formatTags(frequencies, (base, frequency) => `<value letter_id="letter_${base}">${frequency}</value>`)}</alphabet_array>`)}</alphabet_matrix></probabilities></motif></motifs></MEME>\n`,
    true,
  ],
  [
    'HMMER',
    `HMMER3/f\nNAME m\nLENG 3\nHMM A C G T\n m->m m->i\n COMPO 1.3 1.3 1.3 1.3\n${formatPositionRows((frequencies, n) => `${n} ${frequencies.map((frequency) => -Math.log(frequency)).join(' ')} ${n} a\n 1.38 1.38 1.38 1.38\n 0.03 3.9 3.9 1.4 0.2 0.0 *`)}//\n`,
    false,
  ],
  [
    'HMMER',
    `HMMER2.0\nNAME m\nLENG 3\nNULE 263 -322 -322 263\nHMM A C G T\n${formatPositionRows((frequencies, n) => `${n} ${frequencies.map((frequency, b) => Math.round(1000 * Math.log2(frequency / [0.3, 0.2, 0.2, 0.3][b]))).join(' ')}\n - 0 0 0 0`)}//\n`,
    false,
  ],
  [
    'ribl',
    formatRibl('m', {
      ...createMatrix(FREQUENCIES, -1),
      counts: FREQUENCIES.map((row) => row.map((frequency) => 20 * frequency)),
    }),
    true,
  ],
];

describe.each(FILES)('%s (%#)', (format, text, hasSampleSize) => {
  test('parses the motif', () => {
    expect(detectMatrixFormat(text)).toBe(format);
    const [matrix, ...others] = parseMatrices(text);
    expect([matrix.name, matrix.letters, matrix.hasSampleSize, others]).toEqual(['m', 'ACGT', hasSampleSize, []]);
    expect(toFrequencies(matrix)).toEqual(toCloseMatchers(FREQUENCIES));
  });
  test('handles mutated input', async () => await expectToHandleMutations(text, parseMatrices));
  test('parses identically in every text encoding', () => expectSameForEncodings(text, parseMatrices));
});

describe('a table of four by four', () => {
  const GATA = '0 0 9 1\n9 1 0 0\n0 0 0 10\n10 0 0 0\n';
  const TRANSPOSED = '0 9 0 10\n0 1 0 0\n9 0 0 0\n1 0 10 0\n';
  const AMBIGUOUS = '0 0 1 0\n1 0 0 0\n0 0 0 1\n0 1 0 0\n';
  const getConsensus = ({ counts }) => counts.map((row) => 'ACGT'[row.indexOf(Math.max(...row))]).join('');

  test('is oriented by uniform position totals, and the orientation is logged', () => {
    const messages: string[] = [];
    expect(
      [GATA, TRANSPOSED].map((text) => getConsensus(parseMatrices(text, (line) => messages.push(line))[0])),
    ).toEqual(['GATA', 'GATA']);
    expect(messages).toEqual(
      ['position', 'letter'].map((row) => `f: took "matrix1" for a table with a row for each ${row}`),
    );
  });

  test("is otherwise oriented by the HOMER header or the file's other matrices", () => {
    expect(getConsensus(parseMatrices(`>GATC\tx\t5.0\n${AMBIGUOUS}`)[0])).toBe('GATC');
    expect(getConsensus(parseMatrices(`>x\n${AMBIGUOUS}>y\n1 0 0 0\n`)[0])).toBe('GATC');
    expect(getConsensus(parseMatrices(`>x\n${AMBIGUOUS}>y\n1\n0\n0\n0\n`)[0])).toBe('CTAG');
    expect(() => parseMatrices(`>x\n${AMBIGUOUS}`)).toThrow('f:2: the rows of matrix "x" may be bases or positions');
  });
});

const formatMeme = (header, rows, alphabet = 'ACGT') =>
  `MEME version 5\nALPHABET= ${alphabet}\nMOTIF m\nletter-probability matrix: ${header}\n${rows}\n`;

test('nsites= 1 is a placeholder over fractions only, and rounded frequencies are frequencies', () => {
  expect(parseMatrices(formatMeme('nsites= 1', '0.5 0.5 0 0'))[0]).toMatchObject({
    counts: [[10, 10, 0, 0]],
    hasSampleSize: false,
  });
  expect(parseMatrices(formatMeme('nsites= 1', '1 0 0 0'))[0]).toMatchObject({
    counts: [[1, 0, 0, 0]],
    hasSampleSize: true,
  });
  expect(parseMatrices('A 0.4 1\nC 0.4 0\nG 0 0\nT 0 0\n')[0].counts[0]).toEqual([10, 10, 0, 0]);
});

test("a row that starts with a spreadsheet's error value is rejected, not skipped as a comment", () => {
  expect(() => parseMatrices('A,C,G,T\n#N/A,1,2,3\n1,2,3,4\n4,3,2,1\n')).toThrow(/^f:2: /);
  expect(() => parseMatrices('pos,A,C,G,T\n1,4,3,2,1\n2,1,2,3,4\n#REF!,1,2,3,4\n')).toThrow(/^f:4: /);
});

test('an unobserved base scores below the rarest observed base of the motif', () => {
  const [{ weights }] = parseWeightMatrices(formatMeme('', '1 0 0 0\n0 0.002 0.018 0.98'));
  expect(weights[1][0] - weights[1][1]).toBeCloseTo(Math.log2(20 / 22), 9);
  expect(weights[0][1]).toBeCloseTo(weights[1][0], 9);
});

test("RNA is detected from MEME's alphabet, a column header, HOMER's consensus or the sites", () => {
  const files = [
    formatMeme('', '1 0 0 0', 'ACGU'),
    'Pos A C G U\n1 1 0 0 0\n',
    '>U\tx\t1.0\n0 0 0 1\n',
    'ACGU\nUCGU\n',
    formatMeme('', '1 0 0 0'),
  ];
  expect(files.map((text) => isRna(parseWeightMatrices(text)[0]))).toEqual([true, true, true, true, false]);
});

test("only the uppercase bases of JASPAR's sites are counted", () => {
  expect(parseMatrices('>MA0004 X 1\nttAC\n>MA0004 X 2\nAGtt\n')[0].counts).toEqual([
    [2, 0, 0, 0],
    [0, 1, 1, 0],
  ]);
});

test('aligned sites give the weights of their counts, under the name of their file', () => {
  const [matrix] = parseWeightMatrices('>a\nACG\n>b\nACT\n>c\nA-T\n');
  const [same] = parseWeightMatrices('A 3 0 0\nC 0 2 0\nG 0 0 1\nT 0 0 2\n');
  expect([matrix.name, matrix.from, matrix.weights]).toEqual(['known', 0, same.weights]);
});

test('matrices are selected by identifier or name, or else by name stem', () => {
  const text = ['MA1.1 Fox', 'MA1.2 FOX', 'MA2.1 Fox_b'].map((header) => `>${header}\n1 0 0 0\n`).join('');
  const selectNames = (...names) => parseWeightMatrices(text, names).map(({ name }) => name);
  expect([selectNames('fox'), selectNames('MA2', 'ma1.1')]).toEqual([
    ['MA1.1', 'MA1.2'],
    ['MA1.1', 'MA2.1'],
  ]);
  expect(() => selectNames('MA3')).toThrow('no matrix is named "MA3"; expected a name such as "MA1.1"');
});

test.each([
  ['>m\n0.5 0.5 0 0\n0.5 O.5 0 0\n1 0 0 0\n', ':3: found "0.5 O.5 0 0"; expected a row of numbers'],
  ['>m\n0.5 0.5 0 0\n0.5 0.5 0\n', ':3: the row has 3 counts; expected 4'],
  ['>m\n0.5 0.5 0 0\n0.21 0.2 0 0\n', 'adds up to 0.41 at position 2'],
  ['>m\n1.5 -2 -2 -2\n1 -9 0 0\n', 'weights or log-odds whose frequencies cannot be recovered'],
  ['Pos A C G T\n1 1 0 0 0\n3 1 0 0 0\n', 'found position 3; expected 2'],
  ['9 0 0 0\n9 0 0 0\n9 0 0 0\n\n0 9 0 0\n0 9 0 0\n', 'the rows continue after an empty line'],
  ['A\t1,200\t5\nC\t3\t900\nG\t0\t0\nT\t0\t0\n', '"1,200" may be a fraction or over a thousand'],
  ['A\t1.200\t5\nC\t3\t900\nG\t0\t0\nT\t0\t0\n', '"1.200" may be a fraction or over a thousand'],
  ['A\t1 200\t5\nC\t3\t1 900\nG\t0\t0\nT\t0\t0\n', 'expected a row of numbers'],
  ['Pos,A,C,G,T\n1,9,0,0,\n2,0,9,0,\n3,0,0,0,\n4,0,0,9,\n', "three columns after the positions' numbers"],
  ['>a\n>b\n1 0 0 0\n', 'matrix "a" has no positions'],
  ['<STREME>\n<motifs><motif id="m"><pos A="1" C="0" G="0" T="0"/></motif>\n', 'the XML is truncated'],
  ['<?xml version="1.0"?>\n<mast version="5">\n', 'this is the result of a MAST search'],
  ['chr1\t5\t9\tx\n', 'this is BED; expected aligned sites, or a matrix'],
  ['>a\nACGT\n', 'the file has one sequence'],
  ['>a\nMKLLE\n>b\nMKLLE\n', 'expected'],
])('%j is rejected', (text, message) => expect(() => parseWeightMatrices(text)).toThrow(message));
