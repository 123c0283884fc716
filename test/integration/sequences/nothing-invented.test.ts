/** Tests that no base, strand or background is made up outside the classic form. */

import { describe, expect, test } from 'vitest';
import { cutPieces, writeBook } from '../../../src/index';
import { createWorkspace } from '../../support/workspace';

const GENOME = '>c1\nCCGCNRCCGTGCCCGGGTTTTCCCGCC\n';
const INST = `title "t"; organism unknown; chromosome unknown; piece c1;
get from 4 -1 to same +3; get from 11 -1 to same +3; get from 18 -1 to same +3;\n`;
const getSequences = (fasta) =>
  fasta
    .split('\n')
    .filter((line) => line && line[0] !== '>')
    .map((line) => line.toUpperCase());
const createGenomeWorkspace = () => createWorkspace({ 'g.fa': GENOME, 'sites.inst': INST });

describe('an ambiguous base', () => {
  test.each([
    'delila sites.inst --genome g.fa --format fasta',
    'delila sites.inst --genome g.fa | bk2seq - --inst sites.inst',
    'dbbk g.fa -o l1 && catal -q && delila sites.inst --format fasta',
  ])('stays N in %s', (command) => {
    expect(getSequences(createGenomeWorkspace().run(command))).toEqual(['GCNNC', 'TGCCC', 'GTTTT']);
  });

  test('stays N in the filter form of makebk, and becomes a in its classic form', () => {
    const workspace = createWorkspace({ sequ: 'ccnrg.' });
    expect(workspace.run('makebk sequ')).toContain('* ccNNg\n');
    expect(workspace.run('makebk -q < /dev/null; cat book')).toContain('* ccaag\n');
  });

  test('stays unknown in the library', () => {
    expect([...cutPieces(INST, GENOME)[0].bases]).toEqual([2, 1, 4, 4, 1]);
    expect(writeBook(['ACNT'])).toContain('* acNt\n');
  });

  test('leaves its site out of a model', () => {
    const workspace = createWorkspace({ 'g.fa': GENOME, 'sites.inst': `${INST}get from 22 -1 to same +3;` });
    const { stdout, stderr } = workspace.try('delila -q sites.inst --genome g.fa | ri - --inst sites.inst --table -');
    expect(stdout.trim().split('\n')).toHaveLength(4);
    expect(stderr).toContain('left out 1 site with N');
  });

  test('is no match for the old base of a mutation', () => {
    const workspace = createWorkspace({ 'g.fa': GENOME, inst: INST.replace('+3;', '+3 with a5c;') });
    expect(workspace.runExpectingError('delila inst --genome g.fa')).toContain('the base at 5 is n');
  });
});

test.each([
  'c1\t9\t12\ta\t0\t+\nc1\t12\t15\tb\t0\t.\nc1\t15\t18\tc\t0\t-\n',
  'c1\t9\t12\t+\nc1\t12\t15\t\nc1\t15\t18\t-\n',
  'chrom,chromStart,chromEnd,dir\nc1,9,12,forward\nc1,12,15,\nc1,15,18,reverse\n',
  'c1\tx\tsite\t10\t12\t.\t+\t.\tID=a\nc1\tx\tsite\t13\t15\t.\t.\t.\tID=b\nc1\tx\tsite\t16\t18\t.\t-\t.\tID=c\n',
])('a row with no strand among signed rows is left out and counted: %j', (sites) => {
  const workspace = createWorkspace({ 'g.fa': GENOME, sites });
  const { stdout, stderr } = workspace.try('delila --genome g.fa --sites sites --range 0,2 --format fasta');
  expect(getSequences(stdout)).toEqual(['TGC', 'ACC']);
  expect(stderr).toContain('left out 1 row with no strand');
});

test('orf leaves out a start with no strand among signed starts', () => {
  const workspace = createWorkspace({
    'g.fa': '>c1\nATGAAATAAATGCCCTAA\n',
    's.bed': 'c1\t0\t3\ta\t0\t+\nc1\t9\t12\tb\t0\t.\n',
  });
  const { stderr } = workspace.try('orf s.bed --genome g.fa');
  expect(stderr).toContain('left out 1 row with no strand');
  expect(stderr).toContain('orf: 1 start,');
});

test('dbinst skips a CDS with no strand among signed ones', () => {
  const gff = 'c1\tx\tCDS\t3\t11\t.\t+\t0\tID=a\nc1\tx\tCDS\t14\t22\t.\t.\t0\tID=b\n';
  const { stdout, stderr } = createWorkspace({ 'g.fa': GENOME, 'g.gff': gff }).try(
    'dbinst g.gff --genome g.fa --range 0,2',
  );
  expect(stdout.match(/get from \d+/g)).toEqual(['get from 3']);
  expect(stderr).toContain('g.gff:2: skipped this CDS, which has no strand');
});

describe("another program's output in the working directory", () => {
  test('is used by a filter only when named', () => {
    const workspace = createWorkspace({ 'g.fa': GENOME.replace('NR', 'AA') }).copy('examples/common');
    const expected = workspace.run('encode book > vectors; rseq vectors');
    const { stdout, stderr } = workspace.try('comp g.fa > cmp; rseq vectors');
    expect(stdout).toBe(expected);
    expect(stderr).toContain('not using cmp from the working directory');
    expect(workspace.run('rseq vectors --cmp cmp')).not.toBe(expected);
  });

  test('is ignored if it is an inst whose pieces start elsewhere', () => {
    const workspace = createGenomeWorkspace();
    workspace.run('delila sites.inst --genome g.fa -o book');
    workspace.write(
      'inst',
      INST.replace(/from (\d+)/g, (_, coordinate) => `from ${Number(coordinate) + 1}`),
    );
    expect(workspace.try('encode book').stderr).toContain('the pieces start at other coordinates');
  });
});

test('a filter rejects an inst with fewer gets than the book has pieces', () => {
  const workspace = createGenomeWorkspace();
  workspace.write('short.inst', INST.replace(/get from 18.*/, ''));
  expect(workspace.runExpectingError('delila -q sites.inst --genome g.fa | encode - --inst short.inst')).toContain(
    'found 2 gets for 3 pieces',
  );
});
