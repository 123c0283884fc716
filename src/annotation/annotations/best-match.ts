/** Non-maximum suppression of overlapping matches, and annotation transfer. */

import { hasCircularOverlap } from '../../core/interval/circular';
import { getEnclosingInterval, getIntervalLength, getOverlapLength, type Interval } from '../../core/interval/interval';
import { IntervalIndex } from '../../core/interval/interval-index';
import { type Annotation, isMatch } from '../store/annotation-tiles';
import { mayHaveTerms, mergeTerms } from './qualifiers';
import { getBitScore } from './scores';

/**
 * Sorts by ascending E-value, then descending bit score if both have one, then descending length × identity. Ties keep
 * the input order, which is the import order.
 */
function sortByRank(annotations: Annotation[]): Annotation[] {
  const ranked = annotations.map((annotation) => ({
    annotation,
    evalue: annotation.evalue === undefined ? Number.MAX_VALUE : Number(annotation.evalue),
    // A difference with NaN is falsy, so the comparison continues with the next key.
    bitScore: getBitScore(annotation.attributes) ?? Number.NaN,
    // Identity is in integer hundredths of a percent, so that equal products compare equal.
    identityScore: getIntervalLength(annotation) * Math.round(100 * (annotation.identity ?? 100)),
  }));
  return ranked
    .sort((a, b) => a.evalue - b.evalue || b.bitScore - a.bitScore || b.identityScore - a.identityScore)
    .map(({ annotation }) => annotation);
}

/** Returns `span` and, if it crosses the origin, its wrapped part starting at position 1. */
function getLinearSpans(span: Interval, contigLength: number): Interval[] {
  return span.end > contigLength ? [span, { start: 1, end: span.end - contigLength }] : [span];
}

/**
 * Greedy non-maximum suppression for one type on one contig: keeps each match that overlaps every better retained match
 * by at most `maxOverlap` bases. Annotations without scores are always kept.
 */
export function selectBestMatches(
  annotations: Annotation[],
  maxOverlap: number,
  contigLength = Infinity,
): Annotation[] {
  if (annotations.length < 2 || !annotations.some(isMatch)) return annotations;
  const kept = new IntervalIndex<Interval>();
  const isSuppressed = (span: Interval): boolean =>
    kept.findCandidates(span).some((better) => getOverlapLength(better, span) > maxOverlap);
  const suppressed = new Set<Annotation>();
  for (const match of sortByRank(
    annotations.filter((annotation) => isMatch(annotation) && getIntervalLength(annotation) > maxOverlap),
  )) {
    const spans = getLinearSpans(match, contigLength);
    if (spans.some(isSuppressed)) suppressed.add(match);
    else for (const span of spans) kept.add(span);
  }
  return annotations.filter((annotation) => !suppressed.has(annotation));
}

/** Returns `span` extended to contain `annotation` if they overlap, and otherwise unchanged. */
export function extendSpan(span: Interval, annotation: Interval, contigLength: number): Interval {
  if (!hasCircularOverlap(annotation, contigLength, span)) return span;
  return annotation.end > contigLength ? { start: 1, end: contigLength } : getEnclosingInterval(span, annotation);
}

/**
 * Returns a span containing every match that can affect `selectBestMatches` within `region`. Only a better match can
 * suppress another, so one pass of extension from the worst match to the best suffices.
 */
export function computeDependencySpan(annotations: Annotation[], region: Interval, contigLength: number): Interval {
  return sortByRank(annotations.filter(isMatch)).reduceRight(
    (span, annotation) => extendSpan(span, annotation, contigLength),
    region,
  );
}

/** Whether the overlap covers at least half of the shorter annotation and the strands are not opposite. */
function isSameFeature(source: Annotation, target: Annotation, overlapLength: number): boolean {
  const isOpposite = source.strand && target.strand && source.strand !== target.strand;
  return !isOpposite && 2 * overlapLength >= Math.min(getIntervalLength(source), getIntervalLength(target));
}

/** Returns a function that finds the ascending indexes of the `sources` that satisfy `isSameFeature` for a target. */
function createSourceFinder(sources: Annotation[], contigLength: number): (target: Annotation) => number[] {
  const index = new IntervalIndex<Interval & { rank: number }>();
  for (const [rank, source] of sources.entries()) {
    for (const { start, end } of getLinearSpans(source, contigLength)) index.add({ start, end, rank });
  }
  return (target) => {
    const ranks: number[] = [];
    for (const span of getLinearSpans(target, contigLength)) {
      for (const candidate of index.findCandidates(span))
        if (isSameFeature(sources[candidate.rank], target, getOverlapLength(candidate, span)))
          ranks.push(candidate.rank);
    }
    return ranks.sort((a, b) => a - b);
  };
}

/**
 * Copies the accession, description and scores to each target from the best source that satisfies `isSameFeature`, in
 * the first list of `sourcesByType` that has one. The attributes of both are concatenated. The target also receives the
 * terms of each of `allSources` that satisfies `isSameFeature`; these include the suppressed matches.
 */
export function transferAnnotations(
  targets: Annotation[],
  sourcesByType: Annotation[][],
  contigLength = Infinity,
  allSources = sourcesByType.flat(),
): Annotation[] {
  const sources = sourcesByType.flatMap(sortByRank);
  const termSources = allSources.filter(({ attributes }) => mayHaveTerms(attributes));
  const findSources = createSourceFinder(sources, contigLength);
  const findTermSources = createSourceFinder(termSources, contigLength);
  return targets.map((target) => {
    const best: Annotation | undefined = sources[findSources(target)[0]];
    const others = findTermSources(target).flatMap((index) =>
      termSources[index] === best ? [] : termSources[index].attributes,
    );
    if (!best && !others.length) return target;
    const { accession, description, identity, evalue } = best ?? target;
    const ownAttributes = [best?.attributes, target.attributes].filter(Boolean).join(';');
    const attributes = others.length ? mergeTerms(ownAttributes, others.join(';')) : ownAttributes;
    return { ...target, accession, description, identity, evalue, attributes };
  });
}
