import { expect, test } from 'vitest';
import { toLetters } from '../../../src/core/sequence/bases';
import { findMotifs, logoFigure, Scanner } from '../../../src/index';
import { createSequenceGenerator } from '../../support/discovery/sequence-generator';

test('a motif found in RNA is scanned on one strand and drawn with U, without conversion', () => {
  const { generateSequences, plantMotif } = createSequenceGenerator(1);
  const set = generateSequences(30, 40);
  plantMotif(set, 'GATTCCGTAAGC', { noise: 0, bothStrands: false });
  const sequences = set.map((bases) => toLetters(bases).replaceAll('t', 'u'));
  const [motif] = findMotifs(sequences, { widths: { from: 12, to: 12 } }).motifs;
  expect(motif.consensus).toBe('GAUUCCGUAAGC');
  const hits = new Scanner([motif]).hits('aaGAUUCCGUAAGCaaGCUUACGGAAUCaa').filter(({ bits }) => bits > 15);
  expect(Array.from(hits, ({ index, strand }) => [index, strand])).toEqual([[3, 1]]);
  expect(motif.columns[0].symbols).toEqual([...'ACGU']);
  expect(logoFigure(motif.columns).pages).toHaveLength(1);
});
