/** Where an original's figure is wrong, the filter form gives the right one. The recorded cases cover the classic form. */

import { expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

const formatFasta = (sequences) => sequences.map((letters, i) => `>s${i}\n${letters}\n`).join('');
const parseDataRows = (text) =>
  text
    .split('\n')
    .filter((line) => line.trim() && !line.startsWith('*'))
    .map((line) => line.trim().split(/\s+/));

test('genhis divides the standard deviation by the square root of n', () => {
  const histog = createWorkspace({ values: '1\n2\n3\n4\n' }).run('genhis values');
  expect(Number(/(\S+) +is the STANDARD ERROR/.exec(histog)[1])).toBeCloseTo(Math.sqrt(5 / 3) / 2, 4);
});

test('genhis counts a value on an edge in the bin that starts there', () => {
  const histog = createWorkspace({ values: '0\n0.1\n0.2\n0.3\n0.4\n0.5\n0.6\n0.7\n' }).run('genhis values --step 0.1');
  expect(parseDataRows(histog).map(([, count]) => Number(count))).toEqual(Array(8).fill(1));
});

test('the Poisson curve of histog is exact', () => {
  const workspace = createWorkspace({ values: '0\n1\n2\n5\n'.repeat(10) });
  const rows = parseDataRows(workspace.run('genhis values --step 1 --curve poisson'));
  // 40 e⁻² 2ᵏ / k! rounds to 5, 11, 11, 7, 4 and 1: the column of the mark in each bar.
  expect(rows.map((row) => row[2]?.search(/[*:]/)).slice(0, 3)).toEqual([4, 10, 10]);
});

test('palinf scores a palindrome equally at either end, and as a whole sequence', () => {
  const palindrome = 'CCAGTGAATTCACTGG';
  const workspace = createWorkspace({ 'x.fa': formatFasta([`TTTT${palindrome}`, `${palindrome}TTTT`, palindrome]) });
  const rows = parseDataRows(workspace.run('palinf x.fa --format bed | cut -f 2,3,5'));
  expect(rows.map((row) => row.join(' '))).toEqual(['4 20 12.0', '0 16 12.0', '0 16 12.0']);
});

test('palinf takes standard deviations for the pairs that it scores', () => {
  // Two pairs score 3 bits, which is 2.45 standard deviations, but 2 of those of three pairs.
  const workspace = createWorkspace({ 'x.fa': '>x\nTTGATCTT\n' });
  expect(workspace.run('palinf x.fa --width 4 --threshold -2.4')).toContain('gatc');
});

test('alpro takes N and a period in DNA for a gap', () => {
  const workspace = createWorkspace({
    'x.fa': formatFasta(['TTGACA', 'T.GACT', 'TTGNCA', 'TTTACA']),
    'gaps.fa': formatFasta(['TTGACA', 'T-GACT', 'TTG-CA', 'TTTACA']),
  });
  expect(workspace.run('alpro x.fa')).toBe(workspace.run('alpro gaps.fa'));
});

test("diana's da has the correction of its table, and sums the pairs of different positions", () => {
  const workspace = createWorkspace({ 'x.fa': formatFasta(['AA', 'CC', 'GG', 'TT'].flatMap((site) => [site, site])) });
  const total = /sum of Rcorrelation +(\S+)/.exec(workspace.run('diana x.fa'))[1];
  expect(Number(total)).toBeCloseTo(2 - 9 / (16 * Math.LN2), 6);
});

const SITES = ['TTGACA', 'TTGACA', 'TTGACA', 'TTGACT', 'TTGCCA', 'CATTGA', 'GACTTC'];

test("rseq's variance is continuous where the exact correction ends", () => {
  const workspace = createWorkspace({ 'genome.fa': formatFasta(['AAATTTCG'.repeat(200)]) });
  workspace.run('comp genome.fa > skewed');
  for (const flags of ['', '--cmp skewed']) {
    const [exact, approximate] = [50, 51].map((count) => {
      const rsdata = workspace.run(`printf '>s\\nAC\\n%.0s' $(seq ${count}) | encode - | rseq - ${flags}`);
      return Number(parseDataRows(rsdata).at(-1)[7]);
    });
    expect(approximate / exact).toBeGreaterThan(0.85);
    expect(approximate / exact).toBeLessThan(1);
  }
});

test("ri's matrix has the mean of all sites, whichever are selected", () => {
  const workspace = createWorkspace({ 'x.fa': formatFasta(SITES) });
  const bits = parseDataRows(workspace.run('ri x.fa')).map((row) => Number(row[5]));
  expect(parseDataRows(workspace.run('ri x.fa --select-ri 3,100 --ribl ribl')).length).toBeLessThan(SITES.length);
  const mean = Number(/(\S+) bits = mean/.exec(workspace.read('ribl'))[1]);
  expect(mean).toBeCloseTo(bits.reduce((sum, value) => sum + value) / SITES.length, 5);
});

test("ri gives a site's standard deviation in bits, the true extent, and complete waves", () => {
  const wave = 'h\n0.25\n2\n1\n10.65\nd 1 2 0.5\n0\n';
  const workspace = createWorkspace({ 'x.fa': formatFasta(['AA', 'AA', 'AC', 'CC']), wave });
  const rixyin = workspace.run('ri x.fa --ribl ribl');
  expect(Number(parseDataRows(rixyin)[0][7])).toBeCloseTo(Math.sqrt(1 / 12 + 1 / 4) / Math.LN2, 5);
  expect(rixyin).toContain('alignment is from 0 to 1');
  expect(workspace.read('ribl')).toMatch(/^0.250* .*^10.650* .*^d +1.0 +2.0 +0.5 /ms);
});

test.each(['', '--no-numbers'])("alist's ruler is in line with the bases, with flags '%s'", (flags) => {
  const lines = createWorkspace({ 'x.fa': formatFasta(SITES) })
    .run(`alist x.fa ${flags}`)
    .split('\n');
  const findColumn = (text) => lines.find((line) => line.includes(text)).indexOf(text);
  expect(findColumn('......')).toBe(findColumn('ttgact'));
});

test('alpro corrects a protein as makelogo does, and d is a fraction of the maximum for protein', () => {
  const workspace = createWorkspace({ 'x.fa': formatFasta(['MKLW', 'MKLW', 'MEXW']) });
  const parseTotal = (eps) => /Rs total is +(\S+).* d= (\S+)/.exec(eps).slice(1).map(Number);
  const [total, density] = parseTotal(workspace.run('makelogo x.fa --format eps'));
  expect(density).toBeCloseTo(total / (4 * Math.log2(20)), 4);
  expect(parseTotal(workspace.run('alpro x.fa | makelogo - --format eps'))[0]).toBeCloseTo(total, 3);
});

test('rf gives 0 bits without a sign if every position is a site', () => {
  expect(createWorkspace().run('rf 5 5')).toContain('=  0.00 bits');
});

test("dbbk's changes span exactly the ambiguous bases, also at the end of a sequence", () => {
  const workspace = createWorkspace({ 'x.fa': '>x\nACNNGTN\n' });
  workspace.run('dbbk x.fa --changes changes');
  expect(workspace.read('changes')).toMatch(/"unknown:3-4" [^@]* 0 1\n.*"unknown:7-7" [^@]* 0 0\n/s);
});
