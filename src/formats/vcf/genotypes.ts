/** Reads the GT and PS fields of VCF's sample columns. */

import { type Call, HOMOZYGOUS } from '../../core/variants/variant';
import { describeFound, type TextReader } from '../../io/text-reader';

export const FORMAT_INDEX = 8;
/** VCF 4.4 allows a separator before the first allele. */
const GENOTYPE = /^[/|]?(\d+|\.)([/|](\d+|\.))*$/;

export class GenotypeParser {
  /** Phased genotypes without PS share the set of the key `.`. */
  private readonly phaseSets = new Map<string, number>();

  constructor(private readonly reader: TextReader) {}

  /** Returns the calls of each of the `altCount` ALT alleles of the current line, whose columns are `cells`. */
  parseCalls(cells: readonly string[], altCount: number): Call[][] {
    const { reader, phaseSets } = this;
    const calls = Array.from({ length: altCount }, (): Call[] => []);
    const keys = cells[FORMAT_INDEX]?.split(':') ?? [];
    const [genotypeIndex, phaseSetIndex] = [keys.indexOf('GT'), keys.indexOf('PS')];
    if (genotypeIndex < 0) return calls;
    for (let sample = 0; sample + FORMAT_INDEX + 1 < cells.length; sample++) {
      const cell = cells[sample + FORMAT_INDEX + 1];
      if (cell === '0|0' || cell === '0/0' || !cell) continue;
      const fields = cell.split(':');
      const genotype = fields[genotypeIndex] ?? '.';
      const alleles = genotype.match(/\d+|\./g)?.map(Number) ?? [];
      if (!GENOTYPE.test(genotype) || alleles.some((allele) => allele > altCount))
        reader.fail(`${describeFound(genotype)}; expected a genotype of alleles 0 to ${altCount}, such as 0|1`);
      if (alleles.every((allele) => allele === alleles[0])) {
        if (alleles[0]) calls[alleles[0] - 1].push({ sample, phaseSet: 0, copy: HOMOZYGOUS });
        continue;
      }
      const key = fields[phaseSetIndex] || '.';
      if (!phaseSets.has(key)) phaseSets.set(key, phaseSets.size);
      const phaseSet = genotype.includes('/') ? -reader.lineNumber : (phaseSets.get(key) as number);
      for (const [copy, allele] of alleles.entries()) if (allele) calls[allele - 1].push({ sample, phaseSet, copy });
    }
    return calls;
  }
}
