import { expect, test } from 'vitest';
import { createAb1Trace } from '../../support/sequencer/trace';
import { createWorkspace } from '../../support/workspace';

const SHEET = 'lane,plasmid,primer\n1,pUC19,fwd\n2,pUC19,rev\n3,p7,fwd\n96,p 8,fwd\n';
const READ = 'TTGAATTCAACGGATCCTT';
const TRIMMED_READ = 'gaattcaacggatcc';
const bench = (files = {}) =>
  createWorkspace({ ssb: SHEET, thedate: '2024 Mar 5\n', 'r.fa': `>lane1\n${READ}\n`, ...files });

test('makedate writes the date that tod reads', () => {
  const workspace = createWorkspace();
  workspace.run('makedate', { env: { SOURCE_DATE_EPOCH: '681400000' } });
  expect(workspace.read('thedate')).toBe('1991 Aug 5\n');
  expect(workspace.run('makedate --date 2024-02-29 -o -')).toBe('2024 Feb 29\n');
  for (const day of ['2023-02-29', '2023-13-01', '5/3/24'])
    expect(workspace.runExpectingError(`makedate --date ${day}`)).toContain(day);
});

test('a table and FASTA yield the same output as the binary sheet and abi', () => {
  const workspace = createWorkspace().copy('reference/tod/full-gel-both-strands/in');
  workspace.run('tod');
  const rows = workspace
    .read('db')
    .trim()
    .split('\n')
    .map((line) => line.split(' '));
  workspace.write('sheet.tsv', rows.map(([, plasmid, primer, lane]) => `${lane}\t${plasmid}\t${primer}\n`).join(''));
  workspace.write('reads.fa', workspace.read('abi').replace(/:+\n(.+)\n:+\n/g, '\n>$1\n'));
  expect(workspace.run('tod reads.fa --ssb sheet.tsv --results r --summary s')).toBe(workspace.read('db'));
  expect([workspace.read('r'), workspace.read('s')]).toEqual([workspace.read('results'), workspace.read('summary')]);
});

test('lanes are resolved by sample name, by number and from the trace', () => {
  const workspace = bench({
    'r.fa': `>pUC19_rev\n${READ}\n`,
    'pUC19_01.Seq.txt': READ,
    'p7.ab1': createAb1Trace(READ.replace('AAC', 'ARC'), 50),
    'plate_H12.ab1': createAb1Trace(READ, 96),
  });
  expect(workspace.run('tod r.fa *.ab1 *.txt').split('\n')).toEqual([
    `${TRIMMED_READ} pUC19 fwd 1 2024 Mar 5`,
    `${TRIMMED_READ} pUC19 rev 2 2024 Mar 5`,
    'gaattcaxcggatcc p7 fwd 3 2024 Mar 5',
    `${TRIMMED_READ} p_8 fwd 96 2024 Mar 5`,
    '',
  ]);
});

test("the sheet may name each lane's read, and names are copied verbatim", () => {
  const workspace = bench({
    ssb: `lane\tplasmid\tprimer\tfile\n5\t=p(1)\\<&';\tf\tx_09.ab1\n`,
    'x_09.ab1': createAb1Trace(READ, 1),
  });
  expect(workspace.run('tod x_09.ab1')).toBe(`${TRIMMED_READ} =p(1)\\<&'; f 5 2024 Mar 5\n`);
});

test.each([
  ['>pUC19\nACGT\n', 'r.fa:1: the name "pUC19" matches lanes 1 and 2'],
  ['>pBR322\nACGT\n', 'r.fa:1: the name "pBR322" identifies no lane'],
  ['>a lane=3\nACGT\n>p7\nACGT\n', 'r.fa:3: a second read for lane 3'],
  ['>p7\nAC-GT\n', 'r.fa:1: base 3 is "-"'],
  ['ABIF and no more', 'r.fa: the trace is truncated'],
])('the reads %j are rejected', (reads, message) => {
  expect(bench({ 'r.fa': reads }).runExpectingError('tod r.fa')).toContain(message);
});

test.each([
  ['1 20 21 a', 'lane 1: P1 is 20; expected 0 to 19'],
  ['1 9 3 a', 'lane 1: the range 9 to 3 is reversed'],
  ['2 1 2 a', 'lane 2: there is no read'],
  ['1 1 2 a was missed', 'lane 1: found "awasmissed"'],
  ['1 1 two', 'edit: found "1 1 two"'],
])('the edit %j is an error that names its line, and leaves db unchanged', (edit, message) => {
  const workspace = bench({ todp: `gaattc\nggatcc\n* a comment\n\n${edit}\n`, db: 'earlier' });
  expect(workspace.runExpectingError('tod --abi r.fa')).toContain(`todp:5: ${message}`);
  expect(workspace.read('db')).toBe('earlier');
});

test('with the classic files an invalid edit is a warning, unless --strict is given', () => {
  const workspace = createWorkspace().copy('reference/tod/edit-ignored/in');
  expect(workspace.try('tod')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('todp:5: lane 4: there is no read'),
  });
  expect(workspace.runExpectingError('tod --strict')).toContain('todp:3: lane 1');
  expect(bench().run('tod r.fa --no-strict --edit 1,9,3,a')).toContain(TRIMMED_READ);
});

test('edits come from flags too, and --init keeps them', () => {
  const workspace = bench();
  expect(workspace.runExpectingError('tod --abi r.fa')).toContain('todp: missing');
  workspace.run('tod --init --r2 GGG --edit 1,8,10,t --edit 1,11,11,g; tod --abi r.fa');
  expect(workspace.read('db')).toBe('gaattctacggg pUC19 fwd 1 2024 Mar 5\n');
});

test('a read of a million bases is not truncated', () => {
  const insert = 'acgt'.repeat(250_000);
  expect(bench({ 'r.fa': `>p7\nttgaattc${insert}ggatcctt\n` }).run('tod r.fa')).toHaveLength(insert.length + 33);
});

test('a directory of traces needs no sheet, and is trimmed only if a marker is given', () => {
  const workspace = createWorkspace({
    'run/b10.ab1': createAb1Trace('TTGAATTCARCGGATCCTT', 1),
    'run/b9 x.ab1': createAb1Trace('TTGGATCCGNGAATTCTT', 1),
    'run/b10.seq': 'ACGT',
    'none/notes.txt': '',
  });
  expect(workspace.run('tod run/')).toBe('>b9_x lane=1\nTTGGATCCGNGAATTCTT\n>b10 lane=2\nTTGAATTCARCGGATCCTT\n');
  expect(workspace.run('tod run --r1 gaattc')).toBe('>b9_x lane=1\nGAATTCNCGGATCC\n>b10 lane=2\nGAATTCANCGGATCC\n');
  expect(workspace.run('tod run --format db')).toMatch(/^ttggatccgxgaattctt b9_x - 1 \d{4} /);
  expect(workspace.runExpectingError('tod none')).toContain('none: the directory contains no read');
});

test('with a sheet, FASTA is named by plasmid and primer', () => {
  const workspace = createWorkspace({
    'run/lane3.ab1': createAb1Trace('TTGAATTCAGGATCCTT', 1),
    'sheet.csv': 'lane,plasmid,primer\n3,p1,f\n',
  });
  workspace.run('tod run --ssb sheet.csv -o reads.fa');
  expect(workspace.read('reads.fa')).toBe('>p1_f lane=3\nGAATTCAGGATCC\n');
});
