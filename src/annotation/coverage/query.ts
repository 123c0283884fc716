/** The filters and statistics of get_coverage. */

import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { formatDepth, formatPercentValue } from '../../formats/farao/decimals';
import { type CoverageSummary, decodeSummary } from '../store/coverage-tiles';
import { type Batches, filterIterable, flattenBatches, mapIterable } from '../store/layout';
import type { Contig, Store, Track } from '../store/store';
import { includesIgnoringCase } from '../text';
import { CoverageProfile, summariseCoverage } from './profile';

export interface CoverageQuery {
  matches?: string[];
  region?: Interval;
  /** Undefined requires any read or any depth. */
  minReads?: number;
  minMean: number;
  minCovered: number;
  uneven?: number;
  minLibraries?: number;
  select?: string[];
}

/** The coverage of one contig by one library. */
export interface ContigCoverage extends CoverageSummary {
  contig: Contig;
  library: Track;
  /** Present only if `needsProfiles` or a region was set. */
  profile?: CoverageProfile;
  meanDepth: number;
  percentCovered: number;
  passes: boolean;
}

export interface CoveredContig {
  contig: Contig;
  /** The measured region, clipped to the contig. */
  region: Interval;
  /** One entry per library. */
  pairs: ContigCoverage[];
}

export const COVERAGE_FORMATTERS = {
  total: ({ readCount }: ContigCoverage) => String(readCount),
  mean: ({ meanDepth }: ContigCoverage) => formatDepth(meanDepth),
  max: ({ maxDepth }: ContigCoverage) => String(maxDepth),
  coverage: ({ percentCovered }: ContigCoverage) => formatPercentValue(percentCovered),
  length: ({ contig }: ContigCoverage) => String(contig.length),
};

export const LIST_HEADER = 'Contig\tLength\tGC\tLibrary\tAvg. Coverage\t% covered\tTotal mapped reads\tMax reads';

export function formatCoverageRow(pair: ContigCoverage): string {
  const { contig, library } = pair;
  const cells = [
    COVERAGE_FORMATTERS.mean,
    COVERAGE_FORMATTERS.coverage,
    COVERAGE_FORMATTERS.total,
    COVERAGE_FORMATTERS.max,
  ].map((formatCell) => formatCell(pair));
  return [contig.name, contig.length, formatPercentValue(contig.gc), library.name, ...cells].join('\t');
}

export function queryCoverage(
  store: Store,
  contigs: Iterable<Contig>,
  libraries: Track[],
  query: CoverageQuery,
  needsProfiles: boolean,
): AsyncGenerator<CoveredContig> {
  return flattenBatches(queryCoverageBatches(store, contigs, libraries, query, needsProfiles));
}

export async function* queryCoverageBatches(
  store: Store,
  contigs: Iterable<Contig>,
  libraries: Track[],
  query: CoverageQuery,
  needsProfiles: boolean,
): Batches<CoveredContig> {
  const { matches, region } = query;
  const selectedContigs = filterIterable(
    contigs,
    ({ name, length }) => (!matches || matches.includes(name)) && (!region || region.start <= length),
  );
  const clipRegion = ({ length }: Contig): Interval => ({
    start: region?.start ?? 1,
    end: Math.min(length, region?.end ?? length),
  });
  const createResult = (
    contig: Contig,
    summaries: CoverageSummary[],
    profiles: CoverageProfile[] = [],
  ): CoveredContig => {
    const part = clipRegion(contig);
    const pairs = libraries.map((library, i) =>
      evaluateCoverage(contig, library, summaries[i], profiles[i], part, query),
    );
    return { contig, region: part, pairs };
  };
  const filterResults = (results: Iterable<CoveredContig>) =>
    filterIterable(results, (result) => isContigSelected(result, query));
  if (!needsProfiles && !region) {
    for await (const batch of store.fetchSummaries(selectedContigs, libraries)) {
      yield filterResults(
        mapIterable(batch, ([contig, summaries]) => createResult(contig, summaries.map(decodeSummary))),
      );
    }
    return;
  }
  const contigRegions = mapIterable(selectedContigs, (contig) => ({ contig, region: clipRegion(contig) }));
  for await (const batch of store.fetchTiles(contigRegions, libraries)) {
    const results = mapIterable(batch, ([contigRegion, tiles]) => {
      const profiles = tiles.map((libraryTiles) => new CoverageProfile(libraryTiles));
      const summaries = profiles.map((profile) => summariseCoverage(profile, contigRegion.region));
      return createResult(contigRegion.contig, summaries, profiles);
    });
    yield filterResults(results);
  }
}

function evaluateCoverage(
  contig: Contig,
  library: Track,
  { readCount, depthSum, coveredCount, maxDepth }: CoverageSummary,
  profile: CoverageProfile | undefined,
  region: Interval,
  query: CoverageQuery,
): ContigCoverage {
  const positionCount = getIntervalLength(region);
  const meanDepth = depthSum / positionCount;
  const percentCovered = (100 * coveredCount) / positionCount;
  // Test max ≥ uneven × mean with a single division, which is exact at equality.
  const isUneven =
    query.uneven === undefined || (maxDepth > 0 && (maxDepth * positionCount) / depthSum >= query.uneven);
  const hasReads = query.minReads === undefined ? readCount > 0 || depthSum > 0 : readCount >= query.minReads;
  const passes = hasReads && meanDepth >= query.minMean && percentCovered >= query.minCovered && isUneven;
  return { contig, library, profile, readCount, depthSum, coveredCount, maxDepth, meanDepth, percentCovered, passes };
}

function isContigSelected({ contig: { name }, pairs }: CoveredContig, query: CoverageQuery): boolean {
  const { minLibraries = 0, select = [] } = query;
  const passing = pairs.filter(({ passes }) => passes);
  const texts = [name, ...passing.map(({ library }) => library.name)];
  // Without cutoffs every contig passes, so that a database with no libraries can be copied.
  const hasNoCutoffs = query.minReads === 0 && !query.minMean && !query.minCovered && query.uneven === undefined;
  return (
    (passing.length > 0 || hasNoCutoffs) &&
    passing.filter(({ coveredCount }) => coveredCount).length >= minLibraries &&
    select.every((item) => texts.some((text) => includesIgnoringCase(text, item)))
  );
}
