/** Top-k selection of findings by the change in p-value. */

import { type AlleleResult, computeBitsChange, type Finding } from './findings';

/** The smallest positive 32-bit float. The p-value of a very wide matrix can underflow to 0. */
const MIN_P_VALUE = 2 ** -149;

/** Returns the factor, at least 1, by which the p-values of the two alleles differ. */
function computePValueRatio({ refPValue, altPValue }: Finding): number {
  return Math.max(refPValue, altPValue, MIN_P_VALUE) / Math.max(Math.min(refPValue, altPValue), MIN_P_VALUE);
}

/** Keeps the `count` leading findings, in O(`count`) memory. Ties are broken by the change in bits, then by input order. */
export class TopFindings {
  private entries: { result: AlleleResult; ratio: number; bits: number }[] = [];
  private minRatio = 0;

  constructor(private readonly count: number) {}

  add({ allele, findings }: AlleleResult): void {
    for (const finding of findings) {
      const ratio = computePValueRatio(finding);
      if (ratio < this.minRatio) continue;
      const result = { allele, findings: [finding], isUnscored: false };
      if (this.entries.push({ result, ratio, bits: Math.abs(computeBitsChange(finding)) }) < 2 * this.count) continue;
      this.truncateEntries();
      this.minRatio = this.entries[this.count - 1].ratio;
    }
  }

  /** Returns one result for each finding, in rank order. */
  getResults(): AlleleResult[] {
    this.truncateEntries();
    return this.entries.map(({ result }) => result);
  }

  private truncateEntries(): void {
    this.entries = this.entries.sort((a, b) => b.ratio - a.ratio || b.bits - a.bits).slice(0, this.count);
  }
}
