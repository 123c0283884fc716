import type { CountMatrix } from '../motif/count-matrix';

export interface Significance {
  /** Corrected for the search over one motif's thresholds, or gaps. It underflows to 0 below 1e-323. */
  pValue: number;
  log10PValue: number;
  /** `pValue` times the number of motifs tested. */
  eValue: number;
  log10EValue: number;
}

/** A histogram of each sequence's best site by the distance of its middle base from the summit or centre. */
export interface SiteDensity {
  /** In bases. */
  binWidth: number;
  /** The centre of each bin, in bases; negative before the summit. */
  distances: number[];
  siteCounts: number[];
  /** Sites per 1,000 positions at which the sequences could have one. */
  sitesPerKilobase: number[];
}

export interface MotifEnrichment<Motif = CountMatrix> extends Significance {
  motif: Motif;
  /** The index of `motif` in the input. */
  index: number;
  /** The false discovery rate among the motifs. */
  qValue: number;
  /** The Ri threshold that separates the targets from the control best. */
  minBits: number;
  /** The numbers and percentages of the sequences that have a site of at least `minBits`. */
  targetCount: number;
  targetPercent: number;
  controlCount: number;
  controlPercent: number;
  /** `targetPercent` / `controlPercent`, where a control without a site counts as having one. */
  ratio: number;
  /** Similar motifs share a number. Clusters are numbered from 1 in the order of their best members. */
  cluster: number;
  /** The probability of as strong a concentration around the summits, corrected for the search over widths. */
  centralPValue: number;
  log10CentralPValue: number;
  /** The width in bases of the most significant central interval; undefined if none has an excess of sites. */
  centralWidth?: number;
  density: SiteDensity;
}

/**
 * The side of the primary site, read on its strand, and the other site's strand relative to it. A symmetric motif has no
 * strand. A symmetric primary site is read on the strand that puts the other site downstream.
 */
export type Orientation = `${'upstream' | 'downstream'}${'' | '-same' | '-opposite'}`;

export interface MotifSpacing<Motif = CountMatrix> extends Significance {
  motif: Motif;
  /** The index of `motif` in the input. */
  index: number;
  /** The number of bases between the two matrices. */
  gap: number;
  orientation: Orientation;
  /** The number of sequences with this gap and orientation, of the `total` that have both sites. */
  count: number;
  total: number;
  /** The mean of `count` under the null hypothesis. */
  expectedCount: number;
  /** The lowest scores among the `total` pairs of sites, in bits. */
  minBits: number;
  primaryMinBits: number;
  /** The number of sequences at each gap from 0, in this orientation. */
  gapCounts: number[];
}

export const MAX_SIGNIFICANT_E_VALUE = 0.05;

export function createSignificance(logPValue: number, motifCount: number): Significance {
  const [pValue, log10PValue] = [Math.exp(logPValue), logPValue / Math.LN10];
  return { pValue, log10PValue, eValue: pValue * motifCount, log10EValue: log10PValue + Math.log10(motifCount) };
}
