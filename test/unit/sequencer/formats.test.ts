import { expect, test } from 'vitest';
import { readAb1 } from '../../../src/formats/abi/ab1';
import { Cursor } from '../../../src/formats/delila/parameters/cursor';
import { readDatabase } from '../../../src/formats/delila/sites/database';
import { readAbi } from '../../../src/formats/delila/tod/abi';
import { readSheetTable } from '../../../src/formats/delila/tod/sample-sheet';
import { readRunDate } from '../../../src/formats/delila/tod/thedate';
import { editScript } from '../../../src/formats/delila/tod/todp';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { createAb1Trace } from '../../support/sequencer/trace';

const SHEET = 'lane,plasmid,primer\n1,pA,fwd\n2,pA,rev\n30,pB,fwd\n';
const readNamedSamples = (text) => readSheetTable(TextReader.of(text)).samples.filter(({ plasmid }) => plasmid);

test.each([
  ['abi', '::\nS_01.Seq.txt\n::\nACG\nTN::\nS_02.Seq.txt\n::\nGG\n', (reader) => [...readAbi(reader)]],
  ['a sheet table', SHEET, readSheetTable],
  ['thedate', '1991 Aug  5 14:02\n', readRunDate],
  ['todp', '* remark\n3 -1 4 ac g : why\n4 1 9 d\n', (reader) => editScript.read(new Cursor(reader.rest(), 'todp'))],
  ['database', 'title\n@ -1 2 0 1 0.85\nacgt wt f 0 1990\n.x.a p1 f 1 1991 Jul 19\n', (r) => readDatabase(r, () => {})],
])('%s handles mutated and re-saved input', async (_, text, read) => {
  const parseBytes = (bytes) => read(TextReader.of(bytes));
  await expectToHandleMutations(text, parseBytes);
  expectSameForEncodings(text, parseBytes);
});

test.each([
  '1\tpA\tfwd\n2\tpA\trev\n30\tpB\tfwd\n',
  '30 pB fwd\n1 pA fwd\n2 pA rev\n',
  'Run of Monday\n\nPrimer;Notes;Sample Name;Lane\nfwd;ok;pA;1\nrev;;pA;2\n;;;\n"fwd";;"pB";30,0\n',
])('the sheet %j equals the reference sheet', (text) => {
  expect(readNamedSamples(text)).toEqual(readNamedSamples(SHEET));
});

test.each([
  ['lane,plasmid,primer\n1,a,f\n1,b,f\n', 'text:3: lane 1 is listed again'],
  ['lane,plasmid,primer\n1,a,f\nA02,b,f\n', 'text:3: found "A02"; expected a lane'],
  ['lane,plasmid\n1,a\n', 'no column is named "primer"'],
  ['lane,plasmid,primer\n', 'names no lane'],
])('the sheet %j is rejected', (text, message) => {
  expect(() => readNamedSamples(text)).toThrow(message);
});

test('short base calls are found inside their directory entry', () => {
  expect(readAb1(createAb1Trace('ACG', 96))).toEqual({ letters: 'ACG', lane: 96 });
});
