import { expect, test } from 'vitest';
import { readBins } from '../../../src/formats/bins/contig-bins';
import { isComment, startsWithErrorValue } from '../../../src/io/table/cells';
import { detectSeparator } from '../../../src/io/table/separator';
import { TextReader } from '../../../src/io/text-reader';

test.each([
  ['text', 'a b\tACGT\nc d\tACGT', '\t'],
  ['text', 'a ACGT\nb ACGT', ' '],
  ['text', 'clone 1 2 a,ACGT\nclone 1 3 a,ACGT', ','],
  ['text', 'a;ACGT;0,5\nb;ACGT;0,7', ';'],
  ['text', 'name,site\na;1,ACGT\nb;2,ACGT', ','],
  ['text', 'sites, aligned\nACGT', ' '],
  ['numbers', '0,1 0,2 0,3 0,4', ' '],
  ['numbers', '1, 2, 3, 4', ','],
  ['numbers', '0,1;0,2;0,3;0,4', ';'],
  ['mixed', '1,5 2,5\n3,5 4,5', ' '],
  ['mixed', '1\t\n2\t\n3\t4', '\t'],
  ['numbers', ',,,,', ','],
  ['text', 'a;ACGT\n;\n;', ';'],
  ['mixed', 'x,y\n1,2\n,\n,\n,', ','],
  ['mixed', 'sep=,\na;b,1\nc;d,2', ','],
])('the separator of the %s table %j is %j', (content, text, expected) => {
  expect(detectSeparator(text.split('\n'), content)).toBe(expected);
});

test.each([
  ['#N/A,1', true],
  ['#REF! a 1', true],
  ['#WERT!;1;2', true],
  ['#SPILL! 1 2', true],
  ['#NOTE! counts are rounded', false],
  ['# x y', false],
])('%j starts with an error value (%s) or is a comment', (line, isErrorValue) => {
  expect([startsWithErrorValue(line), isComment(line)]).toEqual([isErrorValue, !isErrorValue]);
});

test.each([
  ['c1;size=3,a\nc2,b\n', { 'c1;size=3': 'a', c2: 'b' }],
  ['c1\ta\nc2\tb\nc3\tb\nc4\tb\nc5,d\n', { c1: 'a', c2: 'b', c3: 'b', c4: 'b', c5: 'd' }],
  ['c1 a,1\nc2 b\nc3 b\n', { c1: 'a,1', c2: 'b', c3: 'b' }],
  ['c1\ta\nc2\t\nc3\t\n', { c1: 'a' }],
])('reads the bins of %j', (text, expected) => {
  const bins = readBins(TextReader.of(text), (name) => name.startsWith('c'), expect.unreachable);
  expect(Object.fromEntries(bins)).toEqual(expected);
});
