/**
 * Reads site lists: one anchor base per region of a region file, or the hits in the classic files of scan, multiscan
 * and orf.
 */

import { formatCount, quoteText, type Warn } from '../../core/errors';
import { omitFullSequenceRows } from '../../core/genes/selection';
import type { Range } from '../../core/interval/range';
import type { Strand } from '../../core/interval/strand';
import { roundHalfUp } from '../../io/numbers';
import { splitFields, type TextReader } from '../../io/text-reader';
import { EXPECTED_REGION_FORMATS } from '../bed/columns';
import type { ListedRegion, RegionOptions } from '../bed/record';
import { readFeatures } from '../delila/features/reader';
import { getFeatureRole } from '../delila/features/record';
import { containsGffLine } from '../gff/reader';
import { readRegions } from '../regions/reader';
import { omitUnstranded } from '../regions/strands';
import { type FeatureEnd, readGffFeatureEnds } from './gene-ends';

export interface ListedSite {
  sequence: string;
  /** Empty if the file has no name for the site. */
  name: string;
  direction: Strand;
  /** 1-based. On a circular sequence it may exceed the sequence length. */
  position: number;
  /** The positions to extract, if they are not the same for all sites of the list. */
  range?: Range;
  lineNumber: number;
}

/** The base of a region that is used as the site; `start` and `end` are relative to the region's strand. */
export type IntervalAnchor = 'start' | 'center' | 'end' | 'summit';

export interface SiteOptions extends RegionOptions {
  /** Selects only the features with this type or name. */
  feature?: string;
  /** Keeps a site with no strand among sites that have one, for callers that only count the sites. */
  ignoresStrand?: boolean;
  warn?: Warn;
}

const SCAN_DATA = /^\* +1 piece number$/m;
const FEATURE_FILE = /^define +"/m;
const MAX_LISTED_TYPES = 8;

export function readSites(
  reader: TextReader,
  anchor: IntervalAnchor = 'start',
  options: SiteOptions = {},
): ListedSite[] {
  const { feature, warn } = options;
  const sites: ListedSite[] = [];
  const unstranded = new Set<ListedSite>();
  const kinds = new Set<string>();
  const types = new Set<string>();
  /** Interns sequence names, so that sites on one sequence share one string. */
  const sequences = new Map<string, string>();
  let uncertainCount = 0;
  const regions = readAnyRegions(reader, anchor, options);
  for (const region of feature === undefined ? omitFullSequenceRows(regions) : regions) {
    const { name, type, strand, lineNumber } = region;
    if (feature !== undefined && kinds.size <= MAX_LISTED_TYPES) kinds.add(type ?? name);
    if (feature === undefined ? region.isPart : type !== feature && name !== feature) continue;
    if (region.isUncertain) {
      uncertainCount++;
      continue;
    }
    const position = region.position ?? getAnchorPosition(region, anchor);
    if (position === undefined) {
      const message = 'the region has no summit; expected narrowPeak, a summit column, or another --anchor';
      if (!options.skip) reader.fail(message, lineNumber);
      options.skip(`${reader.name}:${lineNumber}: ${message}`);
      continue;
    }
    const sequence = sequences.get(region.sequence) ?? region.sequence;
    sequences.set(sequence, sequence);
    if (type) types.add(type);
    const site = { sequence, name, direction: strand ?? 1, position, lineNumber };
    sites.push(site);
    if (!strand) unstranded.add(site);
  }
  if (uncertainCount) {
    const message = `left out ${formatCount(uncertainCount, 'feature')} whose ${anchor} is partial or lies in a pseudogene`;
    if (!sites.length) reader.fail(`${message}; expected at least one other feature`, 0);
    warn?.(`${reader.name}: ${message}`);
  }
  if (!sites.length && kinds.size)
    reader.fail(`no feature is ${quoteText(feature ?? '')}; expected ${formatNameList(kinds)}`, 0);
  if (!sites.length) reader.fail(`the file holds no site; expected ${EXPECTED_REGION_FORMATS}`, 0);
  if (types.size > 1) {
    const typeList = formatNameList(types);
    // A gene, its transcript and its CDS often share their start, which would count several times.
    if (hasCoincidentSites(sites))
      reader.fail(
        `features of several types (${typeList}) repeat a site; expected one type, as delila --feature selects`,
        0,
      );
    warn?.(`${reader.name}: features of every type are taken (${typeList}); --feature takes one`);
  }
  return options.ignoresStrand ? sites : omitUnstranded(sites, (site) => !unstranded.has(site), reader.name, warn);
}

const hasCoincidentSites = (sites: ListedSite[]): boolean =>
  new Set(sites.map(({ sequence, direction, position }) => `${sequence} ${direction} ${position}`)).size < sites.length;

const formatNameList = (names: Set<string>): string =>
  [...names].slice(0, MAX_LISTED_TYPES).join(', ') + (names.size > MAX_LISTED_TYPES ? ', ...' : '');

function getAnchorPosition({ start, end, strand, summit }: ListedRegion, anchor: IntervalAnchor): number | undefined {
  if (anchor === 'summit') return summit;
  const offset = anchor === 'start' ? 0 : anchor === 'end' ? end - start : Math.floor((end - start) / 2);
  return strand === -1 ? end - offset : start + offset;
}

function readAnyRegions(reader: TextReader, anchor: IntervalAnchor, options: RegionOptions): Iterable<FeatureEnd> {
  const sample = reader.sample();
  if (SCAN_DATA.test(sample)) return readScanDataRegions(reader);
  if (FEATURE_FILE.test(sample)) return readFeatureRegions(reader);
  const readsEnds = (anchor === 'start' || anchor === 'end') && options.countsFrom !== 0 && containsGffLine(sample);
  return readsEnds ? readGffFeatureEnds(reader, anchor) : readRegions(reader, options);
}

function createPointRegion(
  sequence: string,
  name: string,
  position: number,
  direction: number,
  lineNumber: number,
): ListedRegion {
  return {
    sequence,
    name,
    start: position,
    end: position,
    position,
    strand: direction ? (direction < 0 ? -1 : 1) : undefined,
    lineNumber,
  };
}

function* readScanDataRegions(reader: TextReader): Generator<ListedRegion> {
  for (const line of reader) {
    if (!line.trim() || line.startsWith('*')) continue;
    const [, , sequence, coordinate, orientation, , , , , name = ''] = splitFields(line);
    const [position, direction] = [reader.integer(coordinate, 'a coordinate'), reader.integer(orientation, 'a strand')];
    yield createPointRegion(sequence, name, position, direction, reader.lineNumber);
  }
}

/** A flexible site is represented by its total. Its parts, and the stops that orf adds, are selected only by name. */
function* readFeatureRegions(reader: TextReader): Generator<ListedRegion> {
  for (const { piece, name, coordinate, orientation, total, lineNumber } of readFeatures(reader)) {
    const isPart = getFeatureRole(name) === 'gap' || total !== undefined || name === 'orf';
    yield { ...createPointRegion(piece, name, roundHalfUp(coordinate), orientation, lineNumber), isPart };
  }
}
