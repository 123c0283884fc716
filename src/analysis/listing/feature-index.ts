/** Filters and groups the features of a feature file, and indexes them for range queries. */

import { getDisplayType } from '../../core/genes/selection';
import { createOrderedInterval, type Interval } from '../../core/interval/interval';
import type { Range } from '../../core/interval/range';
import { getWrapOffsets, type PieceRegion } from '../../core/listing/piece-region';
import { findPartitionPoint } from '../../core/util/binary-search';
import { type DefinedFeature, getFeatureRole, getShapeExtent, type Petal } from '../../formats/delila/features/record';

/** A feature with the coordinate interval that it covers. */
export interface LocatedFeature extends Interval {
  feature: DefinedFeature;
  /** The `total` feature of the site that contains this feature. */
  site?: DefinedFeature;
  /** 0-based index of the feature type, in order of first occurrence in the file. */
  family: number;
  /** For a gene's stop codon: the lengths in codons of the reading frames that end there, in descending order. */
  frameLengths?: number[];
  /** The petal of the gene's start feature, which sets the gene's colours. */
  startPetal?: Petal;
}

export interface FeatureFilter {
  minBits?: number;
  duplicates: boolean;
}

/** Returns the bits of a site or total, or the score of a non-CDS interval; Infinity for any other feature. */
export function getFeatureBits({ numbers, name, source }: DefinedFeature): number {
  if (source) return source.feature.type === 'CDS' ? Infinity : (source.part.score ?? Infinity);
  return 'bits' in numbers ? numbers.bits : getFeatureRole(name) === 'total' ? numbers.a : Infinity;
}

/**
 * Returns the codon count in the `orf` feature that orf writes after each start (`ir`); undefined for other features.
 */
function parseFrameLength({ name, text }: DefinedFeature, previous?: DefinedFeature): number | undefined {
  const codons = name === 'orf' && previous?.name === 'ir' ? /^(\d{1,9}) codons$/.exec(text) : null;
  return Number(codons?.[1]) || undefined;
}

/** orf sets a total's D to 0 if its frame is too short or too long. Without a type letter, D is read as the offset. */
function isRejected(total?: DefinedFeature): boolean {
  if (!total || !('d' in total.numbers)) return false;
  return (total.numbers.type === ' ' ? total.relative : total.numbers.d) === 0;
}

function toCoordinateInterval({ coordinate, orientation }: DefinedFeature, { from, to }: Range): Interval {
  return createOrderedInterval(coordinate + orientation * from, coordinate + orientation * to);
}

const getFeatureKey = (feature?: DefinedFeature): string =>
  feature
    ? [
        feature.piece,
        feature.coordinate,
        feature.orientation,
        feature.name,
        feature.text,
        feature.definition.offsets,
      ].join('"')
    : '';

/**
 * Returns the `total` feature of each feature's site. In the file, a gap precedes its total and a stop follows its
 * start.
 */
function findSiteTotals(features: DefinedFeature[]): (DefinedFeature | undefined)[] {
  let total: DefinedFeature | undefined;
  const sites = features.toReversed().map((feature) => {
    if (feature.parts && getFeatureRole(feature.name) === 'total') total = feature;
    return feature.total ?? (feature.parts && total);
  });
  return sites.reverse();
}

/** Annotation intervals are coloured by type. Sites, for which this returns undefined, are coloured by name. */
const getIntervalType = ({ source }: DefinedFeature): string | undefined =>
  source?.feature.type && source.feature.summit === undefined ? getDisplayType(source.feature) : undefined;

function* locateFeatures(
  features: DefinedFeature[],
  { minBits = -Infinity, duplicates }: FeatureFilter,
): Generator<LocatedFeature> {
  const sites = findSiteTotals(features);
  const families = new Map<string, number>();
  const seen = new Set<string>();
  const genes = new Map<string, LocatedFeature & { frameLengths: number[] }>();
  for (const [i, feature] of features.entries()) {
    const codonCount = parseFrameLength(feature, features[i - 1]);
    const ownerIndex = codonCount ? i - 1 : i;
    const site = sites[ownerIndex];
    const featureKey = getFeatureKey(feature) + getFeatureKey(site);
    if (getFeatureBits(site ?? features[ownerIndex]) < minBits || (!duplicates && seen.has(featureKey))) continue;
    seen.add(featureKey);
    const kind = getIntervalType(feature) ?? /^\P{L}*\p{L}*/u.exec(feature.name)?.[0] ?? '';
    const family = families.get(kind) ?? families.size;
    if (!feature.definition.ribl && !feature.parts) families.set(kind, family);
    const extent = toCoordinateInterval(feature, getShapeExtent(feature.definition));
    if (!codonCount || isRejected(site)) yield { feature, family, site: codonCount ? undefined : site, ...extent };
    else {
      const stop = getFeatureKey({ ...feature, text: '' });
      const gene = genes.get(stop) ?? {
        feature,
        family,
        frameLengths: [],
        startPetal: features[ownerIndex].definition.petal,
        ...extent,
      };
      gene.frameLengths.push(codonCount);
      genes.set(stop, gene);
    }
  }
  for (const gene of genes.values()) {
    const [maxFrameLength] = gene.frameLengths.sort((a, b) => b - a);
    yield { ...gene, ...toCoordinateInterval(gene.feature, { from: 3 - 3 * maxFrameLength, to: 2 }) };
  }
}

export class FeatureIndex {
  /** Keyed by piece name and sorted by `start`. `maxSpan` is the maximum of `end - start` in the bucket. */
  private readonly bucketsByPiece = new Map<string, { located: LocatedFeature[]; maxSpan: number }>();

  constructor(features: DefinedFeature[], filter: FeatureFilter) {
    for (const located of locateFeatures(features, filter)) {
      const bucket = this.bucketsByPiece.get(located.feature.piece) ?? { located: [], maxSpan: 0 };
      bucket.located.push(located);
      bucket.maxSpan = Math.max(bucket.maxSpan, located.end - located.start);
      this.bucketsByPiece.set(located.feature.piece, bucket);
    }
    for (const { located } of this.bucketsByPiece.values()) located.sort((a, b) => a.start - b.start);
  }

  /** Makes the features on `listedName` those of the piece `pieceName`, unless it has features of its own. */
  addAlias(listedName: string, pieceName: string): void {
    const bucket = this.bucketsByPiece.get(listedName);
    if (bucket) this.bucketsByPiece.getOrInsert(pieceName, bucket);
  }

  get pieceNames(): string[] {
    return [...this.bucketsByPiece.keys()];
  }

  /**
   * Yields the features that may overlap the region, each with the `wrapOffset` to add to its coordinates on a circular
   * sequence.
   */
  *findCandidates({ piece, start, end }: PieceRegion): Generator<{ located: LocatedFeature; wrapOffset: number }> {
    const { located, maxSpan } = this.bucketsByPiece.get(piece.name) ?? { located: [], maxSpan: 0 };
    const toUnwrappedCoordinate = (index: number): number => piece.first + piece.direction * (index - 1);
    const coordinates = createOrderedInterval(toUnwrappedCoordinate(start), toUnwrappedCoordinate(end));
    for (const wrapOffset of getWrapOffsets(piece)) {
      const minStart = coordinates.start - wrapOffset - maxSpan - 1;
      const first = findPartitionPoint(located.length, (i) => located[i].start < minStart);
      for (let i = first; located[i]?.start <= coordinates.end - wrapOffset + 1; i++)
        yield { located: located[i], wrapOffset };
    }
  }
}
