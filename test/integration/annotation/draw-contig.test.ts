import { expect, test } from 'vitest';
import { extractSvgTexts } from '../../support/plots/image-checks';
import { createWorkspace } from '../../support/workspace';

test.each(['', '--circular'])('all the genes of lambda are labelled at journal width (%s)', (flags) => {
  const workspace = createWorkspace().copy('samples');
  const svg = workspace.run(`draw_contig lambda-genes.gb ${flags} --format svg`);
  const genes = Array.from(workspace.read('lambda-genes.gb').matchAll(/gene="(.*)"/g), ([, name]) => name);
  expect(extractSvgTexts(svg)).toEqual(expect.arrayContaining(genes));
  expect(Number(/width="([\d.]+)pt"/.exec(svg)[1])).toBeCloseTo((17.8 * 72) / 2.54, 1);
});

test('genes and depths are read from databases, whose contig length must match the sequence', () => {
  const workspace = createWorkspace({ 'short.fa': '>lysis\nACGT\n' }).copy('stored');
  const svg = workspace.run('annotate draw_contig -a annotations-1.db -c coverage-1.db -r lysis:1-1500 --format svg');
  expect(extractSvgTexts(svg)).toEqual(
    expect.arrayContaining(['1–1,500 of 3,602 bp', 'holin', expect.stringMatching(/^early: \d+ reads/)]),
  );
  expect(workspace.runExpectingError('draw_contig short.fa -c coverage-1.db')).toContain(
    'has 3602 bases; expected 4, as in short.fa',
  );
  expect(workspace.runExpectingError('draw_contig -c coverage-1.db')).toMatch(/several contigs; expected -s/);
  expect(workspace.runExpectingError('draw_contig short.fa -r 10-20')).toContain('lies beyond');
  expect(workspace.runExpectingError('draw_contig')).toContain('nothing to draw');
});
