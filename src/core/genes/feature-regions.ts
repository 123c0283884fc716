/** Extracts dbinst's regions from the features of one entry. */

import { getFivePrimeEnd, getThreePrimeEnd } from '../interval/interval';
import type { AnnotatedEntry } from './entry';
import {
  type Feature,
  type FeaturePart,
  isFivePrimePartial,
  isPseudogene,
  isThreePrimePartial,
  lacksStartCodon,
} from './feature';
import { createNamedInterval, encodeStrandCoordinate, type NamedInterval } from './named-interval';
import { getFeatureName } from './names';

/**
 * An `object` is a complete feature. A `space` is the interval between consecutive features, including one base of
 * each.
 */
export const REGION_KINDS = ['beginning', 'ending', 'object', 'space'] as const;
export type RegionKind = (typeof REGION_KINDS)[number];

export interface RegionRules {
  /** The feature type. */
  key: string;
  /** Omits an end already seen on the same strand, together with the feature's object and space. */
  removeRepeats: boolean;
  /** Which ends of a partial feature to use: only the non-partial end, both, or neither. */
  partial: 'certain' | 'both' | 'neither';
  /** Offset in bases added to both ends, in the direction of the strand. */
  shift: number;
}

/** The regions of one feature. `extent` spans the complete feature and is always present. */
export type FeatureRegions = { extent: NamedInterval; hasUsableEnd: boolean } & Partial<
  Record<RegionKind, NamedInterval>
>;

/** The original dbinst uses whichever of `/gene` and `/locus_tag` comes first. */
const getClassicName = ({ attributes }: Feature): string =>
  attributes.find(([key]) => key === 'gene' || key === 'locus_tag')?.[1] ?? '';

/** `getParts` returns no parts for a feature to skip. An unknown strand is read as the plus strand. */
export function* extractFeatureRegions(
  { features, isClassic, circularLength }: AnnotatedEntry,
  { key, removeRepeats, partial, shift }: RegionRules,
  getParts: (feature: Feature) => readonly FeaturePart[],
): Generator<FeatureRegions> {
  const [beginningsSeen, endingsSeen] = [new Set<number>(), new Set<number>()];
  let previousRight: number | undefined;
  for (const feature of features) {
    const parts = feature.type === key ? getParts(feature) : [];
    if (!parts.length) continue;
    const [firstPart, lastPart] = [parts[0], parts[parts.length - 1]];
    const name = isClassic ? getClassicName(feature) : getFeatureName(feature);
    const { strand = 1 } = firstPart;
    const [begin, end] = [getFivePrimeEnd(firstPart) + strand * shift, getThreePrimeEnd(lastPart) + strand * shift];
    // The ends of a pseudogene's CDS need not be codons, so they count as partial.
    const usesCodonRules = !isClassic && feature.type === 'CDS';
    const isPseudo = usesCodonRules && isPseudogene(feature);
    const isBeginPartial = isPseudo || (usesCodonRules ? lacksStartCodon(firstPart) : isFivePrimePartial(firstPart));
    const isEndPartial = isPseudo || isThreePrimePartial(lastPart);
    const isUsable = (isPartial: boolean): boolean =>
      partial === 'both' || !(partial === 'neither' ? isBeginPartial || isEndPartial : isPartial);
    const isRepeat = (coordinate: number | undefined, seen: Set<number>): boolean =>
      removeRepeats && coordinate !== undefined && !addUniqueKey(seen, encodeStrandCoordinate(coordinate, strand));
    const createRegion = (first: number, last: number): NamedInterval => createNamedInterval(name, first, last, strand);

    const [first, last] = [isUsable(isBeginPartial) ? begin : undefined, isUsable(isEndPartial) ? end : undefined];
    const [repeatsFirst, repeatsLast] = [isRepeat(first, beginningsSeen), isRepeat(last, endingsSeen)];
    const regions: FeatureRegions = {
      extent: createRegion(begin, end),
      hasUsableEnd: first !== undefined || last !== undefined,
    };
    if (first !== undefined && !repeatsFirst) regions.beginning = createRegion(first, first);
    if (last !== undefined && !repeatsLast) regions.ending = createRegion(last, last);
    if (!repeatsFirst && !repeatsLast) {
      const [left, right] = strand > 0 ? [first, last] : [last, first];
      // A feature that ends upstream of its beginning has no extent on a sequence that is not known to be circular.
      const hasExtent = isClassic || circularLength !== undefined || strand * (end - begin) >= 0;
      if (hasExtent && first !== undefined && last !== undefined) regions.object = regions.extent;
      if (hasExtent && previousRight !== undefined && left !== undefined)
        regions.space = createNamedInterval(name, previousRight, left, left < previousRight ? -1 : 1);
      previousRight = hasExtent ? right : undefined;
    }
    yield regions;
  }
}

function addUniqueKey(seen: Set<number>, key: number): boolean {
  if (seen.has(key)) return false;
  seen.add(key);
  return true;
}
