/** Tests lister with third-party annotation formats: GenBank, BED and GFF. */

import { expect, test } from 'vitest';
import { extractSvgTexts } from '../../support/plots/image-checks';
import { createWorkspace } from '../../support/workspace';

const createGenBankEntry = (bases, ...features) =>
  [`LOCUS       X ${bases.length} bp DNA linear`, 'FEATURES             Location/Qualifiers']
    .concat(
      features.map(([location, ...qualifiers]) =>
        [`     CDS             ${location}`, ...qualifiers].join(`\n${' '.repeat(21)}`),
      ),
    )
    .concat('ORIGIN', `        1 ${bases}`, '//\n')
    .join('\n');

/** Returns the residues in the gene rows of `list`, in output order. */
const extractResidues = (list) =>
  list
    .split('\n')
    .filter((row) => row.includes('=='))
    .join('')
    .replace(/ [a-z]+\b/g, '')
    .replace(/[^A-Z*]/g, '');

test("an entry's genes are translated by their own code, unless a flag gives another", () => {
  const workspace = createWorkspace({
    'e.gb': createGenBankEntry('gtgtgaaaatar', ['1..12', '/gene="abc"', '/transl_table=4']),
  });
  const runLister = (flags) => workspace.run(`lister e.gb --residue-letters 1 ${flags}`);
  expect(runLister('')).toContain('> abc');
  expect(extractResidues(runLister(''))).toBe('MWK*');
  expect(extractResidues(runLister('--genetic-code 1'))).toBe('V*K*');
  expect(extractResidues(runLister('--entry-features none'))).toBe('');
});

test('TAR is a stop in any record of FASTA, from a file or a pipe', () => {
  const workspace = createWorkspace({ 'g.fa': '>a\naaanaa\n>b\naaaaaa\n>c\naaatar\n' });
  const list = workspace.run('lister g.fa --amino-acids all --frames 4');
  expect(list.match(/Lys.*/g)).toEqual(['Lys   Xaa', 'Lys   Lys', 'Lys   Ter']);
  expect(workspace.run('cat g.fa | lister - --amino-acids all --frames 4')).toBe(list);
});

test('a downstream exon keeps the frame on either strand, and does not start with methionine', () => {
  const workspace = createWorkspace({
    'plus.gb': createGenBankEntry('atgaaagccccccccctttgtaa', ['join(1..7,16..23)', '/gene="abc"']),
    'minus.gb': createGenBankEntry('ttacaaagggggggggctttcat', ['complement(join(1..8,17..23))', '/gene="abc"']),
  });
  expect(extractResidues(workspace.run('lister plus.gb --residue-letters 1'))).toBe('MKL*');
  expect(extractResidues(workspace.run('lister minus.gb --residue-letters 1 --reverse'))).toBe('MKL*');
});

test('BED and GFF put a feature on the same bases', () => {
  const workspace = createWorkspace({
    'g.fa': '>genome\nACGTACGTACGTACGT\n',
    'f.bed': 'track name=x\ngenome\t2\t8\tbox\t4.5\t-\n',
    'f.gff':
      '##gff-version 3\ngenome\t.\tregion\t1\t16\t.\t+\t.\tID=all\ngenome\t.\tmotif\t3\t8\t4.5\t-\t.\tName=box\n',
  });
  const list = workspace.run('lister g.fa --features f.bed');
  expect(list).toContain(`\n${' '.repeat(7)}<---------] box 4.5\n`);
  expect(workspace.run('lister g.fa --features f.gff')).toBe(list);
  expect(workspace.runExpectingError('lister g.fa --features g.fa')).toContain(
    'this is FASTA; expected a feature file, BED or GFF',
  );
  expect(workspace.runExpectingError("(echo '* features'; echo 'genome 2 8') | lister g.fa --features -")).toContain(
    'this line is BED',
  );
});

test('--top lists the neighbourhoods of the best sites, the best first, and merges overlapping ones', () => {
  const workspace = createWorkspace({
    'g.fa': `>a\n${'acgt'.repeat(100)}\n>b\n${'acgt'.repeat(100)}\n`,
    'f.bed': ['a 100 110 s 5 +', 'a 300 310 s 2 +', 'b 2 12 s 9 -', 'a 112 122 s 4 +', 'b 200 210 s 1 +', ''].join(
      '\n',
    ),
  });
  const list = workspace.run('lister g.fa --features f.bed --top 4 --flank 5');
  expect(list.match(/^piece.*/gm)).toEqual(['piece 2, b, 1 to 17', 'piece 1, a, 96 to 127', 'piece 1, a, 296 to 315']);
  expect(workspace.runExpectingError('lister g.fa --top 1')).toContain('no site with a score');
});

test("--top does not count the parts of a site in multiscan's GFF", () => {
  const formatGffRow = (from, score, relation) =>
    `a\t.\tsite\t${from}\t${from + 4}\t${score}\t+\t.\t${relation};coordinate=${from}\n`;
  const gff = formatGffRow(10, 9, 'ID=s1') + formatGffRow(10, 8, 'Parent=s1') + formatGffRow(50, 3, 'ID=s2');
  const list = createWorkspace({ 'g.fa': `>a\n${'acgt'.repeat(20)}\n`, gff }).run(
    'lister g.fa --features gff --top 2 --flank 0',
  );
  expect(list.match(/\d+ to \d+/g)).toEqual(['10 to 14', '50 to 54']);
});

test('walkers have a scale, and a stale file of sites is not drawn on another sequence of the same name', () => {
  const workspace = createWorkspace({
    'm.jaspar': '>M box\nA [ 0 9 0 9 ]\nC [ 0 0 0 0 ]\nG [ 0 0 0 0 ]\nT [ 9 0 9 0 ]\n',
    'old.fa': '>c\nGGTATAGG\n',
    'new.fa': '>c\nGGCCCCGG\n',
  });
  workspace.run('scan -q old.fa --ribl m.jaspar --format features > features; lister old.fa -o old.svg');
  expect(extractSvgTexts(workspace.read('old.svg'))).toEqual(expect.arrayContaining(['bits', '2', '0', '−2']));
  expect(workspace.try('lister new.fa -o new.svg').stderr).toContain('features belongs to other data');
  expect(extractSvgTexts(workspace.read('new.svg'))).not.toContain('bits');
});
