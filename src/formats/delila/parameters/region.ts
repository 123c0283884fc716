/** The `NAME:FROM-TO` notation of a region. */

import { InputError, quoteText } from '../../../core/errors';
import type { Interval } from '../../../core/interval/interval';
import { integer, parseFlag, record, type ValueType } from './types';

export interface Region extends Interval {
  sequence: string;
}

/** Without `sequence`, it applies to every sequence. `start` > `end` wraps around the origin of a circular sequence. */
type RegionQuery = Interval & Partial<Region>;

/** Accepts thousands separators, as genome browsers write them. */
const NUMBER = String.raw`([+-]?(?:\d{1,3}(?:,\d{3})+|\d+))`;
const REGION = new RegExp(String.raw`^(?:(.+):)?${NUMBER}(?:[-–]|\.\.)${NUMBER}$`);

function matchRegion(text: string): RegionQuery | undefined {
  const [, sequence, ...ends] = REGION.exec(text.trim()) ?? [];
  const [start, end] = ends.map((digits) => Number(digits.replaceAll(',', '')));
  return ends.length ? { sequence, start, end } : undefined;
}

function parseRegion(flag: string): Region {
  const text = flag.trim();
  const match = matchRegion(text);
  if (match?.sequence && match.start <= match.end) return { ...match, sequence: match.sequence };
  if (!match?.sequence && text && !/:[-\d,.]*$|^\d+(-|,|\.\.)\d+$/.test(text))
    return { sequence: text, start: -Infinity, end: Infinity };
  throw new InputError(`found ${quoteText(flag)}; expected a region such as chr1:101-200, with FROM at most TO`);
}

function parseRegionQuery(flag: string): RegionQuery {
  const match = matchRegion(flag);
  if (match || !/^[-+\d,:\s]+$/.test(flag)) return match ?? parseRegion(flag);
  const { from, to } = parseFlag(record({ from: integer(), to: integer() }), flag.replace(':', ','));
  return { start: from, end: to };
}

function formatRegion({ sequence = '', start, end }: RegionQuery): string {
  return Number.isFinite(start) ? `${sequence && `${sequence}:`}${start}-${end}` : sequence;
}

/** `chr1:101-200`, optionally with thousands separators; or a name alone, for the entire sequence. */
export const regionType: ValueType<Region> = {
  placeholder: 'NAME:FROM-TO',
  parse: parseRegion,
  read: (cursor) => parseRegion(cursor.word()),
  write: formatRegion,
};

/** Like `regionType`, but also accepts coordinates without a name, and a start above the end. */
export const regionQueryType: ValueType<RegionQuery> = {
  placeholder: '[NAME:]FROM-TO',
  parse: parseRegionQuery,
  read: (cursor) => parseRegionQuery(cursor.word()),
  write: formatRegion,
};
