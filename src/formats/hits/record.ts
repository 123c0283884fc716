import { InputError } from '../../core/errors';
import type { Interval } from '../../core/interval/interval';
import type { Range } from '../../core/interval/range';
import type { Strand } from '../../core/interval/strand';
import type { FoundSite, SiteSink } from '../../core/scan/site';
import { computeSiteInterval, type Sequence } from '../../core/sequence/streamed';
import type { RowWriter } from '../../io/row-writer';

/** The search metadata that is written to an output file's header. */
export interface SearchHeader {
  program: string;
  /** The book's title line, or an equivalent for other inputs. */
  titleLine: string;
  /** Comment lines, without the comment prefix. */
  comments: string[];
}

/** Writes the header to `rows`, and returns a sink that writes the sites. */
export type SiteFormat = (rows: RowWriter, header: SearchHeader) => SiteSink;

export const formatCommentLines = (prefix: string, comments: string[]): string =>
  comments.map((comment) => `${prefix} ${comment}\n`).join('');

/**
 * Returns the site's interval. Throws if it starts below 1, as in an aligned book: BED and GFF3 cannot
 * represent that.
 */
export function getPositiveInterval(
  sequence: Sequence,
  coordinate: number,
  orientation: Strand,
  extent: Range,
): Interval {
  const interval = computeSiteInterval(sequence, coordinate, orientation, extent);
  if (interval.start >= 1) return interval;
  throw new InputError(
    `piece ${sequence.name} has a site from ${interval.start} to ${interval.end}; expected coordinates from 1, as BED and GFF3 need`,
  );
}

export const getSiteInterval = (site: FoundSite): Interval =>
  getPositiveInterval(site.sequence, site.coordinate, site.orientation, site.extent);
