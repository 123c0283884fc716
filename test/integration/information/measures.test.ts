/** diffribl, palinf, rf and calhnb as filters. Their classic forms have recorded cases. */

import { describe, expect, test } from 'vitest';
import { readFin } from '../../../src/formats/delila/calhnb/correction-table';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { createWorkspace } from '../../support/workspace';

const parseCells = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((row) => row.split('\t'));

describe('diffribl', () => {
  const formatJaspar = (name: string, consensus: string) =>
    `>${name}\n${[...'ACGT'].map((base) => `${base} [ ${[...consensus].map((c) => (c === base ? 17 : 1)).join(' ')} ]\n`).join('')}`;
  // Matrix b is the reverse complement of a at offset 2.
  const files = { a: formatJaspar('a', 'CCTTGACAGG'), both: formatJaspar('x', 'AAAAAA') + formatJaspar('b', 'TGTCAA') };

  test('finds the strand and shift of a part of a matrix', () => {
    const command = 'diffribl a both --motif-b b --both-strands --shifts -4,4 --measure whole --table -';
    const { stdout, stderr } = createWorkspace(files).try(command);
    expect(stderr).toContain('a against b (reverse complement): best at shift 2,');
    expect(parseCells(stdout)[0]).toEqual(['strand', 'shift', 'total']);
    expect(parseCells(stdout)).toHaveLength(19);
  });

  test('returns 0 for one matrix in two formats, and never prefers a shift without overlap', () => {
    const workspace = createWorkspace({ 'sites.fa': '>1\nTTGA\n>2\nTTGC\n>3\nTAGA\n>4\nCTGA\n' });
    workspace.run('ri sites.fa --ribl r --meme m.meme -o scores');
    const { stderr } = workspace.try('diffribl r m.meme --measure normalised --shifts -9,9 -o d.svg');
    expect(stderr).toMatch(/best at shift 0, .* = 0.000000/);
    expect(workspace.read('d.svg')).toContain('shift of sites');
  });

  test('rejects an ambiguous or missing matrix B', () => {
    expect(createWorkspace(files).runExpectingError('diffribl a both')).toContain('expected --motif-b to name one');
    expect(createWorkspace(files).runExpectingError('diffribl a')).toContain('expected A B');
  });
});

describe('palinf', () => {
  const OPERATOR = 'aattgtgagcgctcacaatt';

  test('reports the smallest optimal width, in 1-based coordinates and as BED', () => {
    const workspace = createWorkspace({ 's.fa': `>=lac\ncccc${OPERATOR}cccc\n` });
    expect(parseCells(workspace.run('palinf s.fa --width 40'))[1]).toEqual([
      "'=lac",
      '5',
      '24',
      'even',
      '15.0',
      OPERATOR,
    ]);
    expect(workspace.run('palinf s.fa -o p.bed; cat p.bed')).toBe('=lac\t4\t24\teven\t15.0\t.\n');
  });

  test('N pairs with nothing', () => {
    const workspace = createWorkspace({ 's.fa': `>s\n${'n'.repeat(30)}${OPERATOR.replace('gcgc', 'gnnc')}nnnn\n` });
    expect(parseCells(workspace.run('palinf s.fa')).map((row) => row[4])).toEqual(['bits', '13.0']);
  });

  test('crosses the origin of a circular sequence', () => {
    const workspace = createWorkspace({
      's.fa': `>s circular=true\n${OPERATOR.slice(7)}${'c'.repeat(20)}${OPERATOR.slice(0, 7)}\n`,
    });
    expect(parseCells(workspace.run('palinf s.fa'))[1]).toEqual(['s', '34', '13', 'even', '15.0', OPERATOR]);
    expect(workspace.run('palinf s.fa --format bed')).toBe('s\t33\t53\teven\t15.0\t.\n');
  });
});

describe('rf', () => {
  test('takes numbers, flags, or a genome and its sites', () => {
    const workspace = createWorkspace({
      'g.fa': `>g\n${'acgt'.repeat(16)}NNNN\n`,
      's.bed': 'track name=x\ng\t1\t5\ng\t9\t13\n',
    });
    for (const flags of ['64 2', '--sites 2 --genome 64', 'g.fa s.bed', '32 s.bed --both-strands'])
      expect(workspace.run(`rf ${flags}`)).toBe('rf 1.08\nf =  3.125E-02\nRfrequency =  5.00 bits\n');
  });

  test.each([
    ['rf 4,641,652 4300', 'without commas'],
    ['rf 100', 'G and GAMMA'],
    ['echo 256 16 | rf', 'expected gamma'],
  ])('%s is rejected', (command, message) => expect(createWorkspace().runExpectingError(command)).toContain(message));
});

describe('calhnb', () => {
  test('reads and writes no files', () => {
    const workspace = createWorkspace();
    // Two random bases differ with probability 3/4, so E(Hnb) = 0.75 bits and the variance is 3/16.
    const rows = parseCells(workspace.run('calhnb --sizes 1-2,1000 --table -'));
    expect(rows.map((row) => [row[0], row[7], row[8], row[9]])).toEqual([
      ['n', 'e_n', 'sd_n', 'method'],
      ['1', '2.00000', '0.00000', 'exact'],
      ['2', '1.25000', '0.43301', 'exact'],
      ['1000', '0.00216', '0.00216', 'approximate'],
    ]);
    expect(workspace.list()).toEqual([]);
  });

  test('takes the composition as a GC content or from comp', () => {
    const workspace = createWorkspace({ 'g.fa': '>g\naaatttccgg\n' });
    for (const command of ['calhnb -n 5 --background 40%', 'comp g.fa | calhnb -n 5 --cmp -'])
      expect(workspace.run(command)).toContain('hg =   1.97095 bits');
  });

  test('reads fin in any text encoding, and handles corrupt input', async () => {
    const fin = '3 2 2 3 counts\n5\n20 sites\n';
    expectSameForEncodings(fin, (bytes) => readFin(TextReader.of(bytes)));
    await expectToHandleMutations(fin, (bytes) => readFin(TextReader.of(bytes)));
  });
});
