/** A fragmented assembly with its genes and reads, and the genes and reads of one long contig. */

import { findPartitionPoint } from '../../../src/core/util/binary-search';
import { drawGaussian, drawInteger, drawUniform, generateItems, readGenome, resetRandom } from '../generator-utils';

const CHROMOSOME_LENGTH = 98_700_000;

/**
 * Returns 300,000 genome fragments of log-normal length. Resets the PRNG, so that every file uses the same fragments.
 */
function generateFragments() {
  resetRandom();
  const createFragment = (n) => ({
    name: `k141_${n}`,
    origin: drawInteger(0, 4_000_000),
    length: 300 + Math.min(500_000, Math.floor(Math.exp(drawGaussian(5.5, 1.3)))),
  });
  return [...generateItems(300_000, createFragment)];
}

function* generateGenes(formatLine) {
  let n = 0;
  for (const { name, length } of generateFragments()) {
    for (let start = drawInteger(1, 60), end = 0; start + 150 < length; start = end + drawInteger(30, 180)) {
      end = Math.min(length, start + drawInteger(300, 1500));
      yield formatLine(n++, name, start, end, '+-'[drawInteger(0, 2)]);
    }
  }
}

/** Returns a function that samples one of `items` with probability proportional to `getWeight(item)`. */
function createWeightedSampler(items, getWeight) {
  let total = 0;
  const sums = items.map((item) => {
    total += getWeight(item);
    return total;
  });
  return () => {
    const drawn = drawUniform() * total;
    return items[findPartitionPoint(items.length - 1, (i) => sums[i] < drawn)];
  };
}

export const generators = {
  *'meta.fa'() {
    const bases = readGenome();
    for (const { name, origin, length } of generateFragments())
      yield `>${name} flag=1 len=${length}\n${bases.slice(origin, origin + length)}\n`;
  },
  'meta.gff': () =>
    generateGenes(
      (n, contig, start, end, strand) =>
        `${contig}\tProdigal\tCDS\t${start}\t${end}\t.\t${strand}\t0\tID=g${n};product=family ${n % 5000}\n`,
    ),
  'meta.saf': () => generateGenes((n, ...location) => `g${n}\t${location.join('\t')}\n`),
  /** One million read pairs, unsorted, as a mapper writes them. */
  *'meta.bam'() {
    const [bases, contigs] = [readGenome(), generateFragments()];
    const drawContig = createWeightedSampler(contigs, ({ length }) => length * Math.exp(drawGaussian(0, 1.2)));
    const drawQuality = () => `${'F'.repeat(85)}${':'.repeat(10)},,,,#`[drawInteger(0, 100)];
    const qualities = [...generateItems(5000, () => [...generateItems(150, drawQuality)].join(''))];
    yield '@HD\tVN:1.6\tSO:unsorted\n';
    for (const { name, length } of contigs) yield `@SQ\tSN:${name}\tLN:${length}\n`;
    for (let k = 0; k < 1_000_000; k++) {
      const { name, origin, length } = drawContig();
      const insert = Math.min(length, drawInteger(250, 400));
      const left = drawInteger(0, length - insert + 1);
      const right = left + insert - 150;
      for (const [flag, position, mate, span] of [
        [99, left, right, insert],
        [147, right, left, -insert],
      ]) {
        const read = [
          bases.slice(origin + position, origin + position + 150),
          qualities[drawInteger(0, 5000)],
          `NM:i:${k % 3}`,
        ];
        yield `${[`pair${k}`, flag, name, position + 1, 42, '150M', '=', mate + 1, span, ...read].join('\t')}\n`;
      }
    }
  },
  'chromosome-reads.tsv': () =>
    generateItems(2_000_000, (n) => {
      const start = drawInteger(1, CHROMOSOME_LENGTH);
      return `chr\tr${n}\t${start}-${start + 149}\n`;
    }),
  'chromosome-genes.tsv': () => generateItems(100_000, (n) => `chr\t${987 * n + 1}-${987 * n + 900}\tg${n}\n`),
};
