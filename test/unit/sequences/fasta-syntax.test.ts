/** Runs the same syntax cases against every FASTA reader. */

import { describe, expect, test } from 'vitest';
import { toLetters } from '../../../src/core/sequence/bases';
import { readRawSequences } from '../../../src/formats/delila/makebk/raw';
import { readProtseq } from '../../../src/formats/delila/protseq/protseq';
import { measureFasta } from '../../../src/formats/fasta/contig-sizes';
import { openIndexedGenome } from '../../../src/formats/fasta/indexed';
import { readFasta } from '../../../src/formats/fasta/records';
import { stripStopMark } from '../../../src/formats/fasta/syntax';
import { readAlignment, readLetterCounts } from '../../../src/formats/msa/reader';
import { readCodingPieces } from '../../../src/formats/sequence/coding-pieces';
import { readEntries } from '../../../src/formats/sequence/database';
import { readPieceFile } from '../../../src/formats/sequence/piece-file';
import { readPieces, readSequenceRuns } from '../../../src/formats/sequence/reader';
import { TextReader } from '../../../src/io/text-reader';

const failOnWarning = (message) => expect.fail(message);

/** In a run, an `n` precedes each sequence. */
const getRunLetters = ({ bases, chunks }) =>
  chunks ? Array.from(chunks, toLetters).join('') : toLetters(bases).split('n').slice(1);

const measureText = (text) => [...measureFasta([Buffer.from(text)].values(), 'text')];

/** Each reader returns the letters of every sequence. */
const READERS = {
  runs: (reader) => Array.from(readSequenceRuns(reader).sequences, getRunLetters).flat(),
  pieces: (reader) => Array.from(readPieceFile(reader, failOnWarning).pieces, ({ bases }) => toLetters(bases)),
  coding: (reader) => Array.from(readCodingPieces(reader).sequences, ({ bases }) => toLetters(bases)),
  records: (reader) => Array.from(readFasta(reader), ({ letters }) => stripStopMark(letters)),
  stream: (reader) => Array.from(readPieces(reader).sequences, ({ bases }) => toLetters(bases)),
  alpro: (reader) => [...readProtseq(reader, failOnWarning).sequences],
  dbbk: (reader) => Array.from(readEntries(reader), ({ lines }) => [...lines].join('').replaceAll(' ', '')),
  makebk: (reader) => Array.from(readRawSequences(reader, failOnWarning), ({ bases }) => toLetters(bases)),
};

describe.each([
  ['plain', '>a\nacgt\n>b\ntcga\n'],
  ['wrapped, with empty lines and whitespace', '\n>a\nac\n\ng t\n>b\n t\tcga \n'],
  ['a ; comment', '; first\n>a\n; about a\nac\n;between\ngt\n>b\ntcga\n;last\n'],
  ['a # comment', '# first\n>a\nacgt\n# between\n>b\ntcga\n'],
  ['nameless headers', '>\nacgt\n> \ntcga\n'],
  ['indented headers', ' >a\nacgt\n\t>b\ntcga\n'],
  ['position numbers', '>a\n1 ac 2\n3 gt 4\n>b\n1tcga\n4\n'],
  ['CRLF, a byte-order mark and a final Ctrl-Z', '\ufeff>a\r\nac\r\ngt\r\n>b\r\ntcga\r\n\x1a'],
  ['> and ; in a description', '>a x>y ;z\nacgt\n>b #1 >\ntcga\n'],
  ['a comment with a >', '>a\nac\n; >c\ngt\n>b\ntcga\n'],
  ['a position number after a final *', '>a\nacgt* 4\n>b\ntcga*\n4\n'],
  ['a final * on each', '>a\nacgt*\n>b\ntcga\n*\n'],
  ['a final * on the first', '>a\nacgt*\n>b\ntcga\n'],
  ['a final * on the last', '>a\nacgt\n>b\ntcga*'],
])('%s', (_, text) => {
  test.each(Object.keys(READERS))('%s', (name) => {
    expect(READERS[name](TextReader.of(text))).toEqual(['acgt', 'tcga']);
  });

  test('lengths', () => {
    expect(measureText(text).map(({ length, gc }) => `${length} ${gc}`)).toEqual(['4 50', '4 50']);
  });

  test('columns', () => {
    const counts = readLetterCounts(TextReader.of(text)).getColumnCounts('ACGT');
    expect(counts.map((column) => column.join(''))).toEqual(['1001', '0200', '0020', '1001']);
  });
});

test.each(['stream', 'alpro', 'dbbk'])('%s rejects bases after a *', (name) => {
  expect(() => READERS[name](TextReader.of('>a\nac*\ngt\n'))).toThrow(/"\*"/);
});

test.each([...Object.keys(READERS), 'lengths', 'columns'])('%s rejects a header within a sequence line', (name) => {
  const text = '>a\nacgt>b\ntcga\n';
  const read = { ...READERS, lengths: () => measureText(text), columns: readLetterCounts }[name];
  expect(() => read(TextReader.of(text))).toThrow('text:2: invalid character ">" in a sequence');
});

test('every mode reads the same names', () => {
  const text = '>a b\nac\n> \tc\td\nac\n>é|1\x01e\nac\n';
  const modes = [readFasta(TextReader.of(text)), readPieces(TextReader.of(text)).sequences, measureText(text)];
  for (const records of modes) expect(Array.from(records, ({ name }) => name)).toEqual(['a', 'c', 'é|1']);
});

test('digits are letters in a custom alphabet', () => {
  const { letterCounts } = readAlignment(TextReader.of('>a\n01\n>b\n00\n'), { symbols: '01' });
  expect([0, 1].map((column) => letterCounts.countInColumn(column, '0'))).toEqual([2, 1]);
});

describe('an index', () => {
  function openGenome(text, index) {
    const bytes = Buffer.from(text);
    const file = { name: 'text', size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
    return openIndexedGenome(file, TextReader.of(index));
  }

  test('gives the headers and lengths', () => {
    const genome = openGenome('>a circular=true\r\nac\r\ngt\r\n', 'a 4 18 2 4');
    expect([...genome(() => true)]).toMatchObject([{ header: { name: 'a', circular: true }, length: 4 }]);
  });

  test.each(['>a\n1acgt\n', '>a\nacgt4\n', '>a\nacgt*\n'])('is not used if it counts a non-letter of %j', (text) => {
    expect(openGenome(text, 'a 5 3 5 6')).toBeUndefined();
  });
});

test('a record without a name is named by its index', () => {
  const text = '>a\nacgt\n>\ntcga\n';
  const sequences = [readPieces(TextReader.of(text)).sequences, readEntries(TextReader.of(text))];
  for (const records of sequences) expect(Array.from(records, ({ name }) => name)).toEqual(['a', 'piece2']);
});
