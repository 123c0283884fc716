import { expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

const SEARCH = '--first-position -3 --window 0,3 --shifts -2,2';
const SITES = ['ttcGAATcca', 'agGAATtgtc', 'cataGAATgg', 'gcaGAATagt']
  .map((letters, i) => `>s${i}\n${letters}\n`)
  .join('');
const extractSequences = (text) => text.toUpperCase().match(/^[ACGTN]+$/gm);

test('malign gives the same result for FASTA as for the equivalent book', () => {
  const workspace = createWorkspace().copy('samples');
  const search = '--window -13,-7 --shifts -4,4 --optalign - -o /dev/null | grep -v "^[*]"';
  const bookResult = workspace.run(`malign book --inst inst ${search}`);
  expect(workspace.run(`malign start-codons.fa --first-position -20 ${search}`)).toBe(bookResult);
});

test('malign writes the positions that all sequences have as aligned FASTA, and ignores a stale inst', () => {
  const workspace = createWorkspace({ 'in.fa': SITES, inst: 'piece other; get from 500 -5 to same +5;\n' });
  expect(workspace.try(`malign in.fa ${SEARCH} -o out.fa`).stderr).toContain('out.fa holds positions -2 to 5');
  expect(extractSequences(workspace.read('out.fa'))).toEqual(['TCGAATCC', 'AGGAATTG', 'TAGAATGG', 'CAGAATAG']);
  expect(workspace.read('out.fa')).toMatch(/^>s0:2-9\(\+\)\n/);
  const { status, stderr } = workspace.try('malign in.fa --window 3,6 --shifts -2,2');
  expect([status, stderr]).toEqual([0, expect.stringContaining('inst belongs to other data')]);
});

test('malign needs no flag for FASTA: the default window is the widest that allows every shift', () => {
  const site = 'GATTACAGGCTTAC';
  const flanks = [
    ['ctcat', 'tgaca'],
    ['agt', 'cctgatg'],
    ['tgcgtca', 'gatcc'],
    ['gactg', 'atcgt'],
    ['ccta', 'caagtc'],
  ];
  const workspace = createWorkspace({
    'in.fa': flanks.map(([left, right], i) => `>s${i}\n${left}${site}${right}\n`).join(''),
  });
  expect(workspace.try('malign in.fa -o out.fa').stderr).toContain('the window is 5 to 18');
  const offsets = extractSequences(workspace.read('out.fa')).map((letters) => letters.indexOf(site));
  expect(offsets).toEqual(Array(5).fill(Math.max(offsets[0], 0)));
});

test('malign excludes a sequence with N in its window, and shifts none onto an N', () => {
  const workspace = createWorkspace({ 'in.fa': `${SITES}>inside\nttcGANTcca\n>beside\nttctGAANca\n` });
  const { stdout, stderr } = workspace.try(`malign in.fa ${SEARCH} --format fasta`);
  expect(stderr).toMatch(/left out 1 site with N.* such as inside/);
  expect(extractSequences(stdout)).toHaveLength(5);
  const zero = -/holds positions (\S+)/.exec(stderr)[1];
  expect(extractSequences(stdout)[4].slice(zero, zero + 4)).not.toContain('N');
});

test("malin rejects instructions whose book lacks the genome's coordinates", () => {
  const workspace = createWorkspace().copy('samples');
  workspace.run('delila --genome ecoli-300kb.gb --sites ecoli-starts.tsv --book zero --write-inst zero.inst');
  const pipe = 'malign zero --inst zero.inst --window -3,3 --shuffles 1 | malin - --inst zero.inst';
  expect(workspace.runExpectingError(pipe)).toContain('expected a book made with "coordinate normal"');
});
