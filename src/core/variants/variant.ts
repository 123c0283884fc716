import type { Allele } from './normalization';

/** An ALT allele on one copy of a sequence in one sample. */
export interface Call {
  sample: number;
  /** Calls of a sample with equal `phaseSet` and `copy` are on one haplotype. An unphased call has a set of its own. */
  phaseSet: number;
  /** The 0-based index in the genotype, or HOMOZYGOUS. */
  copy: number;
}

/** The `copy` of an allele that is on every copy. */
export const HOMOZYGOUS = -1;
/** How MAF and ANNOVAR write an allele without bases. If it is REF, ALT is inserted after `position`. */
export const EMPTY_ALLELE = '-';

/** One ALT allele as its file spells it. `alt` may be symbolic, a breakend or ambiguous. */
export interface Variant extends Allele {
  sequence: string;
  id: string;
  lineNumber: number;
  /** For `<DEL>`: the coordinate of the last deleted base. The base at `position` is retained. */
  deletionEnd?: number;
  /** Present if genotypes were requested. */
  calls?: readonly Call[];
}
