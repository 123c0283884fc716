import type { Feature } from './feature';

/** A sequence's features, and the names that Delila instructions use for it. */
export interface AnnotatedEntry {
  /** The sequence name in the input file. */
  name: string;
  /** The piece, organism and chromosome names used in instructions. A duplicate name becomes NAME*2. */
  piece: string;
  organism: string;
  chromosome: string;
  /** Undefined for GFF without sequences. */
  length?: number;
  /** The length in bases if the sequence is circular, otherwise undefined. */
  circularLength?: number;
  features: Feature[];
  /** For GFF: the types that have a strand in some row of the file, so that a row without one has a missing value. */
  strandedTypes?: ReadonlySet<string>;
  /** The lines before the sequence, excluding the feature table. */
  commentLines: string[];
  /**
   * Whether the entry is read as the original dbinst and exon read it: features are named by their qualifiers, and
   * pseudogenes, `/codon_start`, frameshifts and the outer ends of `exon` features give sites.
   */
  isClassic?: boolean;
}
