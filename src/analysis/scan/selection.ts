/** The filter pipeline between the search and the output writers. */

import { formatCount } from '../../core/errors';
import { createLocalBestFilter, createTopSitesFilter } from '../../core/scan/best-sites';
import { createLimitFilter, type SiteLimits } from '../../core/scan/limits';
import type { MatrixQuery } from '../../core/scan/matrix-search';
import { createQValueAnnotator } from '../../core/scan/q-values';
import type { SiteSink } from '../../core/scan/site';

export interface SiteSelection {
  limits: SiteLimits;
  /** The distance in bases within which a site suppresses lower-scoring sites of its matrix. */
  localBest?: number;
  /** The maximum site count per matrix. */
  top?: number;
}

/** Chains the filters in this order: q-value annotation, limits, local best, top-k. */
export function createSiteFilter(
  queries: MatrixQuery[],
  { limits, localBest, top }: SiteSelection,
  output: SiteSink,
): SiteSink {
  const qValuesByName = new Map(queries.map((query) => [query.matrix.name, query.qValues]));
  const ranked = top === undefined ? output : createTopSitesFilter(top, [...qValuesByName.keys()], output);
  const limited = createLimitFilter(
    limits,
    localBest === undefined ? ranked : createLocalBestFilter(localBest, ranked),
  );
  return queries.some(({ qValues }) => qValues) ? createQValueAnnotator(qValuesByName, limited) : limited;
}

export function describeSelection({ localBest, top }: SiteSelection): string[] {
  const descriptions: string[] = [];
  if (localBest !== undefined) descriptions.push(`sites with no better one within ${formatCount(localBest, 'base')}`);
  if (top !== undefined) descriptions.push(`the best ${formatCount(top, 'site')} of each matrix`);
  return descriptions;
}
