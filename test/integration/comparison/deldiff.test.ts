import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createWorkspace, FIXTURES } from '../../support/workspace';

const RSDATA = readFileSync(`${FIXTURES}/reference/chain/ribosome-sites/expected/rsdata`, 'utf8');
const BOOK = readFileSync(`${FIXTURES}/reference/encode/mixed-book/in/book`, 'utf8');

function runDeldiff(expected, actual, flags = '', name = 'file') {
  const { status, stdout } = createWorkspace({ [`a/${name}`]: expected, [`b/${name}`]: actual }).try(
    `deldiff a/${name} b/${name} ${flags}`,
  );
  return [status, stdout.trim()];
}

test('ignores dates and prose', () => {
  const reworded = RSDATA.replaceAll(/\d{4}\/\d\d\/\d\d/g, '1999/ 1/ 2').replace(
    'position in aligned set',
    'where\n* more words',
  );
  expect(runDeldiff(RSDATA, reworded)).toEqual([0, '']);
});

test('compares numbers in comments, within the tolerance', () => {
  const changed = RSDATA.replace('=  6.76335', '=  6.76337');
  expect(runDeldiff(RSDATA, changed)).toEqual([1, 'b/file:60:16: expected "6.76335", found "6.76337" (a/file:60)']);
  expect(runDeldiff(RSDATA, changed, '--tolerance 0.00002')[0]).toBe(0);
  expect(runDeldiff(RSDATA, changed, '--tolerance 0.00001')[0]).toBe(1);
});

test("a book's lines are data, though they start with *", () => {
  expect(runDeldiff(BOOK, BOOK.replace('caaccatgcga', 'caaccttgcga'))).toEqual([
    1,
    expect.stringMatching(/^b\/file:33:8: /),
  ]);
});

test('compares whitespace unless a tolerance is given', () => {
  expect(runDeldiff(' 1 2.0\n', ' 1  2.0\n')).toEqual([1, expect.stringContaining('1:4: the layout differs')]);
  expect(runDeldiff(' 1 2.0\n', ' 1  2.00E+00\n', '-t 0')[0]).toBe(0);
});

test('reports missing and extra lines', () => {
  expect(runDeldiff('1\n2\n', '1\n')).toEqual([1, expect.stringContaining('found the end of the file')]);
  expect(runDeldiff('1\n', '1\n2\n')).toEqual([1, expect.stringContaining('b/file:2:1: expected the end')]);
});

test('compares only the values of a parameter file', () => {
  expect(runDeldiff('i  mode 1\n-5 5 range\n', 'inst\n-5   5  from 1 to 2\n', '', 'encodep')[0]).toBe(0);
  expect(runDeldiff('i\n-5 5\n', 'f\n-5 5\n', '', 'encodep')[0]).toBe(1);
});

test('directories are compared file by file', () => {
  const workspace = createWorkspace({
    'a/same': '1',
    'b/same': '1',
    'a/lost': '',
    'a/sub/x': 'a\0b',
    'b/sub/x': 'a\0c',
    'a/cat1': '\0',
    'b/cat1': 'x',
  });
  const { status, stdout, stderr } = workspace.try('deldiff a b');
  expect([status, stdout]).toEqual([1, 'only in a: lost\nb/sub/x: differs from a/sub/x at byte 3\n']);
  expect(stderr).toContain('b/cat1: not compared');
  expect(workspace.try('deldiff a b -x lost -x sub').status).toBe(0);
});

test("dangling links match if their target names match, and a pipeline's log is ignored", () => {
  const workspace = createWorkspace({ 'a/delila_pipeline.log': '10:01', 'b/delila_pipeline.log': '10:02' });
  workspace.run('ln -s moved a/l1; ln -s moved b/l1; deldiff a b');
  expect(workspace.try('ln -sf other b/l1; deldiff a b').status).toBe(1);
  expect(workspace.try('touch b/other; deldiff a b -x other').status).toBe(1);
});

test('an image is compared bytewise, even if it is valid text', () => {
  expect(runDeldiff('P5 1 2 255\n \n', 'P5 1 2 255\n\t\n')).toEqual([1, expect.stringContaining('at byte 12')]);
});

test('exits with status 2 on an error', () => {
  const workspace = createWorkspace({ a: '' });
  expect(['deldiff a absent', 'deldiff a'].map((command) => workspace.try(command).status)).toEqual([2, 2]);
});
