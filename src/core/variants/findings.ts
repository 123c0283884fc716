import type { WeightMatrix } from '../motif/weight-matrix';
import type { LocatedAllele } from './located-allele';
import type { SiteChange } from './site-change';

/** The position of a site relative to a gene. */
export interface GeneContext {
  gene: string;
  /** In bases along the gene's strand, from its start or, for a splice model, from its nearest junction of that kind. */
  distance?: number;
  junction?: 'natural' | 'cryptic';
  /** The Ri of that junction in the reference. */
  naturalBits?: number;
}

export interface Finding extends SiteChange {
  matrix: WeightMatrix;
  /** The reference coordinate of the base at matrix position 0. */
  site: number;
  /** The reference coordinate of position 0 of the ALT window. */
  altSite: number;
  refPValue: number;
  altPValue: number;
  /** Sample indexes, for a site of a combination. */
  carriers?: readonly number[];
  geneContext?: GeneContext;
}

export interface AlleleResult {
  allele: LocatedAllele;
  findings: readonly Finding[];
  /** Whether ALT has no known bases, or every matrix has a window with an unknown base. Other windows may have findings. */
  isUnscored: boolean;
}

/** Returns ALT minus REF in bits. Values that round to 0 at six decimals become 0, to avoid printing `-0.000000`. */
export const computeBitsChange = ({ ref, alt }: SiteChange): number =>
  Math.abs(alt.bits - ref.bits) < 5e-7 ? 0 : alt.bits - ref.bits;

/** Returns the names of the samples that have `allele` or, for a combination, that have the site of `finding`. */
export function listCarrierNames(
  sampleNames: readonly string[],
  { variant }: LocatedAllele,
  finding?: Finding,
): string[] {
  return Array.from(
    finding?.carriers ?? new Set(variant.calls?.map(({ sample }) => sample)),
    (sample) => sampleNames[sample],
  );
}

/** 2^1023 is the largest power of two that a double can represent. */
const MAX_FOLD_EXPONENT = 1023;

/** Returns the minimum change in affinity that a change of `bits` predicts. */
export const computeFoldChange = (bits: number): number => 2 ** Math.min(Math.abs(bits), MAX_FOLD_EXPONENT);
