/** Computes the regions around selected sites. */

import { clipInterval, getEnclosingInterval, getIntervalLength, type Interval } from '../interval/interval';
import type { PieceRegion } from './piece-region';

/** `rank` is 0 for the highest-scoring site. */
export interface RankedInterval extends Interval {
  rank: number;
}

const MIN_FLANK_LENGTH = 10;

/**
 * Extends each site by `flank` bases on both sides or, without `flank`, to a multiple of `basesPerLine`. Overlapping
 * results are merged and keep the lower `rank`. All are clipped to `bounds`.
 */
export function computeNeighbourhoods(
  sites: RankedInterval[],
  bounds: PieceRegion,
  basesPerLine: number,
  flank?: number,
): (PieceRegion & RankedInterval)[] {
  const isCompleteCircle = bounds.piece.circular && getIntervalLength(bounds) === bounds.piece.bases.length;
  const padToFullLines = (interval: Interval, minFlank: number): Interval => {
    const padding =
      Math.ceil((getIntervalLength(interval) + 2 * minFlank) / basesPerLine) * basesPerLine -
      getIntervalLength(interval);
    return { start: interval.start - Math.floor(padding / 2), end: interval.end + Math.ceil(padding / 2) };
  };
  const padded = sites.map(({ start, end, rank }) => ({
    ...(flank === undefined
      ? padToFullLines({ start, end }, MIN_FLANK_LENGTH)
      : { start: start - flank, end: end + flank }),
    rank,
  }));
  const merged: RankedInterval[] = [];
  for (const next of padded.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && next.start <= last.end)
      Object.assign(last, getEnclosingInterval(last, next), { rank: Math.min(last.rank, next.rank) });
    else merged.push(next);
  }
  return merged.map((interval) => ({
    ...interval,
    ...(isCompleteCircle && getIntervalLength(interval) <= getIntervalLength(bounds)
      ? interval
      : clipInterval(interval, bounds)),
    piece: bounds.piece,
  }));
}
