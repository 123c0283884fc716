import {
  CONTIG_LENGTH,
  drawAtgWindow,
  drawGaussian,
  drawInteger,
  drawUniform,
  formatFasta,
  generateItems,
  readContigs,
  readGenome,
  wrapBases,
} from '../generator-utils';

/** Each generator returns the text of a file as an iterable of chunks. */
export const generators = {
  'genome.fa': () => [formatFasta('NC_008253.1', readGenome())],
  'genomes.fa'() {
    const lines = wrapBases(readGenome(), 70);
    return generateItems(20, (n) => `>copy${n}\n${lines}`);
  },
  'sites.fa'() {
    const bases = readGenome();
    return generateItems(100_000, (n) => formatFasta(`s${n}`, drawAtgWindow(bases, 20, 10)));
  },
  *book() {
    const bases = readGenome();
    const key = '* linear\n* +\n* -100\n* 100\n'.repeat(2);
    yield '* 2020/01/01 00:00:00, 2020/01/01 00:00:00, large\norganism\n* E.coli\n* \n* bases\n';
    yield 'chromosome\n* E.coli\n* \n* 1\n* 201\n';
    yield* generateItems(100_000, (n) => {
      const dna = wrapBases(drawAtgWindow(bases, 100, 101).toLowerCase(), 60, '* ');
      return `piece\n* s${n + 1}\n* \nnote\n* # ${n + 1}\nnote\n* 1\n${key}dna\n${dna}dna\npiece\n`;
    });
    yield 'chromosome\norganism\n';
  },
  pairs: () =>
    generateItems(10_000_000, () => `${drawGaussian(5, 1.5).toFixed(4)} ${drawGaussian(5, 1.5).toFixed(4)}\n`),
  'contigs.fa': () => readContigs().map((bases, n) => formatFasta(`c${n}`, bases)),
  'hits.tsv'() {
    const contigCount = readContigs().length;
    return generateItems(1_000_000, () => {
      const [start, length, identity] = [
        drawInteger(1, 4000),
        drawInteger(90, 900),
        (30 + 70 * drawUniform()).toFixed(3),
      ];
      const names = [`c${drawInteger(0, contigCount)}`, `p${drawInteger(0, 50_000)}`];
      return `${[...names, identity, length, 0, 0, start, start + length, 1, length, `1e-${drawInteger(5, 150)}`, 100].join('\t')}\n`;
    });
  },
  /** Yields SAM, which makeInput converts to BAM. */
  *'reads.bam'() {
    const sequences = readContigs();
    const drawQuality = () => `${'F'.repeat(85)}${':'.repeat(10)},,,,#`[drawInteger(0, 100)];
    const qualities = [...generateItems(5000, () => [...generateItems(150, drawQuality)].join(''))];
    yield `@HD\tVN:1.6\tSO:coordinate\n${sequences.map((_, n) => `@SQ\tSN:c${n}\tLN:${CONTIG_LENGTH}\n`).join('')}`;
    for (const [n, bases] of sequences.entries()) {
      const starts = [...generateItems(3000, () => drawInteger(0, CONTIG_LENGTH - 152))].sort((a, b) => a - b);
      yield* starts.map((start, k) => {
        const alignmentFields = [
          `r${n}.${k}`,
          16 * (k % 2),
          `c${n}`,
          start + 1,
          42,
          k % 20 ? '150M' : '70M2D80M',
          '*',
          0,
          0,
        ];
        return `${[...alignmentFields, bases.slice(start, start + 150), qualities[drawInteger(0, 5000)], 'NM:i:2'].join('\t')}\n`;
      });
    }
  },
};
