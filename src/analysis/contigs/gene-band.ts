/** Converts GenBank, GFF or BED features to a band of map features. */

import { getFeatureLabel } from '../../core/genes/names';
import { getDisplayType, isProduct, type VisibleFeature } from '../../core/genes/selection';
import type { Interval } from '../../core/interval/interval';
import type { Strand } from '../../core/interval/strand';
import { SERIES_COLOURS } from '../../graphics/chart/series';
import type { Band, MapFeature } from '../../graphics/contig/features';
import { type Colour, createGrey } from '../../graphics/scene';

const [FORWARD, REVERSE, RNA] = SERIES_COLOURS;

function getFeatureColour(type: string, strand: Strand | undefined): Colour {
  if (/RNA$/.test(type) && isProduct(type)) return RNA;
  return !strand || type === 'pseudogene' ? createGrey(0.55) : strand > 0 ? FORWARD : REVERSE;
}

/**
 * Selects the features of `types` if given; otherwise the first non-empty set of: CDS, RNA and pseudogenes; genes;
 * all. `transcript` also selects mRNA, which is the type of a GTF transcript with a CDS.
 */
function selectByType(features: VisibleFeature[], types?: string[]): VisibleFeature[] {
  const filterByType = (isSelected: (type: string) => boolean): VisibleFeature[] =>
    features.filter(({ feature }) => isSelected(getDisplayType(feature)));
  if (types) return filterByType((type) => types.includes(type) || (type === 'mRNA' && types.includes('transcript')));
  const typePredicates = [
    (type: string) => isProduct(type) || type === 'pseudogene',
    (type: string) => type === 'gene',
  ];
  return typePredicates.map(filterByType).find(({ length }) => length) ?? features;
}

/**
 * Merges `parts` into one feature with exons. Out-of-order parts, as in a trans-spliced gene, remain separate features.
 */
function createMapFeatures({ feature, parts }: VisibleFeature, contigLength: number): MapFeature[] {
  const [{ strand }] = parts;
  const colour = getFeatureColour(getDisplayType(feature), strand);
  const common = { label: getFeatureLabel(feature), colour, strand };
  const exons = parts.map(({ start, end }): Interval => ({ start, end })).sort((a, b) => a.start - b.start);
  const [first, last] = [exons[0], exons[exons.length - 1]];
  if (parts.length === 1) return [{ ...common, ...first }];
  const gaps = exons.slice(1).map(({ start }, i) => start - exons[i].end);
  const maxGapIndex = gaps.indexOf(Math.max(...gaps));
  if (first.start === 1 && last.end === contigLength && gaps[maxGapIndex] > contigLength / 2) {
    const extent = { start: exons[maxGapIndex + 1].start, end: exons[maxGapIndex].end + contigLength };
    return [{ ...common, ...extent, exons: exons.length > 2 ? exons : undefined }];
  }
  const isOutOfOrder = parts.slice(1).some(({ start }, i) => (strand ?? 1) * (start - parts[i].start) < 0);
  if (isOutOfOrder || parts.some((part) => part.strand !== strand))
    return parts.flatMap((part) => createMapFeatures({ feature, parts: [part] }, contigLength));
  return [{ ...common, start: first.start, end: last.end, exons }];
}

export function createGeneBand(features: VisibleFeature[], contigLength: number, types?: string[]): Band {
  return {
    name: '',
    features: selectByType(features, types).flatMap((feature) => createMapFeatures(feature, contigLength)),
  };
}
