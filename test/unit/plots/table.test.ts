import { expect, test } from 'vitest';
import { Table } from '../../../src/io/table/reader';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';

const openTable = (text, options = {}) => new Table(TextReader.of(text, 't'), options);

function readNumbers(text) {
  const table = openTable(text);
  const rows = [...table].map((row) => table.layout.numericColumns.map((column) => table.getNumber(row, column)));
  return { header: table.header, rows };
}

const ROWS = [
  [1.5, -2],
  [3, 4.25],
];

test.each([
  ['spaces', ' 1.5  -2\n3 4.25\n', undefined],
  ['alignment tabs', '1.5\t-2\n3\t\t4.25\n1.5\t-2\n3\t\t4.25\n', undefined],
  ['commas', 'x,y\n1.5,-2\n3, 4.25\n', ['x', 'y']],
  ['semicolons and decimal commas', 'x;y\n1,5;-2\n3;4,25\n', ['x', 'y']],
  ['spaces and decimal commas', '1,5 -2,0\n3,0 4,25\n', undefined],
  ['quoted decimal commas', '"a, b","c ""d"""\n"1,5",-2\n3,"4,25"\n', ['a, b', 'c "d"']],
  ['curly quotes', '“a b” “c”\n1.5 -2\n3 4.25\n', ['a b', 'c']],
  ['tabs and names with spaces', 'GC share\tdepth 2\n1.5\t-2\n3\t4.25\n', ['GC share', 'depth 2']],
  ['a title and empty rows', 'Run 5 of May,\n,\nx,y\n1.5,-2\n,\n3,4.25\n', ['x', 'y']],
  ['a title alone', 'Depth of the first run\n1.5 -2\n3 4.25\n', undefined],
  ["a spreadsheet's hint", 'sep=;\nx;y\n1,5;-2\n3;4,25\n', ['x', 'y']],
  ['names in the last comment', '* ev\n* x y\n1.5 -2\n# aside\n3 4.25\n', ['x', 'y']],
  ['names after very many comments', `${'# remark\n'.repeat(20000)}#x,y\n1.5,-2\n3,4.25\n`, ['x', 'y']],
  ["R's row names", '"x" "y"\n"a" 1.5 -2\n"b" 3 4.25\n', ['', 'x', 'y']],
  ['commas in a column of text', '1.5 -2 a,b\n3 4.25 c,d\n', undefined],
  ['semicolons in a column of text', 'x,y,z\n1.5,-2,a;b\n3,4.25,c;d\n', ['x', 'y', 'z']],
  ['a cell of two lines', 'x,y,note\n1.5,-2,"one\ntwo"\n3,4.25,\n', ['x', 'y', 'note']],
])('reads %s', (_, text, header) => {
  const table = readNumbers(text);
  expect(table.rows.slice(0, 2)).toEqual(ROWS);
  expect(table.header).toEqual(header);
});

test('missing values are undefined, also in the first row', () => {
  expect(readNumbers('NA,1\n2,\n#N/A,nan\n3,4\n5,6\n').rows).toEqual([
    [undefined, 1],
    [2, undefined],
    [undefined, undefined],
    [3, 4],
    [5, 6],
  ]);
});

test('finds columns regardless of case and punctuation', () => {
  const table = openTable('Read depth,GC_share\n1,2\n');
  expect([table.getColumnIndex('gc share'), table.getColumnIndex(1), table.findColumn('cover', 'read-depth')]).toEqual([
    1, 0, 0,
  ]);
  expect(() => table.getColumnIndex('z')).toThrow(
    't: no column is named "z"; expected one of "Read depth", "GC_share"',
  );
});

test('detects the header of a non-numeric table from headerNames', () => {
  const table = openTable('My plate\nLane,Primer\nA1,T7\n', { headerNames: ['lane', 'primer'] });
  expect([table.header, ...table]).toEqual([
    ['Lane', 'Primer'],
    ['A1', 'T7'],
  ]);
});

test.each([
  ['x y\n1 2\n3 four\n5 6\n7 8\n', /found "four"; expected a number in column 2/],
  ['one 2\n3 4\n5 6\n', /found "one"/],
  ['1 2\n3\n5 6\n', /found 1 column/],
  ['x,y\n1,5,2,5\n', /t:2: found 4 cells; expected 2/],
  ['x\ty\n1,234\t2\n', /"1,234" may be a fraction or thousands/],
  ['x;y\n1,5;1.234\n', /"1.234" may be a fraction or thousands/],
  ['x,y\n1,2\n3,"4\n5,6\n', /t:3: a quoted cell does not end/],
])('rejects %j', (text, message) => expect(() => readNumbers(text)).toThrow(message));

test('rejects an unterminated quoted cell that exceeds the row size limit', () => {
  expect(() => readNumbers(`${'1,2\n'.repeat(9)}3,"${`${'a'.repeat(900_000)}\n`.repeat(9)}`)).toThrow(
    't:10: the row is over 1 MiB',
  );
});

test('handles mutated input, and parses re-saved input identically', async () => {
  for (const text of ['A title\n"x";y z\n1,5;-2\nNA;4\n3;4\n', '* a b\n1 -2\n3 4\n', 'x,"y"\n1,2\n3,4\n']) {
    await expectToHandleMutations(text, readNumbers);
    expectSameForEncodings(text, readNumbers);
  }
});
