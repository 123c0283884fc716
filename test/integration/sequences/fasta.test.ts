/** Every kind of program reads the same bases from differently formatted copies of one FASTA file. */

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

const SEQUENCES = {
  a: 'ATGGCTAGCTTGACAGGATCCGTATAATGCCGCATTAAGGCTCGATAA',
  b: 'ATGCGTACGTTGACACCTAGGCTATAATCGGCGTAATTCCGAGCTTGA',
};

/** Formats each record as two lines of 24 bases. */
const formatFasta = (formatLine) =>
  Object.entries(SEQUENCES)
    .map(
      ([name, letters]) => `>${name}\n${formatLine(letters.slice(0, 24), 1)}\n${formatLine(letters.slice(24), 25)}\n`,
    )
    .join('');

const FILES = {
  'plain/in.fa': formatFasta((letters) => letters),
  'numbered/in.fa': formatFasta((letters, position) => `${position} ${letters.replace(/.{10}/g, '$& ')}`),
  'commented/in.fa': gzipSync(
    `\ufeff${formatFasta((letters, position) => `; >note\n\n\t${letters}${position > 1 ? '*' : ''}`)}\x1a`.replaceAll(
      '\n',
      '\r\n',
    ),
  ),
  'sites.bed': 'a\t0\t1\nb\t0\t1\n',
  'box.jaspar': '>box\nA [0 9 0 9 9 0]\nC [0 0 0 0 0 0]\nG [0 0 0 0 0 0]\nT [9 0 9 0 0 9]\n',
};

test.each([
  ['comp in.fa', /\b96\b/],
  [
    'setup_annotation_db db in.fa && add_annotation -a db -f fasta -t x -i ../plain/in.fa && get_annotations -i db -a q,len,gc',
    'b\t48\t47.92',
  ],
  ['makelogo in.fa --format svg', /<svg/],
  ['alpro in.fa', /\b48\b/],
  ['makebk in.fa', SEQUENCES.b.toLowerCase()],
  ['dbbk in.fa', /\b48\b/],
  ['orf in.fa --shortest 5', /\b48\b/],
  ['scan in.fa --ribl ../box.jaspar --min-bits 8 --format bed', 'b\t22\t28'],
  ['delila --genome in.fa --sites ../sites.bed --range 0,47 --format fasta', new RegExp(SEQUENCES.b, 'i')],
])('%s', (command, expected) => {
  const workspace = createWorkspace(FILES);
  const [plain, ...others] = ['plain', 'numbered', 'commented'].map((directory) =>
    workspace.run(`cd ${directory}; ${command}`, { env: { SOURCE_DATE_EPOCH: '1' } }),
  );
  expect(plain).toMatch(expected);
  expect(others).toEqual([plain, plain]);
});

test('an indexed genome gives the same bases, and an index that counts position numbers is not used', () => {
  const workspace = createWorkspace({
    ...FILES,
    'plain/in.fa.fai': 'a\t48\t3\t24\t25\nb\t48\t56\t24\t25\n',
    'numbered/in.fa': formatFasta((letters, position) => `${String(position).padStart(2, '0')}${letters}`),
    'numbered/in.fa.fai': 'a\t52\t3\t26\t27\nb\t52\t60\t26\t27\n',
  });
  const [plain, numbered] = ['plain', 'numbered'].map((directory) =>
    workspace.try(`delila --genome ${directory}/in.fa --sites sites.bed --range 0,47 --format fasta`),
  );
  expect(plain.stdout.toUpperCase()).toContain(SEQUENCES.b);
  expect(numbered.stdout).toBe(plain.stdout);
  expect([plain, numbered].map(({ stderr }) => stderr.includes('does not fit'))).toEqual([false, true]);
});
