import { expect, test } from 'vitest';
import { toBases, toLetters } from '../../../src/core/sequence/bases';
import { Random } from '../../../src/core/stats/random';
import { createWorkspace } from '../../support/workspace';

const formatJaspar = (header, consensus) =>
  `>${header}\n${[...'ACGT'].map((base) => `${base} [ ${[...consensus].map((letter) => (letter === base ? 17 : 1)).join(' ')} ]\n`).join('')}`;

/** Returns 100 peaks of 200 bases. Each has Alpha at its off-centre summit, and every third has Beta 5 bases after it. */
function createFiles() {
  const genome = Random.fromSeed(1).bases(200_000);
  const peaks = Array.from({ length: 100 }, (_, i) => {
    const start = 1000 * i;
    genome.set(toBases('ccggaagtgat'), start + 55);
    if (i % 3 === 0) genome.set(toBases('agataagc'), start + 71);
    return { start, letters: toLetters(genome.subarray(start, start + 200)) };
  });
  return {
    'genome.fa': `>chr1\n${toLetters(genome)}\n`,
    'peaks.narrowPeak': peaks
      .map(({ start }, i) => `chr1\t${start}\t${start + 200}\tp${i}\t0\t.\t1\t1\t1\t60\n`)
      .join(''),
    'peaks.fa': peaks.map(({ letters }, i) => `>p${i}\n${letters}\n`).join(''),
    'm.jaspar': ['M1 Alpha CCGGAAGTGAT', 'M2 Beta AGATAAGC', 'M3 Gamma TTGCGCAT', 'M4 Gamma CATATGGC']
      .map((line) => formatJaspar(line.slice(0, line.lastIndexOf(' ')), line.split(' ')[2]))
      .join(''),
  };
}

function readRows(workspace, command) {
  workspace.run(`${command} > rows`);
  const [header, ...rows] = workspace
    .read('rows')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(header.map((key, i) => [key, cells[i]])));
}

test('tests regions against their genome, and measures from the summit', () => {
  const rows = readRows(
    createWorkspace(createFiles()),
    'motifenrich peaks.narrowPeak --genome genome.fa --motifs m.jaspar',
  );
  expect(rows[0]).toMatchObject({ matrix: 'M1', name: 'Alpha', target_percent: '100.00', central_width: '1' });
  expect(rows.filter(({ evalue }) => evalue <= 0.05).map(({ name }) => name)).toEqual(['Alpha', 'Beta']);
});

test('scan finds a site of min_bits in target_percent of the sequences', () => {
  const workspace = createWorkspace(createFiles());
  for (const row of readRows(workspace, 'motifenrich peaks.fa --control genome.fa --motifs m.jaspar')) {
    workspace.run(`scan peaks.fa --motifs m.jaspar --motif ${row.matrix} --min-bits ${row.min_bits} -o sites.bed`);
    const names = new Set(workspace.read('sites.bed').match(/^p\d+/gm));
    expect(names.size).toBe(Number(row.target_percent));
  }
});

test('--spacing-from gives the gap, as a table and as a figure', () => {
  const workspace = createWorkspace(createFiles());
  const command = 'motifenrich peaks.fa --motifs m.jaspar --spacing-from alpha';
  expect(readRows(workspace, command)[0]).toMatchObject({ name: 'Beta', gap: '5', orientation: 'downstream-same' });
  workspace.run(`${command} -o gaps.svg`);
  expect(workspace.read('gaps.svg')).toContain('Gaps from Alpha');
});

test.each([
  ['--spacing-from Gamma', /names M3, M4/],
  ['--spacing-from Delta', /no matrix is named "Delta"/],
  ['--spacing-from Alpha --control genome.fa', /uses no control/],
  ['--max-gap 5', /needs --spacing-from/],
])('rejects %s', (flags, message) => {
  const { status, stderr } = createWorkspace(createFiles()).try(`motifenrich peaks.fa --motifs m.jaspar ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
