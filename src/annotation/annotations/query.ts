/** Applies the filters of get_annotations. */

import { quoteText, type Warn } from '../../core/errors';
import { hasCircularOverlap } from '../../core/interval/circular';
import { type Annotation, isContigRecord } from '../store/annotation-tiles';
import { type Batches, flattenBatches, mapIterable } from '../store/layout';
import type { Contig, Store } from '../store/store';
import { compareBytes, includesIgnoringCase } from '../text';
import { selectBestMatches, transferAnnotations } from './best-match';
import {
  type CandidateQuery,
  type Candidates,
  fetchRegionCandidates,
  filterCandidates,
  getInitialWindow,
} from './candidates';

/** Predicates for `--select_method`, on the number of list items that matched. */
const SELECT_METHODS = {
  AND: (matchCount: number, itemCount: number) => matchCount === itemCount,
  OR: (matchCount: number) => matchCount > 0,
  XOR: (matchCount: number) => matchCount === 1,
  NOT: (matchCount: number) => matchCount === 0,
};

export interface AnnotationQuery extends CandidateQuery {
  overlap: number;
  matches?: string[];
  select?: string[];
  selectType?: string[];
  selectMethod: keyof typeof SELECT_METHODS;
  types?: string[];
  minCount: number;
  minTypes?: number;
}

/** The defaults of get_annotations. */
export const DEFAULT_QUERY: AnnotationQuery = {
  minIdentity: 0,
  minLength: 0,
  best: true,
  overlap: 50,
  selectMethod: 'AND',
  minCount: 1,
};

export interface AnnotatedContig {
  contig: Contig;
  /** Grouped by type, in import order within each type. */
  annotations: Annotation[];
}

export function queryAnnotations(
  store: Store,
  contigs: Iterable<Contig>,
  query: AnnotationQuery,
  warn: Warn,
): AsyncGenerator<AnnotatedContig> {
  return flattenBatches(queryAnnotationBatches(store, contigs, query, warn));
}

export async function* queryAnnotationBatches(
  store: Store,
  contigs: Iterable<Contig>,
  query: AnnotationQuery,
  warn: Warn,
): Batches<AnnotatedContig> {
  const { types, annotate, region, selectType } = query;
  const allTracks = await store.loadTracks();
  const outputTypes = annotate ? [annotate.target, ...annotate.sources] : types;
  for (const type of new Set([types, outputTypes, selectType].flatMap((list) => list ?? []))) {
    if (!allTracks.some(({ name }) => name === type))
      warn(`${store.name} has no annotations of the type ${quoteText(type)}`);
  }
  // Contig selection is evaluated on all annotations of the contig, regardless of type and region.
  const hasSelection = query.matches || query.select || selectType;
  const tracks = allTracks.filter(({ name }) => hasSelection || !outputTypes || outputTypes.includes(name));
  const window = region && !hasSelection ? getInitialWindow(region) : undefined;
  const contigRegions = mapIterable(contigs, (contig) => ({ contig, region: window }));
  for await (const batch of store.fetchTiles(contigRegions, tracks)) {
    if (!window)
      yield evaluateQuery(
        mapIterable(batch, ([{ contig }, tiles]) => filterCandidates(contig, tracks, tiles, query)),
        query,
      );
    else {
      const candidates: Candidates[] = [];
      for (const [{ contig }, tiles] of batch)
        candidates.push(await fetchRegionCandidates(store, contig, tracks, tiles, query));
      yield evaluateQuery(candidates, query);
    }
  }
}

function* evaluateQuery(candidates: Iterable<Candidates>, query: AnnotationQuery): Generator<AnnotatedContig> {
  const { types, annotate, region, minTypes } = query;
  for (const { contig, lists } of candidates) {
    const best = query.best ? lists.map((list) => selectBestMatches(list, query.overlap, contig.length)) : lists;
    let annotations = best.length === 1 ? best[0] : best.flat();
    if (!isSelected(contig, annotations, query)) continue;
    if (annotate) {
      const getByType = (typeLists: Annotation[][], type: string): Annotation[] =>
        typeLists.find((list) => list[0]?.type === type) ?? [];
      const getSources = (typeLists: Annotation[][]): Annotation[][] =>
        annotate.sources.map((type) => getByType(typeLists, type).filter((source) => !isContigRecord(source, contig)));
      const targets = getByType(best, annotate.target);
      annotations = transferAnnotations(targets, getSources(best), contig.length, getSources(lists).flat());
    }
    if (types) annotations = annotations.filter(({ type }) => types.includes(type));
    if (region) annotations = annotations.filter((annotation) => hasCircularOverlap(annotation, contig.length, region));
    const hasTypes = !minTypes || new Set(annotations.map(({ type }) => type)).size >= minTypes;
    if (annotations.length >= query.minCount && hasTypes) yield { contig, annotations };
  }
}

function isSelected({ name }: Contig, annotations: Annotation[], query: AnnotationQuery): boolean {
  const { matches, select, selectType, selectMethod } = query;
  if (!matches && !select && !selectType) return true;
  const isSatisfied = (items: string[] | undefined, isFound: (item: string) => boolean): boolean =>
    !items || SELECT_METHODS[selectMethod](items.filter(isFound).length, items.length);
  const isMentioned = (item: string): boolean =>
    includesIgnoringCase(name, item) ||
    annotations.some(
      ({ accession, description }) => includesIgnoringCase(accession, item) || includesIgnoringCase(description, item),
    );
  return (
    (!matches || matches.includes(name) || annotations.some(({ accession }) => matches.includes(accession))) &&
    isSatisfied(select, isMentioned) &&
    isSatisfied(selectType, (item) => annotations.some(({ type }) => type === item))
  );
}

/** Sorts by start, end, type and accession. The sort is stable, so ties keep the import order. */
export function sortAnnotations(annotations: Annotation[]): Annotation[] {
  if (annotations.length < 2) return annotations;
  return annotations.toSorted(
    (a, b) =>
      a.start - b.start || a.end - b.end || compareBytes(a.type, b.type) || compareBytes(a.accession, b.accession),
  );
}
