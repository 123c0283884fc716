/** The exons and introns of one entry, and their splice sites. */

import { getFivePrimeEnd, getThreePrimeEnd, type StrandedInterval } from '../interval/interval';
import { floorMod } from '../interval/range';
import { type Feature, type FeaturePart, type Flanks, isFivePrimePartial, isThreePrimePartial } from './feature';
import { encodeStrandCoordinate, type NamedInterval } from './named-interval';

/** A donor is the first base of an intron, and an acceptor its last. */
export type SiteKind = 'donor' | 'acceptor';

/** An exon or intron, with the coordinates of its splice sites, if any. */
export interface ExonOrIntron extends NamedInterval, Partial<Record<SiteKind, number>> {
  kind: 'exon' | 'intron';
  /** The number of transcript features in the entry, up to this interval's feature. */
  featureNumber: number;
}

/** Returns the splice sites at those complete ends of an intron that have an exon, and not the origin, beside them. */
export const findIntronSites = (part: FeaturePart, exons: Flanks): Partial<Record<SiteKind, number>> => ({
  donor: exons.before && !isFivePrimePartial(part) ? getFivePrimeEnd(part) : undefined,
  acceptor: exons.after && !isThreePrimePartial(part) ? getThreePrimeEnd(part) : undefined,
});

/** Returns the splice sites next to those complete ends of an exon that have an intron. */
export function findExonSites(
  part: FeaturePart,
  introns: Flanks,
  circularLength?: number,
): Partial<Record<SiteKind, number>> {
  const { strand = 1 } = part;
  const wrapCoordinate = (position: number): number =>
    circularLength ? floorMod(position - 1, circularLength) + 1 : position;
  return {
    donor: introns.after && !isThreePrimePartial(part) ? wrapCoordinate(getThreePrimeEnd(part) + strand) : undefined,
    acceptor: introns.before && !isFivePrimePartial(part) ? wrapCoordinate(getFivePrimeEnd(part) - strand) : undefined,
  };
}

/** An intron holds at least its two terminal dinucleotides. */
const MIN_INTRON_LENGTH = 4;

/** Returns the number of bases between two consecutive parts. It is negative if `downstream` starts further upstream. */
function computeGapLength(upstream: StrandedInterval, downstream: StrandedInterval): number {
  return (upstream.strand ?? 1) * (getFivePrimeEnd(downstream) - getThreePrimeEnd(upstream)) - 1;
}

/**
 * Whether an intron of at least `minLength` bases separates `upstream` and `downstream`. False if they overlap (ribosomal
 * frameshift), or meet at the origin of a circular sequence, whose `circularLength` may be unknown.
 */
export function isSplicedBetween(
  upstream: StrandedInterval,
  downstream: StrandedInterval,
  circularLength?: number,
  minLength = MIN_INTRON_LENGTH,
): boolean {
  const { strand = 1 } = upstream;
  const gap = computeGapLength(upstream, downstream);
  if (strand * (getFivePrimeEnd(downstream) - getFivePrimeEnd(upstream)) >= 0) return gap >= minLength;
  return circularLength ? gap + circularLength >= minLength : Math.min(upstream.start, downstream.start) !== 1;
}

/**
 * Returns, for each junction of consecutive `parts`, whether it is an intron. In a CDS with ribosomal slippage, the
 * shortest gap is the frameshift.
 */
export function classifyJunctions(feature: Feature, parts: readonly FeaturePart[], circularLength?: number): boolean[] {
  const junctions = parts.slice(1).map((part, i) => isSplicedBetween(parts[i], part, circularLength));
  if (!junctions.length || junctions.includes(false) || !hasRibosomalSlippage(feature)) return junctions;
  const gaps = junctions.map((_, i) => Math.abs(computeGapLength(parts[i], parts[i + 1])));
  return junctions.with(gaps.indexOf(Math.min(...gaps)), false);
}

const hasRibosomalSlippage = (feature: Feature): boolean =>
  feature.type === 'CDS' &&
  (feature.getAttribute('ribosomal_slippage') !== undefined ||
    /ribosomal.slippage/.test(feature.getAttribute('exception') ?? ''));

/**
 * Returns a stateful predicate that accepts every intron and rejects duplicate exons. Unless `keepsAlternatives` is
 * set, it also rejects an exon that shares one end with a previous exon. With `mergesSites`, the previous exon gains the
 * sites of its duplicate, since an exon may be terminal in one isoform and internal in another.
 */
export function createExonFilter(
  keepsAlternatives: boolean,
  mergesSites: boolean,
): (interval: ExonOrIntron) => boolean {
  const exonsByKey = new Map<string, ExonOrIntron>();
  return (interval) => {
    if (interval.kind === 'intron') return true;
    const [first, last] = [getFivePrimeEnd(interval), getThreePrimeEnd(interval)];
    const keys = keepsAlternatives ? [`${first}-${last}`] : [`${first}-`, `-${last}`];
    const previous = exonsByKey.get(keys[0]) ?? exonsByKey.get(keys[keys.length - 1]);
    if (!previous) {
      for (const key of keys) exonsByKey.set(key, interval);
      return true;
    }
    const isDuplicate = previous.start === interval.start && previous.end === interval.end;
    if (mergesSites && isDuplicate && previous.strand === interval.strand) {
      previous.donor ??= interval.donor;
      previous.acceptor ??= interval.acceptor;
    }
    return false;
  };
}

/** Returns a copy sorted in ascending order: exons by their 5′ end, introns by their 3′ end. */
export function sortExonsAndIntrons(intervals: readonly ExonOrIntron[]): ExonOrIntron[] {
  const getSortKey = (interval: ExonOrIntron): number =>
    interval.kind === 'exon' ? getFivePrimeEnd(interval) : getThreePrimeEnd(interval);
  return intervals.toSorted((a, b) => getSortKey(a) - getSortKey(b));
}

/** Counts the exons annotated on both strands. Some entries put every exon feature on the plus strand. */
export function countMirroredExons(intervals: readonly ExonOrIntron[]): number {
  const exons = intervals.filter(({ kind }) => kind === 'exon');
  const minusStrandKeys = new Set(exons.filter(({ strand }) => strand < 0).map(({ start, end }) => `${start}-${end}`));
  return exons.filter(({ strand, start, end }) => strand > 0 && minusStrandKeys.has(`${start}-${end}`)).length;
}

/** Returns the distinct sites of `kind`, each named after the first exon or intron that has it. */
export function collectSpliceSites(intervals: readonly ExonOrIntron[], kind: SiteKind): NamedInterval[] {
  const sites = new Map<number, NamedInterval>();
  for (const { [kind]: coordinate, name, strand } of intervals) {
    if (coordinate === undefined) continue;
    const key = encodeStrandCoordinate(coordinate, strand);
    if (!sites.has(key)) sites.set(key, { name, start: coordinate, end: coordinate, strand });
  }
  return [...sites.values()];
}
