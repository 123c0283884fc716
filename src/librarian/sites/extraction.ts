/** Extracts the same range around each site of a list, on the site's strand. */

import { formatCount, InputError, type Warn } from '../../core/errors';
import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { floorMod, type Range } from '../../core/interval/range';
import { UNKNOWN_BASE } from '../../core/sequence/bases';
import type { GenomeSource } from '../../core/sequence/genome';
import { SequenceNameResolver } from '../../core/sequence/name-resolver';
import type { ListedSite } from '../../formats/site-list/reader';
import type { SkippedRows } from '../../io/skipped-rows';
import { computeSiteWindow, extractWindows, groupBySequence, type SiteSequence, type Windows } from './windows';

export interface ExtractionRequest {
  /** For messages. */
  listName: string;
  range: Range;
  skipped: SkippedRows;
  warn: Warn;
}

export interface ExtractedSite {
  site: ListedSite;
  sequence: SiteSequence;
  /** The covered genome coordinates. On a circular sequence, `end` may exceed the length. */
  window: Interval;
  /** The covered site-relative positions: the requested range, clipped to the sequence. */
  extent: Range;
  /** The offset in `sequence.slab` of the site's 5' base, on the site's strand. */
  offset: number;
}

/** The sites in list order. Can be iterated repeatedly. */
export interface ExtractedSites extends Iterable<ExtractedSite> {
  count: number;
  baseCount: number;
  sequences: Windows['sequences'];
}

const SITE_WARNINGS = {
  truncated: 'the range runs off the sequence, so the site is cut short',
  outOfRange: 'the range runs off the sequence, so the site is left out',
  unknown: 'the range holds N or another unknown base, so the site is left out',
};

/** Reads the genome and checks every site. */
export function extractSites(sites: ListedSite[], genome: GenomeSource, request: ExtractionRequest): ExtractedSites {
  const groups = groupBySequence(sites);
  const matcher = new SequenceNameResolver(groups);
  const windows = extractWindows(sites, groups, request.range, matcher.matchRecords(genome));
  if (!matcher.hasMatch)
    throw new InputError(`${request.listName}:${sites[0].lineNumber}: ${matcher.describeMismatch(sites[0].sequence)}`);
  const { aliasWarning } = matcher;
  if (aliasWarning) request.warn(`${request.listName}: ${aliasWarning}`);
  const { siteIndexes, baseCount } = selectValidSites(sites, windows, matcher, request);
  if (!siteIndexes.length)
    throw new InputError(`${request.listName}: every site is left out; expected one that can be cut`);
  return {
    count: siteIndexes.length,
    baseCount,
    sequences: windows.sequences,
    [Symbol.iterator]: () => generateSites(sites, siteIndexes, windows, request.range),
  };
}

function selectValidSites(
  sites: ListedSite[],
  windows: Windows,
  matcher: SequenceNameResolver,
  request: ExtractionRequest,
) {
  const { listName, skipped, warn } = request;
  const siteIndexes: number[] = [];
  let baseCount = 0;
  const affected = new Map<string, { count: number; lineNumber: number }>();
  sites.forEach((site, siteIndex) => {
    const { lineNumber, range = request.range } = site;
    const sequence = matcher.isRepeated(site.sequence) ? undefined : windows.sequences.get(site.sequence);
    const error = sequence && validateSite(site, sequence, range);
    if (!sequence || error) {
      skipped.add(() => `${listName}:${lineNumber}: ${error ?? matcher.describeMismatch(site.sequence)}`);
      return;
    }
    const window = computeSiteWindow(site, range, sequence);
    const warning = getSiteWarning(window, range, sequence, windows.offsets[siteIndex]);
    if (warning)
      affected.set(warning, { lineNumber, ...affected.get(warning), count: (affected.get(warning)?.count ?? 0) + 1 });
    if (warning && warning !== SITE_WARNINGS.truncated) return;
    siteIndexes.push(siteIndex);
    baseCount += getIntervalLength(window);
  });
  skipped.reportSummary(warn);
  for (const [warning, { count, lineNumber }] of affected)
    warn(`${listName}:${lineNumber}: ${warning} (${formatCount(count, 'site')} in all)`);
  return { siteIndexes, baseCount };
}

/** Returns an error message or undefined. On a circular sequence, `position` may be up to twice the length. */
function validateSite(
  { position }: ListedSite,
  { name, length, circular }: SiteSequence,
  range: Range,
): string | undefined {
  if (position < 1 || position > (circular ? 2 * length : length))
    return `position ${position} is not on ${name}; expected 1 to ${length}`;
  if (circular && range.to - range.from >= length)
    return `the range is longer than the circular sequence ${name}; expected at most ${length} bases`;
  return undefined;
}

function getSiteWarning(
  { start, end }: Interval,
  range: Range,
  { slab }: SiteSequence,
  offset: number,
): string | undefined {
  if (start > end) return SITE_WARNINGS.outOfRange;
  if (slab.hasUnknownBase && slab.bases.subarray(offset, offset + end - start + 1).includes(UNKNOWN_BASE))
    return SITE_WARNINGS.unknown;
  return end - start < range.to - range.from ? SITE_WARNINGS.truncated : undefined;
}

function* generateSites(
  sites: ListedSite[],
  siteIndexes: number[],
  windows: Windows,
  range: Range,
): Generator<ExtractedSite> {
  for (const siteIndex of siteIndexes) {
    const site = sites[siteIndex];
    const sequence = windows.sequences.get(site.sequence) as SiteSequence;
    const window = computeSiteWindow(site, range, sequence);
    const isForward = site.direction > 0;
    const lastOffset = window.end - window.start;
    const from = sequence.circular
      ? (site.range ?? range).from
      : isForward
        ? window.start - site.position
        : site.position - window.end;
    const offset = windows.offsets[siteIndex] + (isForward ? 0 : lastOffset);
    yield { site, sequence, window, extent: { from, to: from + lastOffset }, offset };
  }
}

/** Wraps `coordinate` into 1 to `length`. */
export const wrapPosition = (coordinate: number, { length }: SiteSequence): number =>
  floorMod(coordinate - 1, length) + 1;
