import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readHeights } from '../../../src/analysis/logo/heights';
import { readColors } from '../../../src/formats/delila/colors/reader';
import { readMarks } from '../../../src/formats/delila/marks/logo-marks';
import { readProtseq } from '../../../src/formats/delila/protseq/protseq';
import { readRibl, writeRibl } from '../../../src/formats/delila/ribl/ribl';
import { readSymvec } from '../../../src/formats/delila/symvec/reader';
import { readWaves } from '../../../src/formats/delila/wave/wave';
import { readMatrices } from '../../../src/formats/motif/reader';
import { readLetterCounts } from '../../../src/formats/msa/reader';
import { writeToString } from '../../../src/io/sink';
import { readColumnValue } from '../../../src/io/table/value-column';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { ALIGNMENTS, MATRICES } from '../../support/logo/samples';
import { FIXTURES } from '../../support/workspace';

const readFixture = (path) => readFileSync(join(FIXTURES, 'reference', path), 'utf8');
const createParser = (read) => (content) => read(TextReader.of(content));
const RIBL = readFixture('ri/book-zero-mode-with-waves/expected/ribl');
const SYMVEC = '* a remark\n2 symbols\n-1 3 0.5 1.0E-02\na 1\nc 2\n\n* another\n0 0 0 0\na 0\nc 0\n';

const parseMatrices = createParser(readMatrices);
const parseBaseCounts = createParser((reader) => readLetterCounts(reader).getColumnCounts('ACGT'));
const parseSequences = createParser((reader) => [...readProtseq(reader, () => {}).sequences]);

const PARSERS = [
  ...Object.entries(MATRICES).map(([name, text]) => [name, text, parseMatrices]),
  ...Object.entries(ALIGNMENTS).map(([name, text]) => [name, text, parseBaseCounts]),
  ['ribl', RIBL, createParser(readRibl)],
  ['symvec', SYMVEC, createParser(readSymvec)],
  ['heights', 'pos,A,C,G,T\n-1,1.5,-1,0,0.25\n0,-0.5,2,1,-1\n', createParser(readHeights)],
  ['colors', '* bases\na 0 1 0\n\\* -1 0 0\n', createParser(readColors)],
  ['marks', 'cs -1 1.5 0.6\nbd 0 0 2 1\nu\n/x 1 def\n!\nU 1 2 3 4 x\n', createParser(readMarks)],
  ['wave', readFixture('makelogo/operators-two-waves/in/wave'), createParser(readWaves)],
  ['protseq as FASTA', '>a\nAC-T\n>b\nAC\nGT\n', parseSequences],
  ['protseq with full stops', '* two\nAC-T.\nAC\nGT. remark\n', parseSequences],
  ['values', '* title\nx -1.5\ny 2\n', createParser((reader) => [1, 2, 3].map(() => readColumnValue(reader, 2)))],
];

describe.each(PARSERS)('%s', (_, text, parse) => {
  test('handles mutated input', async () => await expectToHandleMutations(text, parse));
  test('parses identically in every text encoding', () => expectSameForEncodings(text, parse));
});

test('a ribl block round-trips, and the following text is not consumed', () => {
  const reader = TextReader.of(`${RIBL}@ next\n`);
  const ribl = readRibl(reader);
  expect(ribl).toMatchObject({ name: 'start codon', from: -10, to: 4, mean: 6.631242, sequences: 8 });
  expect(ribl.weights[10]).toEqual([1.672819, -2.009005, -1.786613, -2.009005]);
  expect(reader.skipBlankLines()).toBe('@ next');
  const trimWaves = (text) => text.slice(0, text.indexOf('extreme'));
  expect(trimWaves(writeToString((sink) => writeRibl(sink, ribl)))).toBe(trimWaves(RIBL));
});
