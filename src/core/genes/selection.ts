/** Selects the features that a map shows. */

import { formatCount, InputError, type Warn } from '../errors';
import { type Feature, type FeaturePart, isPseudogene, isTranscriptType } from './feature';

export type FeatureSelection = 'genes' | 'all' | 'none';

/** Feature types that describe an entire sequence. */
const FULL_SEQUENCE_TYPES = [
  'source',
  'region',
  'chromosome',
  'contig',
  'supercontig',
  'scaffold',
  'databank_entry',
  'remark',
];
const CONTAINER_TYPES = ['gene', 'mRNA', 'transcript', 'exon'];

/**
 * Omits the rows that describe an entire sequence, such as the `region` row with which NCBI's GFF3 opens each sequence.
 * They are kept, and yielded last, if `rows` has no other type of row.
 */
export function* omitFullSequenceRows<Row extends { type?: string; start: number }>(
  rows: Iterable<Row>,
): Generator<Row> {
  const fullSequenceRows: Row[] = [];
  let hasOtherTypes = false;
  for (const row of rows) {
    const hasSequenceType = row.type !== undefined && FULL_SEQUENCE_TYPES.includes(row.type);
    hasOtherTypes ||= !hasSequenceType;
    if (hasSequenceType && row.start === 1) fullSequenceRows.push(row);
    else yield row;
  }
  if (!hasOtherTypes) yield* fullSequenceRows;
}

/** Whether `type` is a gene product: a CDS, or an RNA other than mRNA and precursor_RNA. */
export const isProduct = (type: string): boolean =>
  type === 'CDS' || (/RNA$/.test(type) && !['mRNA', 'precursor_RNA'].includes(type));

/** Returns `pseudogene` for a CDS that is marked as one, and otherwise the feature's type. */
export const getDisplayType = (feature: Feature): string =>
  feature.type === 'CDS' && isPseudogene(feature) ? 'pseudogene' : feature.type;

/** Whether `feature` is an exon that is also a part of a transcript feature. */
export const isTranscriptExon = ({ type, parent }: Feature): boolean =>
  type === 'exon' && parent !== undefined && isTranscriptType(parent.type);

/** `genes` selects the CDS and RNA features, or the gene features if there are neither. */
export function selectFeatures<F extends Feature>(features: F[], selection: FeatureSelection): F[] {
  if (selection !== 'genes') return selection === 'all' ? features : [];
  const products = features.filter(({ type }) => isProduct(type));
  return products.length ? products : features.filter(({ type }) => type === 'gene');
}

/** A feature and those of its parts that a map shows. */
export interface VisibleFeature<F extends Feature = Feature> {
  feature: F;
  parts: FeaturePart[];
}

/**
 * Omits the features that describe an entire sequence, the parts in other entries, and each unspliced gene, transcript
 * or exon with the same location as a part of another type. Invalid locations are skipped, with one warning for all.
 */
export function selectVisibleFeatures<F extends Feature & { sequence?: string }>(
  features: readonly F[],
  warn: Warn,
): VisibleFeature<F>[] {
  const errors: string[] = [];
  const located = features.flatMap((feature) => {
    try {
      return { feature, parts: feature.parts.filter((part) => !part.entry) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error.message);
      return [];
    }
  });
  if (errors.length) warn(`${errors[0]}; skipped ${formatCount(errors.length, 'such feature')}`);
  const getLocationKey = ({ sequence }: F, { start, end, strand }: FeaturePart): string =>
    `${sequence} ${start} ${end} ${strand}`;
  const productLocations = new Set(
    located.flatMap(({ feature, parts }) =>
      CONTAINER_TYPES.includes(feature.type) ? [] : parts.map((part) => getLocationKey(feature, part)),
    ),
  );
  const isRedundant = ({ feature, parts }: VisibleFeature<F>): boolean =>
    CONTAINER_TYPES.includes(feature.type) &&
    parts.length === 1 &&
    productLocations.has(getLocationKey(feature, parts[0]));
  return located.filter(
    (visible) => visible.parts.length && !FULL_SEQUENCE_TYPES.includes(visible.feature.type) && !isRedundant(visible),
  );
}
