import { expect, test } from 'vitest';
import { toLetters } from '../../../src/core/sequence/bases';
import {
  createSequenceGenerator,
  formatFasta,
  reverseComplementLetters,
} from '../../support/discovery/sequence-generator';
import { createWorkspace } from '../../support/workspace';

function generatePlantedSequences(letters, count = 30) {
  const { generateSequences, plantMotif } = createSequenceGenerator(1);
  const set = generateSequences(count, 80);
  plantMotif(set, letters, { noise: 0.03 });
  return set;
}

test('sitefind finds the Shine-Dalgarno sequence before the genes of E. coli', () => {
  const workspace = createWorkspace().copy('samples');
  const { stdout, stderr } = workspace.try('sitefind ecoli-upstream.fa');
  expect(stdout).toMatch(
    /^MOTIF 1-\w*AGGAG\w* Rsequence=\d.\d\d\nletter-probability .* nsites= 1\d\d E= \d\.\de-1\d$/m,
  );
  expect(stderr).not.toContain('warning');
});

test.each(['GATTCCGTAAGC', 'TGTGACnnnnnnGTCACA'])('all the outputs for %s describe the same sites', (letters) => {
  const sequences = generatePlantedSequences(letters);
  const workspace = createWorkspace({ 'in.fa': formatFasta(sequences) });
  const meme = workspace.run('sitefind in.fa --bed s.bed --fasta s.fa --book s.book --ribl m.ribl --logo m.svg');
  const [, rsequence, count] = /Rsequence=(\S+)\n.* nsites= (\d+)/.exec(meme).map(Number);
  expect(count).toBe(30);
  for (const sites of ['s.fa', 's.book']) {
    const total = /Rs total is +(\S+)/.exec(workspace.run(`makelogo ${sites} -o logo.eps 2>&1`))[1];
    expect(Number(total)).toBeCloseTo(rsequence, 2);
  }
  expect(workspace.read('m.svg')).toContain(`Rsequence = ${rsequence.toFixed(2)} bits`);

  const rows = workspace
    .read('s.bed')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  const inputs = workspace.read('in.fa').toUpperCase().split('\n');
  const extracted = rows.map(([name, start, end, , , strand]) => {
    const window = inputs[inputs.indexOf(`>${name.toUpperCase()}`) + 1].slice(start, end);
    return strand === '+' ? window : reverseComplementLetters(window);
  });
  const written = workspace
    .read('s.fa')
    .toUpperCase()
    .match(/^[ACGT]+$/gm);
  expect(written).toEqual(
    letters.includes('n') ? extracted.flatMap((site) => [site, reverseComplementLetters(site)]) : extracted,
  );
  const scanned = workspace.run('scan in.fa --ribl m.ribl --min-bits 5');
  for (const row of rows) {
    const [, bits] = new RegExp(`^${row.slice(0, 4).join('\t')}\t(\\S+)\t[${row[5]}]`, 'm').exec(scanned);
    expect(Number(bits)).toBeCloseTo(Number(row[4]), 4);
  }
});

test('the extension of -o, or --format, selects the output format', () => {
  const workspace = createWorkspace({ 'in.fa': formatFasta(generatePlantedSequences('GATTCCGTAAGC', 12)) });
  workspace.run(
    'sitefind in.fa -o x.bed; sitefind in.fa -o ribl; sitefind - --format fasta < in.fa > x; sitefind in.fa -o x.pdf',
  );
  expect(['x.bed', 'ribl', 'x', 'x.pdf'].map((name) => workspace.read(name).slice(0, 3))).toEqual([
    's0\t',
    'rib',
    '>s0',
    '%PD',
  ]);
  expect(workspace.runExpectingError('sitefind in.fa -o x.gff')).toContain('cannot write .gff');
});

test('regions give sites in the coordinates of the genome, with the names of the regions', () => {
  const sequences = [
    ...generatePlantedSequences('GATTCCGTAAGC'),
    ...createSequenceGenerator(3).generateSequences(300, 80),
  ];
  const genome = sequences.map(toLetters).join('').toUpperCase();
  const peaks = Array.from({ length: 30 }, (_, i) => `chr1\t${80 * i}\t${80 * i + 80}\tp${i}\t0\t${'+-'[i % 2]}\n`);
  const workspace = createWorkspace({ 'genome.fa': `>chr1\n${genome}\n`, 'peaks.bed': peaks.join('') });
  const { stdout, stderr } = workspace.try('sitefind peaks.bed --genome genome.fa --width 12 --name X --format bed');
  expect(stderr).toMatch(/^control: \d+ windows sampled from genome.fa/);
  expect(stderr).not.toContain('warning');
  const rows = stdout
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  expect(rows.map((row) => [row[0], row[3], row[6]])).toEqual(
    rows.map(([, start]) => ['chr1', 'X', `p${Math.floor(start / 80)}`]),
  );
  const words = rows.map(([, start, end, , , strand]) =>
    strand === '+' ? genome.slice(start, end) : reverseComplementLetters(genome.slice(start, end)),
  );
  const wordCounts = ['GATTCCGTAAGC', 'GCTTACGGAATC'].map(
    (expected) => words.filter((word) => word === expected).length,
  );
  expect(wordCounts.sort((a, b) => a - b)[0]).toBe(0);
  expect(wordCounts[1]).toBeGreaterThan(15);
});

test.each([
  ['RNA', 'U', ''],
  ['DNA', 'T', '--strands one'],
])('a motif from one strand of %s is scanned on one strand', (_, letter, flags) => {
  const { generateSequences, plantMotif } = createSequenceGenerator(1);
  const set = generateSequences(30, 40);
  plantMotif(set, 'GATTCCGTAAGC', { noise: 0, bothStrands: false });
  const workspace = createWorkspace({
    in: set.map((bases) => `${toLetters(bases).toUpperCase().replaceAll('T', letter)}\n`).join(''),
    'test.fa': '>sense\nAAGATTCCGTAAGCAA\n>antisense\nAAGCTTACGGAATCAA\n',
  });
  const { stderr } = workspace.try(`sitefind in ${flags} --width 12 -o m.meme --ribl m.ribl --fasta s.fa`);
  const word = 'GATTCCGTAAGC'.replaceAll('T', letter);
  expect(stderr).not.toContain('warning');
  expect(workspace.read('m.meme')).toContain(`ALPHABET= ACG${letter}\n\nstrands: +\n`);
  expect(workspace.read('m.meme')).toContain(`MOTIF 1-${word} `);
  expect(workspace.read('s.fa').toUpperCase()).toContain(word);
  for (const file of ['m.meme', 'm.ribl'])
    expect(workspace.run(`scan test.fa --ribl ${file} --min-bits 15 | cut -f 1,6`)).toBe('sense\t+\n');
});

test('neither the number of threads nor the names change the motifs', () => {
  const sequences = createSequenceGenerator(2).generateSequences(300, 150);
  const workspace = createWorkspace({
    'in.fa': formatFasta(sequences),
    'same.fa': formatFasta(sequences, () => 'peak'),
  });
  const { stdout, stderr } = workspace.try('sitefind same.fa --motifs 2 --threads 3 --bed s.bed');
  expect(stdout).toBe(workspace.run('sitefind in.fa --motifs 2 --threads 1'));
  expect(stderr).toContain('warning: motif 1 is not significant');
  expect(stderr).toContain('several sequences have one name, such as "peak"');
});

test.each([
  ['>a\nacgtacgatcgatcgatgca\n', '', 'in: insufficient sequence data; expected two or more sequences'],
  ['>a\nacgtnacgtnacgt\n>b\nacgtagctagc\n', '', 'with 6 consecutive bases'],
  ['>a\nacgtacgatcgatcgatgcaggat\n'.repeat(3), '', 'masked as repeats or duplicates'],
  ['>a\nMKLVFEEPQILSTW\n>b\nMKLVFEEPQILSTW\n', '', 'expected DNA or RNA'],
  ['chr1\t100\t300\nchr1\t500\t700\n', '', 'expected --genome'],
  ['>a\nacgtagctagc\n>b\nacgtagctagc\n', '--control in', 'found 22 bases for the control; expected at least 1000'],
  ['', '--width 3', '4 to 50'],
  ['', '--name a\\ b', 'expected one word'],
  ['', '--sites-of 2', '--motifs 2'],
])('sitefind rejects %j %s', (text, flags, message) => {
  expect(createWorkspace({ in: text }).runExpectingError(`sitefind in ${flags}`)).toContain(message);
});
