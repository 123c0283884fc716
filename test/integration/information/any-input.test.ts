/**
 * Tests FASTA input in place of a book, stale files in the working directory, and books that exceed the memory cache.
 */

import { describe, expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

const formatFasta = (...sites: string[]) => sites.map((site, i) => `>s${i + 1}\n${site}\n`).join('');
const parseRows = (text: string) => text.split('\n').filter((line) => line && !line.startsWith('*'));
const SITES = formatFasta('TTGACA', 'TTGACT', 'TTTACA', 'CTGACA');
const OTHERS = formatFasta('AAGGAG', 'AAGGAG', 'ATGGAG');
const SAMPLES = 'cp "$FIXTURES"/samples/{book,inst,start-codons.fa} .';

describe('FASTA', () => {
  test('produces the same output as the equivalent book', () => {
    const workspace = createWorkspace({ 'sites.fa': SITES });
    const env = { SOURCE_DATE_EPOCH: '0' };
    workspace.run('makebk sites.fa --title sites.fa -o b', { env });
    for (const program of ['ri', 'alist', 'encode', 'comp'])
      expect(workspace.run(`${program} sites.fa`, { env })).toBe(workspace.run(`${program} b`, { env }));
  });

  test('--first-position numbers it as the instructions number the book', () => {
    const workspace = createWorkspace();
    const readScores = (input: string) =>
      parseRows(workspace.run(`ri ${input} --range -15,5 --table -`)).map((row) => row.split('\t').slice(4));
    workspace.run(SAMPLES);
    const bookScores = readScores('book');
    expect(bookScores[1]).toEqual(['aacgaggtaacaaccatgcga', expect.stringMatching(/^8\.[78]/)]);
    expect(readScores('start-codons.fa --first-position -20')).toEqual(bookScores);
  });

  test('a site with N in the range is excluded from the matrix and scores, and values stay matched to their sites', () => {
    const workspace = createWorkspace({ 'sites.fa': SITES, 'n.fa': `>n\nTTNACA\n${SITES}`, v: '9\n1\n2\n3\n4\n' });
    const { stdout, stderr } = workspace.try(
      'ri n.fa --values v --jaspar with; ri sites.fa --jaspar without > /dev/null',
    );
    expect(stderr).toMatch(/left out 1 site with N.*such as n\n/);
    expect(workspace.read('with')).toBe(workspace.read('without'));
    expect(parseRows(stdout).map((row) => Number(row.trim().split(/ +/)[6]))).toEqual([1, 2, 3, 4]);
    expect(parseRows(workspace.run('ri n.fa --range 3,5'))).toHaveLength(5);
    expect(parseRows(workspace.run('encode n.fa | rseq -'))).toEqual(
      parseRows(workspace.run('encode sites.fa | rseq -')),
    );
    expect(workspace.run('alist n.fa --clist n.eps')).toContain('1 ttnaca');
  });

  test('comp and encode count the words on both sides of an N', () => {
    const workspace = createWorkspace({ 'n.fa': '>n\nACNNAC\n' });
    expect(workspace.run('comp n.fa')).toMatch(/a +2 +c +2 +g +0 +t +0\n.*\n.*\n +aa +0 +ac +2 .*\n +ca +0 +cc +0/);
    expect(workspace.run('encode n.fa --range 0,0 --window 6 --word 2')).toContain(`   0   2${'   0'.repeat(14)}\n`);
  });

  test('sequences of different lengths cause a warning', () => {
    const workspace = createWorkspace({ 'sites.fa': SITES, 'peaks.fa': `${SITES}>long\nTTGACATT\n` });
    expect(workspace.try('ri -q peaks.fa').stderr).toContain('differ in length');
    expect(workspace.try('ri -q sites.fa').stderr).toBe('');
  });

  test('a name that starts as a formula stays text in the table', () => {
    expect(createWorkspace({ 'f.fa': `>=1+1\nTTGACA\n${SITES}` }).run('ri f.fa --table -')).toContain("1\t'=1+1\t");
  });
});

describe('a file in the working directory', () => {
  test('rsdata of other sites is ignored, unless it is named; that of the same sites is used', () => {
    const workspace = createWorkspace({ 'sites.fa': SITES, 'others.fa': OTHERS });
    const expected = parseRows(workspace.run('ri sites.fa'));
    workspace.run('encode others.fa | rseq - > rsdata');
    const { stdout, stderr } = workspace.try('ri -q sites.fa');
    expect(parseRows(stdout)).toEqual(expected);
    expect(stderr).toContain('rsdata belongs to other data (its counts are not those of sites.fa)');
    expect(parseRows(workspace.run('ri sites.fa --rsdata rsdata'))).not.toEqual(expected);
    expect(workspace.run('encode sites.fa | rseq - > rsdata; ri sites.fa')).toContain('** rseq 5.41');
  });

  test.each([
    ['other names', 'piece other; get from 1 to 6;'],
    ['far coordinates', 'get from 90000 to 90005;'.repeat(4)],
    ['near coordinates', 'get from 100 to 105; get from 200 to 205; get from 300 to 305; get from 400 to 405;'],
    ['too few instructions', 'get from 3 to 6;'],
  ])('inst with %s is ignored', (_, inst) => {
    const workspace = createWorkspace({ 'sites.fa': SITES });
    const env = { SOURCE_DATE_EPOCH: '0' };
    const clean = workspace.run('makebk sites.fa -o b; ri b', { env });
    workspace.write('inst', inst);
    const { stdout, stderr } = workspace.try('ri -q b', { env });
    expect(stdout).toBe(clean);
    expect(stderr).toContain('inst did not make b');
  });

  test('values, labels and a background that do not match the data are ignored', () => {
    const workspace = createWorkspace({ 'sites.fa': SITES, 'no-t.fa': '>g\nACG\n' });
    const commands = ['ri sites.fa', 'alist sites.fa', 'encode sites.fa | rseq -'];
    const env = { SOURCE_DATE_EPOCH: '0' };
    const clean = commands.map((command) => workspace.run(command, { env }));
    workspace.run('seq 9 | tee values namelist > avalues; comp no-t.fa > cmp');
    commands.forEach((command, i) => {
      const { stdout, stderr } = workspace.try(command, { env });
      expect(stdout).toBe(clean[i]);
      expect(stderr).toMatch(/belongs? to other data/);
    });
  });
});

test.each([
  ['rseq sites.fa', 'this is FASTA; expected the output of encode'],
  ['dalvec sites.fa', 'this is FASTA; expected the output of rseq'],
  ['encode sites.fa | rseq - --cmp sites.fa', 'this is FASTA; expected the output of comp'],
  ['alpro x.aln', 'this is Clustal'],
  ['ri x.aln', 'this is Clustal'],
])('%s names the format', (command, message) => {
  expect(createWorkspace({ 'sites.fa': SITES, 'x.aln': 'CLUSTAL W\n\na ACGT\n' }).runExpectingError(command)).toContain(
    message,
  );
});

test.each(['', '--orientation landscape', '--font-size 12'])("alist's default pages fit the paper size %s", (flags) => {
  const workspace = createWorkspace();
  const eps = workspace.run(`${SAMPLES}; alist book ${flags} --clist - | cat`);
  const [a, , , , x, y] = (/gsave \[(.*?)\]/.exec(eps)?.[1] ?? '').split(' ').map(Number);
  const size = Number(/(\d+) selectfont/.exec(eps)?.[1]);
  const lineCount = Math.max(...eps.split('%%Page: ').map((page) => page.match(/ next\b/g)?.length ?? 0));
  const availableHeight = a ? y - 7 : 588 - x;
  expect((lineCount - 0.75) * size).toBeLessThan(availableHeight);
  expect((lineCount + 1) * size).toBeGreaterThan(availableHeight);
});
