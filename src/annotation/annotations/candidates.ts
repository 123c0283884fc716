/** Loads the candidate annotations of a query: all on a contig, or those that determine the result within a region. */

import { InputError, quoteText } from '../../core/errors';
import { hasCircularOverlap } from '../../core/interval/circular';
import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { type Annotation, decodeAnnotationTiles, isMatch } from '../store/annotation-tiles';
import type { Contig, Store, Track } from '../store/store';
import { TILE_LENGTH, type Tiles } from '../store/tiles';
import { computeDependencySpan, extendSpan } from './best-match';
import { getBitScore, getSubjectCoverage } from './scores';

/** The members of a query that determine which annotations are loaded. */
export interface CandidateQuery {
  maxEvalue?: number;
  minIdentity: number;
  minBitScore?: number;
  /** In percent. */
  minSubjectCoverage?: number;
  minLength: number;
  best: boolean;
  annotate?: { target: string; sources: string[] };
  region?: Interval;
}

/** The annotations of a contig that pass the cutoffs, one list per track. */
export interface Candidates {
  contig: Contig;
  lists: Annotation[][];
}

/** A feature that is not a match passes. A match without `value` is an error, since passing it would ignore the cutoff. */
function passesCutoff(annotation: Annotation, value: number | undefined, minValue: number, valueName: string): boolean {
  if (value !== undefined || !isMatch(annotation)) return (value ?? Infinity) >= minValue;
  const { accession, type } = annotation;
  throw new InputError(
    `the match ${quoteText(accession)} of the type ${quoteText(type)} has no ${valueName} to filter on; expected -p without that type, or an import of a file that states it`,
  );
}

/** Decodes `tiles` and applies the cutoffs of `query`. A missing E-value or identity passes its cutoff. */
export function filterCandidates(contig: Contig, tracks: Track[], tiles: Tiles[], query: CandidateQuery): Candidates {
  const { maxEvalue, minIdentity, minLength, minBitScore, minSubjectCoverage } = query;
  const isWithinCutoffs = (annotation: Annotation): boolean =>
    (maxEvalue === undefined || Number(annotation.evalue ?? 0) <= maxEvalue) &&
    (annotation.identity ?? Infinity) >= minIdentity &&
    (!minBitScore || passesCutoff(annotation, getBitScore(annotation.attributes), minBitScore, 'bit score')) &&
    (!minSubjectCoverage ||
      passesCutoff(annotation, getSubjectCoverage(annotation.attributes), minSubjectCoverage, 'subject coverage')) &&
    getIntervalLength(annotation) >= minLength;
  const hasCutoffs = maxEvalue !== undefined || minIdentity || minLength || minBitScore || minSubjectCoverage;
  const lists = tracks.map(({ name }, i) => decodeAnnotationTiles(tiles[i], name));
  return { contig, lists: hasCutoffs ? lists.map((list) => list.filter(isWithinCutoffs)) : lists };
}

const INITIAL_MARGIN = TILE_LENGTH / 4;

const padSpan = ({ start, end }: Interval, margin: number): Interval => ({
  start: Math.max(1, start - margin),
  end: end + margin,
});

export const getInitialWindow = (region: Interval): Interval => padSpan(region, INITIAL_MARGIN);

/**
 * Grows the margin around `query.region` by a factor of 8 until the window contains every annotation that can affect
 * the result. `tiles` must cover the initial window.
 */
export async function fetchRegionCandidates(
  store: Store,
  contig: Contig,
  tracks: Track[],
  tiles: Tiles[],
  query: CandidateQuery,
) {
  const region = query.region as Interval;
  let candidates = filterCandidates(contig, tracks, tiles, query);
  for (let margin = INITIAL_MARGIN; contig.length > TILE_LENGTH;) {
    const window = padSpan(region, margin);
    const targets = candidates.lists.flat().filter(({ type }) => type === query.annotate?.target);
    const overlapping = targets.filter((target) => hasCircularOverlap(target, contig.length, region));
    const outputSpan = overlapping.reduce((span, target) => extendSpan(span, target, contig.length), region);
    const requiredSpans = candidates.lists.map((list) =>
      query.best ? computeDependencySpan(list, outputSpan, contig.length) : outputSpan,
    );
    if (requiredSpans.every(({ start, end }) => start >= window.start && end <= window.end)) break;
    margin *= 8;
    for await (const [[, windowTiles]] of store.fetchTiles([{ contig, region: padSpan(region, margin) }], tracks)) {
      candidates = filterCandidates(contig, tracks, windowTiles, query);
    }
  }
  return candidates;
}
