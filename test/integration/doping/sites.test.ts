import { expect, test } from 'vitest';
import { readRsdata } from '../../../src/formats/delila/rsdata/rsdata';
import { TextReader } from '../../../src/io/text-reader';
import { createWorkspace } from '../../support/workspace';

const formatDatabase = (...lines) => `title\n${lines.join('\n')}\n`;
const createCaseWorkspace = (name) => createWorkspace().copy(`reference/sites/${name}/in`);

test('clones that match the doping frequencies have 0 bits, and a conserved base has 2 bits', () => {
  const reads = [...'aaaaaaacgt'].map((base, i) => `${base}. p${i} f ${i} 2024`);
  const workspace = createWorkspace({ database: formatDatabase('@ 0 1 0 1 0.7', 'ac wt f 0 2024', ...reads) });
  const { rows } = readRsdata(TextReader.of(workspace.run('sites database')));
  expect(rows.map(({ counts }) => counts)).toEqual([
    [2500, 2500, 2500, 2500],
    [0, 10000, 0, 0],
  ]);
  expect(rows.map(({ information }) => Math.abs(information))).toEqual([0, 2]);
  expect(workspace.list()).toEqual(['database']);
});

test.each(['unknown-bases-and-drops', 'two-experiments'])('makebk makes a book of the clones of %s', (name) => {
  const workspace = createCaseWorkspace(name);
  workspace.run('sites; makebk < makebkp');
  const clones = workspace.read('sequ').trim().replaceAll('.', '').split('\n');
  const book = workspace.read('book');
  expect(Array.from(book.matchAll(/^dna\n\* (\w+)\ndna$/gm), ([, bases]) => bases)).toEqual(clones);
  expect(book).toContain(`piece number ${clones.length} written by sites`);
  const [, from, to] = [...workspace.read('database').matchAll(/^@ (\S+) (\S+)/gm)].at(-1);
  const { range } = readRsdata(TextReader.of(workspace.run(`encode book --range ${from},${to} | rseq -`)));
  expect(range).toEqual({ from: Number(from), to: Number(to) });
});

test('unread positions, unused bottles and a non-overlapping standard yield zeros, and names are escaped', () => {
  const workspace = createCaseWorkspace('one-experiment');
  const name = String.raw`=p1(\end{verbatim})<&"';`;
  workspace.write('database', formatDatabase('@ 500 502 500 501 0.9', 'aac wt', `x.. ${name}`));
  workspace.run('sites');
  for (const report of ['tables', 'stats', 'rsdata']) expect(workspace.read(report)).not.toMatch(/nan|inf/i);
  expect(workspace.read('rsdata')).toContain('  500     0     0     0     0  0.00000');
  expect(workspace.read('list')).toContain(`x.  ${name}`);
  expect(workspace.read('latex').split('\\end{verbatim}')).toHaveLength(2);
});

test('5,000 reads of 300 bases are all counted', () => {
  const reads = Array.from({ length: 5000 }, (_, i) => `${'.'.repeat(300)} p${i >> 1} f ${i} 2024`);
  const workspace = createWorkspace({
    database: formatDatabase('@ 1 300 1 300 0.85', `${'acg'.repeat(100)} wt`, ...reads),
  });
  workspace.run('sites database --list list');
  expect(workspace.read('list')).toContain('  300 | g |    0 |    0 | 2500 |    0 | 2500');
});

test.each([
  [['@ 1 2 0 2 0.5'], 'database:2: the random region is 0 to 2'],
  [['@ 1 2 1 2 1.5'], 'database:2: found "1.5"'],
  [['@ 1 999999999 1 2 0.5'], 'database:2: the range exceeds'],
  [['@ 1 2 1 2 0.5', 'a. wt'], 'database:3: the canonical sequence holds'],
  [['@ 1 2 1 2 0.5', 'acg wt'], 'database:3: the canonical sequence has 3 bases'],
  [['@ 1 2 1 2 0.5', 'ac wt', 'aN p1'], 'database:4: base 2 is "N"'],
  [['@ 1 2 1 2 0.5', 'ac wt', 'ac plasmid?'], 'database:4: found "plasmid?"'],
  [['@ 1 2 1 2 0.5', 'ac wt', 'ad p1', 'acg p2'], 'database:2: the experiment has no usable read'],
  [['@ 1 2 1 2 0.5', 'ac wt', 'ac p1 f 1', 'at p1 r 2'], 'clone p1: run 2 has t and run 1 has c at 2'],
])('%j is rejected', (lines, message) => {
  expect(createWorkspace({ database: formatDatabase(...lines) }).runExpectingError('sites database')).toContain(
    message,
  );
});

test('the classic form needs its standard', () => {
  const workspace = createCaseWorkspace('one-experiment');
  expect(workspace.runExpectingError(': > standard; sites')).toContain('standard: the file is empty');
  expect(workspace.runExpectingError('rm standard; sites')).toContain('standard: missing');
});
