import { drawInteger, drawUniform, formatFasta, generateItems, readGenome } from '../generator-utils';

const COPY_COUNT = 20;
const drawOtherBase = (base: string): string => 'ACGT'.replace(base, '')[drawInteger(0, 3)];

/** The inputs use the coordinates of genomes.fa. */
export const generators = {
  'listed-sites.bed'() {
    const { length } = readGenome();
    return generateItems(200_000, (n) => {
      const start = drawInteger(100, length - 100);
      return `copy${drawInteger(0, COPY_COUNT)}\t${start}\t${start + 1}\tp${n}\t0\t${n % 2 ? '+' : '-'}\n`;
    });
  },
  'one-genome.fa': () => [formatFasta('copy0', readGenome())],
  /** 20,000 sorted substitutions on the first sequence. */
  *'substitutions.vcf'() {
    const bases = readGenome();
    const spacing = Math.floor((bases.length - 200) / 20_000);
    yield '##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n';
    yield* generateItems(20_000, (n) => {
      const index = 100 + spacing * n + drawInteger(0, spacing);
      return `copy0\t${index + 1}\t.\t${bases[index]}\t${drawOtherBase(bases[index])}\t.\t.\t.\n`;
    });
  },
  /** One million sorted variants, of which 10% are insertions or deletions. */
  *'variants.vcf'() {
    const bases = readGenome();
    const perCopy = 1_000_000 / COPY_COUNT;
    const spacing = Math.floor(bases.length / perCopy);
    yield '##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n';
    yield* generateItems(COPY_COUNT * perCopy, (n) => {
      const index = spacing * (n % perCopy) + drawInteger(0, spacing);
      const [base, longer, kind] = [bases[index], bases.slice(index, index + drawInteger(2, 7)), drawUniform()];
      const alleles = kind < 0.05 ? [longer, base] : kind < 0.1 ? [base, longer] : [base, drawOtherBase(base)];
      return `copy${Math.floor(n / perCopy)}\t${index + 1}\trs${10_000_000 + n}\t${alleles.join('\t')}\t.\tPASS\t.\n`;
    });
  },
};
