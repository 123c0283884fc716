/**
 * Computes the effect of a variant on the sites of one matrix from their Ri in each allele (Rogan, Faux and Schneider
 * 1998).
 */

import type { Strand } from '../interval/strand';
import type { MatrixQuery } from '../scan/matrix-search';
import { TOLERANCE, WindowScorer } from '../scan/window-scorer';
import type { Haplotype, Haplotypes } from './haplotypes';
import type { ScoredWindow, SiteChange } from './site-change';
import { pairWindows, type Windows } from './window-pairing';
import type { WordScorer } from './word-scorer';

/**
 * Scores one strand of haplotypes whose loss bounds `prefilter` has computed. Window 0 ends at the first position of
 * the change.
 */
export class StrandScorer {
  private readonly width: number;
  /** Offset of matrix position 0 from the window's first base on the stored strand. */
  private readonly zeroOffset: number;
  private readonly minBits: number;
  private readonly scorer: WindowScorer;
  private readonly maxLoss: number;

  constructor(
    private readonly query: MatrixQuery,
    private readonly strand: Strand,
    private readonly prefilter: WordScorer,
  ) {
    const { matrix, minBits, pValues } = query;
    this.width = matrix.weights.length;
    this.zeroOffset = strand > 0 ? -matrix.from : matrix.to;
    this.minBits = Math.max(minBits, pValues?.minBits ?? -Infinity);
    this.scorer = new WindowScorer(matrix);
    this.maxLoss = prefilter.getLossLimit(this.minBits);
  }

  /** Appends to `changes` the sites that reach the cut-off in either allele. */
  findSites(haplotypes: Haplotypes, changes: SiteChange[]): void {
    const { ref, alt } = haplotypes;
    const { strand, maxLoss } = this;
    if (ref.lossBounds.getMinLoss(strand) > maxLoss && alt.lossBounds.getMinLoss(strand) > maxLoss) return;
    if (ref.changedLength !== alt.changedLength) {
      this.findIndelSites(haplotypes, changes);
      return;
    }
    const findNextCandidate = (from: number): number =>
      Math.min(
        ref.lossBounds.findNextCandidate(strand, from, maxLoss),
        alt.lossBounds.findNextCandidate(strand, from, maxLoss),
      );
    for (let window = findNextCandidate(0); window < this.countWindows(ref); window = findNextCandidate(window + 1))
      if (this.overlapsChange(haplotypes, window))
        addSiteChange(changes, this.createScoredWindow(ref, window), this.createScoredWindow(alt, window));
  }

  /** Returns the top-scoring window of `haplotype` that overlaps the change, or `currentBest` if none scores higher. */
  findBestWindow(
    haplotypes: Haplotypes,
    haplotype: Haplotype,
    currentBest: ScoredWindow | undefined,
  ): ScoredWindow | undefined {
    const { strand, prefilter } = this;
    const { lossBounds } = haplotype;
    let bits = currentBest?.bits ?? -Infinity;
    let lossLimit = prefilter.getLossLimit(bits);
    let bestWindow = -1;
    // Start with the window of minimum loss, so that the tighter limit prunes most other windows.
    const minLossWindow = lossBounds.findNextCandidate(strand, 0, Math.min(lossLimit, lossBounds.getMinLoss(strand)));
    for (let window = minLossWindow, from = 0; window < lossBounds.count; from = window + 1) {
      const windowBits = this.scoreWindow(haplotype, window);
      if (windowBits > bits && this.overlapsChange(haplotypes, window)) {
        bits = windowBits;
        lossLimit = prefilter.getLossLimit(bits);
        bestWindow = window;
      }
      window = lossBounds.findNextCandidate(strand, from, lossLimit);
    }
    const shifted = this.findBestShiftedWindow(haplotypes, haplotype, bits);
    return shifted ?? (bestWindow < 0 ? currentBest : this.createScoredWindow(haplotype, bestWindow));
  }

  /** Handles a site shifted along a short repeat: in the shorter allele its window lies just past the change. */
  private findBestShiftedWindow(
    { ref, alt }: Haplotypes,
    haplotype: Haplotype,
    threshold: number,
  ): ScoredWindow | undefined {
    const other = haplotype === ref ? alt : ref;
    if (other.changedLength - haplotype.changedLength >= this.width) return undefined;
    let best: ScoredWindow | undefined;
    for (let window = this.countWindows(haplotype); window < this.countWindows(other); window++) {
      const bits = this.scoreWindow(haplotype, window);
      if (bits > (best?.bits ?? threshold) && bits === this.scoreWindow(other, window))
        best = this.createScoredWindow(haplotype, window);
    }
    return best;
  }

  private findIndelSites(haplotypes: Haplotypes, changes: SiteChange[]): void {
    const { ref, alt } = haplotypes;
    const alleles = { ref: this.scoreWindows(ref), alt: this.scoreWindows(alt) };
    const isPassing = (side: 'ref' | 'alt', window: number): boolean =>
      this.isPassingWindow(haplotypes[side], window, alleles[side].bits[window]);
    for (const pair of pairWindows(alleles, { width: this.width, zero: this.zeroOffset }, isPassing))
      addSiteChange(changes, this.createScoredWindow(ref, pair.ref), this.createScoredWindow(alt, pair.alt));
  }

  private scoreWindows(haplotype: Haplotype): Windows {
    const getBits = (window: number): number => this.scoreWindow(haplotype, window);
    const bits: number[] = [];
    for (let window = 0; window < this.countWindows(haplotype); window++) bits.push(getBits(window));
    return { bits, changedLength: haplotype.changedLength, getBits };
  }

  /** In a substitution longer than the matrix, a window can lie entirely between two changed bases. */
  private overlapsChange({ ref, alt, flank }: Haplotypes, window: number): boolean {
    if (ref.changedLength !== alt.changedLength || ref.changedLength <= this.width) return true;
    const start = flank - this.width + 1 + window;
    return ref.bases.subarray(start, start + this.width).some((base, i) => base !== alt.bases[start + i]);
  }

  private countWindows({ changedLength }: Haplotype): number {
    return this.width - 1 + changedLength;
  }

  private getZeroIndex({ flank }: Haplotype, window: number): number {
    return flank - this.width + 1 + window + this.zeroOffset;
  }

  private scoreWindow(haplotype: Haplotype, window: number): number {
    return this.scorer.scoreWindow(haplotype.bases, this.getZeroIndex(haplotype, window), this.strand);
  }

  private isPassingWindow(haplotype: Haplotype, window: number, bits: number): boolean {
    const { query, strand } = this;
    if (bits === -Infinity || bits < this.minBits - TOLERANCE) return false;
    const hit = { query, strand, bits, index: 0, bases: haplotype.bases, zero: this.getZeroIndex(haplotype, window) };
    return !query.pValues || query.pValues.getPValue(hit) !== undefined;
  }

  private createScoredWindow(haplotype: Haplotype, window: number): ScoredWindow {
    const bits = this.scoreWindow(haplotype, window);
    const passes = this.isPassingWindow(haplotype, window, bits);
    return { strand: this.strand, zero: this.getZeroIndex(haplotype, window), bits, passes };
  }
}

function addSiteChange(changes: SiteChange[], ref: ScoredWindow, alt: ScoredWindow): void {
  const isScored = ref.bits > -Infinity && alt.bits > -Infinity;
  if (isScored && (ref.passes || alt.passes)) changes.push({ ref, alt, anchorAllele: ref.passes ? 'ref' : 'alt' });
}
