import { describe, expect, test } from 'vitest';
import { createComparison } from '../../../src/analysis/study/comparison';
import { loadStudy } from '../../../src/analysis/study/load-study';
import { getSummitOffset, locateSite } from '../../../src/analysis/study/sequence';
import { reverseComplement, toBases, toLetters } from '../../../src/core/sequence/bases';
import { computeGcPercent } from '../../../src/core/sequence/gc-content';
import { hasCodonPeriodicity, shuffleSequences } from '../../../src/core/sequence/shuffle';
import { Random } from '../../../src/core/stats/random';
import { streamGenome } from '../../../src/formats/sequence/genome';
import { TextReader } from '../../../src/io/text-reader';

const random = Random.fromSeed(1);
const drawLetters = (length, alphabet = 'acgt') =>
  Array.from({ length }, () => alphabet[random.nextInteger(alphabet.length)]).join('');
/** 20 kb of 75% GC, then 40 kb of 50% with an N at 20,011. */
const chromosome = `${drawLetters(20_000, 'acccgggt')}${drawLetters(10)}n${drawLetters(39_989)}`;
const genomeFasta = `>chr1\n${chromosome}\n`;

function loadTexts(sequences, { control, genome, ...options } = {}) {
  return loadStudy({
    sequences: TextReader.of(sequences, 'peaks'),
    control: control && { reader: TextReader.of(control, 'control') },
    genome: genome && { name: 'genome', source: streamGenome(TextReader.of(genome)) },
    seed: 1,
    warn: () => {},
    ...options,
  });
}
const listLetters = ({ sequences }) => sequences.map(({ bases }) => toLetters(bases));

describe('sequences', () => {
  test.each([
    ['FASTA', '>a\nACGT\nNA\n>b\nGGCC\n'],
    ['FASTQ', '@a\nACGTNA\n+\nUUUUUU\n@b\nGGCC\n+\n@UUU\n'],
    ['lines', '# sites\r\nACGTNA\r\n\r\nggcc'],
  ])('reads %s', (_, text) => {
    const study = loadTexts(text);
    expect(listLetters(study)).toEqual(['acgtna', 'ggcc']);
    expect([study.isRna, study.control.kind]).toEqual([false, 'shuffled']);
  });

  test('detects RNA', () => expect(loadTexts('>TTTTTT\nACGU\n').isRna).toBe(true));

  test('rejects invalid letters, and regions without a genome', () => {
    expect(() => loadTexts('ACGT\nAC!T\n')).toThrow('peaks:2: entry piece2 has');
    expect(() => loadTexts('chr1\t0\t10\n')).toThrow('expected --genome');
  });
});

describe('regions', () => {
  test('keeps a region with N, and maps sites on either strand to the genome', () => {
    const study = loadTexts('1\t20000\t20020\tp1\t0\t+\n1\t100\t120\tp2\t0\t-\n', { genome: genomeFasta });
    const reversed = toLetters(reverseComplement(toBases(chromosome.slice(100, 120))));
    expect(listLetters(study)).toEqual([chromosome.slice(20_000, 20_020), reversed]);
    expect(study.sequences.map((sequence) => locateSite(sequence, 2, 5, 1))).toEqual([
      { sequenceName: 'chr1', start: 20_003, end: 20_007, strand: 1, regionName: 'p1' },
      { sequenceName: 'chr1', start: 114, end: 118, strand: -1, regionName: 'p2' },
    ]);
  });

  test('takes size bases around the summit, clipped to a linear sequence', () => {
    const peaks = 'chr1\t100\t400\ta\t0\t.\t1\t1\t1\t50\nchr1\t0\t400\tb\t0\t.\t1\t1\t1\t3\n';
    const study = loadTexts(peaks, { genome: genomeFasta, size: 100 });
    expect(listLetters(study)).toEqual([chromosome.slice(100, 200), chromosome.slice(0, 53)]);
    expect(study.sequences.map(getSummitOffset)).toEqual([50, 3]);
  });

  test('wraps around the origin of a circular sequence', () => {
    const study = loadTexts('chr1\t0\t1\n', { genome: `>chr1 circular=true\n${chromosome}\n`, size: 100 });
    expect(listLetters(study)).toEqual([chromosome.slice(-50) + chromosome.slice(0, 50)]);
    expect(locateSite(study.sequences[0], 52, 4, 1)).toMatchObject({ start: 3, end: 6 });
  });

  test('rejects a region outside the genome unless skipBad is set', () => {
    const peaks = 'chr1\t0\t100\nchr1\t70000\t70100\nchr2\t0\t100\n';
    expect(() => loadTexts(peaks, { genome: genomeFasta })).toThrow('peaks:2: 70001 to 70100 is not on chr1');
    expect(loadTexts(peaks, { genome: genomeFasta, skipBad: true }).sequences).toHaveLength(1);
  });
});

describe('control', () => {
  const peaks = Array.from({ length: 20 }, (_, i) => `chr1\t${500 * i}\t${500 * i + 100}\n`).join('');
  const computeMeanGc = (sequences) => computeGcPercent(toBases(sequences.map(toLetters).join('')));

  test.each([{}, { control: genomeFasta }])('samples a genome, matched and outside the regions', (options) => {
    const { sequences, control } = loadTexts(peaks, { genome: genomeFasta, ...options });
    expect(control.kind).toBe('sampled');
    expect(control.sequences.length).toBeGreaterThanOrEqual(40);
    expect(
      Math.abs(computeMeanGc(control.sequences) - computeMeanGc(sequences.map(({ bases }) => bases))),
    ).toBeLessThan(1);
    for (const window of control.sequences) {
      const start = chromosome.indexOf(toLetters(window));
      expect(window).toHaveLength(100);
      expect(start >= 9600 || (start % 500 >= 100 && start % 500 <= 400)).toBe(true);
    }
    expect(loadTexts(peaks, { genome: genomeFasta, ...options }).control).toEqual(control);
    expect(loadTexts(peaks, { genome: genomeFasta, ...options, seed: 2 }).control).not.toEqual(control);
  });

  test('reads control regions in the same pass over the genome', () => {
    const { control } = loadTexts(peaks, { genome: genomeFasta, control: 'chr1\t30000\t31000\n' });
    expect(control.sequences.map(toLetters)).toEqual([chromosome.slice(30_000, 31_000)]);
  });

  const listWords = (bases, period) =>
    Array.from({ length: bases.length - 2 }, (_, i) => `${i % period}${toLetters(bases.subarray(i, i + 3))}`).sort();

  test.each([
    [1, () => drawLetters(150)],
    [3, () => Array.from({ length: 50 }, () => drawLetters(1, 'aggc') + drawLetters(2)).join('')],
  ])('a shuffle keeps the trinucleotides at each position modulo %i', (period, createLetters) => {
    const sequences = Array.from({ length: 40 }, () => toBases(createLetters()));
    expect(hasCodonPeriodicity(sequences)).toBe(period === 3);
    for (const [i, shuffled] of shuffleSequences(sequences, 2, random).entries()) {
      expect(shuffled).not.toEqual(sequences[i % 40]);
      expect(listWords(shuffled, period)).toEqual(listWords(sequences[i % 40], period));
    }
  });

  test('a repeat is masked in the targets and in their shuffles', () => {
    const repeat = drawLetters(80);
    const sequences = [0, 1].map(() => toBases(drawLetters(40) + repeat));
    const { targets, controls } = createComparison(sequences, undefined, 1, 1);
    for (const bases of [targets[1], controls[1]]) expect(toLetters(bases)).toMatch(/^[acgt]{20,}n{80,}$/);
  });
});
