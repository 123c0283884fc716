/** The gene model that the GFF, GTF, GenBank and BED readers all produce. */

import type { StrandedInterval } from '../interval/interval';
import type { Strand } from '../interval/strand';

/** A contiguous part of a feature, such as one exon of a CDS. */
export interface FeaturePart extends StrandedInterval {
  /** Whether the feature may extend below `start`, as `<` marks in GenBank. */
  isStartPartial: boolean;
  /** Whether the feature may extend above `end`, as `>` marks in GenBank. */
  isEndPartial: boolean;
  /** For a CDS: the number of bases before the part's first complete codon. */
  phase?: number;
  score?: number;
  /** The accession of the entry that contains this part, if that is not the feature's own. */
  entry?: string;
  /** The 0-based index of this part in a GenBank location's text. */
  sourceIndex?: number;
}

/** An attribute without a value, such as `/pseudo`, has an empty string. */
export type Attribute = [key: string, value: string];

/** Whether an exon has an upstream (`before`) and a downstream (`after`) intron. */
export interface Flanks {
  before: boolean;
  after: boolean;
}

/** A gene, transcript, CDS or other annotated feature. Readers compute the parts and attributes on access. */
export interface Feature {
  /** `CDS`, `gene`, `mRNA` and so on. Empty for BED. */
  readonly type: string;
  /** GFF3's `ID`, or the `transcript_id` of a GTF transcript. */
  readonly id?: string;
  /** The `id` of the first parent, even if the file has no such feature. */
  readonly parentId?: string;
  readonly parent?: Feature;
  /** The strand of the first part. */
  readonly strand: Strand | undefined;
  /** At least one, in transcription order. Throws an InputError if the location is invalid. */
  readonly parts: readonly FeaturePart[];
  /** In file order, with GenBank's key where the formats differ (`note`, `number`). */
  readonly attributes: readonly Attribute[];
  /** Returns the first value of `key`. Faster than a search of `attributes`. */
  getAttribute(key: string): string | undefined;
  /** The coordinate of a binding site's position 0, or of a peak's summit. */
  readonly summit?: number;
  /** Set for an exon whose transcript is known. */
  readonly flanks?: Flanks;
  readonly lineNumber: number;
}

/** A feature of a file whose rows name their sequences, such as GFF or BED. */
export interface SequenceFeature extends Feature {
  readonly sequence: string;
}

export const isFivePrimePartial = (part: FeaturePart): boolean =>
  part.strand === -1 ? part.isEndPartial : part.isStartPartial;
export const isThreePrimePartial = (part: FeaturePart): boolean =>
  part.strand === -1 ? part.isStartPartial : part.isEndPartial;

/** Whether the CDS whose first part is `part` begins without a start codon: it is partial, or begins within a codon. */
export const lacksStartCodon = (part: FeaturePart): boolean => isFivePrimePartial(part) || !!part.phase;

/** Whether `feature` or one of its ancestors is annotated as a pseudogene. */
export function isPseudogene(feature: Feature): boolean {
  return [feature, feature.parent, feature.parent?.parent].some((ancestor) => {
    const flag = ancestor && (ancestor.getAttribute('pseudo') ?? ancestor.getAttribute('pseudogene'));
    return (flag !== undefined && flag !== 'false') || ancestor?.type.startsWith('pseudogen');
  });
}

export const isTranscriptType = (type: string): boolean => /(RNA|transcript)$/.test(type);

/** Whether `feature` is a part of a flexible binding site that is also a feature of its own. */
export const isSitePart = ({ summit, parentId }: Feature): boolean => summit !== undefined && parentId !== undefined;

/** Returns the value of the first of `keys` that has a non-empty one. */
export function findAttributeValue(feature: Feature, keys: readonly string[]): string | undefined {
  for (const key of keys) {
    const value = feature.getAttribute(key);
    if (value) return value;
  }
  return undefined;
}

/** Returns a description if `parts` include a remote part or lie on both strands, else undefined. */
export function describeIrregularParts(parts: readonly FeaturePart[]): string | undefined {
  if (parts.some((part) => part.entry)) return 'has a part in another entry';
  return parts.some(({ strand = 1 }) => strand !== (parts[0].strand ?? 1)) ? 'lies on both strands' : undefined;
}
