import { expect, test } from 'vitest';
import { readBins } from '../../../src/formats/bins/contig-bins';
import { readTable } from '../../../src/formats/msa/table';
import { readColumns } from '../../../src/io/table/columns';
import { Table } from '../../../src/io/table/reader';
import { TextReader } from '../../../src/io/text-reader';

const openTable = (text) => new Table(TextReader.of(text, 't'));
const readLastColumn = (text) => Array.from(openTable(text), (row) => Number(row.at(-1)));

test.each([
  ['clone,score\nwt,12\n#1,10\n*2,11\n#N/A,3\n', [12, 10, 11, 3]],
  ['clone\tscore\n#1\t10\n#2\t11\n', [10, 11]],
  ['clone score\n#1 10\nwt 12\n#a comment\n# mean 11\n', [10, 12]],
  ['#made,2020\nclone,score\nwt,12\n#clone,score\n#wt,99\n#note,\nmut,4\n', [12, 4]],
  ['clone,score\n**wt**,12\nmut,4\n', [12, 4]],
  ['x,y\n1,2\n#3,4\n5,6\n', [2, 6]],
  ['wt,12\n#1,10\nmut,4\n', [12, 4]],
])('a marked line is a row only below a header and with its cell types: %j', (text, expected) => {
  expect(readLastColumn(text)).toEqual(expected);
});

test.each([
  ['name,n\na,1\nb,2\nTotal,3\n', [1, 2]],
  ['x,y\n1,1\n2,2\nGrand Total,3\n', [1, 2]],
  ['name,n\na,1\nb,2\nTotal,3\nc,4\nd,5\nTotal,9\n', [1, 2, 4, 5]],
  ['fraction,n\nTotal,7\nNuclear,2\nTotal,8\nNuclear,3\n', [7, 2, 8, 3]],
  ['total\n1\n2\n', [1, 2]],
])('a total is left out, and a category is not: %j', (text, expected) => {
  expect(readLastColumn(text)).toEqual(expected);
});

test('a first row with a missing value does not hide the header', () => {
  expect(openTable('clone,score\nwt,\na,1\nb,2\n').header).toEqual(['clone', 'score']);
});

test('the pair reader leaves out a total and counts it', () => {
  const table = openTable('name,x,y\na,1,2\n#2,3,4\n"Total",4,6\n');
  expect(readColumns(table, [1, 2]).values.map((column) => [...column])).toEqual([
    [1, 3],
    [2, 4],
  ]);
  const warnings = [];
  table.reportTotalRows((message) => warnings.push(message));
  expect(warnings).toEqual(['t: left out 1 row of totals']);
});

test.each([
  [',0,1\n0,5,6\n1,7,8\n', [6, 8]],
  ['0,1\na,6\nb,8\n', [6, 8]],
  ['0\n6.0\n8.5\n', [6, 8.5]],
  ['gene,2019,2020\nlacZ,5,6\nrecA,7,8\n', [6, 8]],
  ['dose,10,20\n1,5,6\n2,7,8\n', [6, 8]],
  ['0,1\n0.1,0.995\n0.2,0.98\n', [1, 0.995, 0.98]],
])('numbers are a header only where the table proves it: %j', (text, expected) => {
  expect(readLastColumn(text)).toEqual(expected);
});

test.each([
  'name,sequence\nwt,ACGT\n#1,ACGA\n#some, remark here\n*2,ACGC\nTotal,3\n',
  'name\tsequence\n#1\tACGT\n#2\tACGA\n#3\tACGC\n',
  'sequence,count\nACGT,1\nACGA,1\nACGC,1\nTotal,3\n',
])('a table of sequences follows the same rules: %j', (text) => {
  const records = readTable(TextReader.of(text), { hasCharacter: (code) => code > 64 }, () => {});
  expect(Array.from(records, ({ letters }) => letters)).toEqual(['ACGT', 'ACGA', 'ACGC']);
});

test.each(['bin,contig\n#1,c1\n# a comment\n*2,c2\n', 'contig\tlength\tbin\nc1\t500\t#1\nc2\t700\t*2\nc3\t100\tNA\n'])(
  'a table of bins follows the same rules: %j',
  (text) => {
    const bins = readBins(TextReader.of(text), (name) => /^c\d$/.test(name), expect.fail);
    expect(Object.fromEntries(bins)).toEqual({ c1: '#1', c2: '*2' });
  },
);
