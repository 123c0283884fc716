/** Writes the bodies of `pairs` and `clumps`. An undefined sink is skipped. */

import { getRangeWidth } from '../../../core/interval/range';
import { type Family, groupByPiecePair } from '../../../core/repeats/families';
import { checkCount, type HitGroup, type SourcePiece } from '../../../core/repeats/hits';
import { buildClumps, exceedsMatchLimit, findPairs, type SourcePair } from '../../../core/repeats/pairs';
import { computeAlignedExtent } from '../../../core/sequence/piece';
import type { Sink } from '../../../io/sink';
import { drawMatchChart, drawPointChart, formatPointList } from './chart';
import { type ClusterSettings, formatMatchBlock, formatPiecePair, writeClump } from './clumps';

export interface ClusterReports {
  pairs?: Sink;
  clumps?: Sink;
}

export interface MatchInput {
  members: readonly SourcePiece[];
  groups: readonly HitGroup[];
  matchLength: number;
}

export function writeClassicReports(
  reports: ClusterReports,
  { members, groups, matchLength }: MatchInput,
  settings: ClusterSettings,
): void {
  const frame = computeAlignedExtent(members);
  const windowCount = Math.floor(getRangeWidth(frame) / matchLength);
  const maxMatchesPerPiecePair = settings.matchParameter > 0 ? settings.matchParameter : windowCount;
  const pairs = findPairs(groups, members.length, settings.writeClumps).map((pair) =>
    !settings.showFragments && exceedsMatchLimit(pair, maxMatchesPerPiecePair) ? { ...pair, points: [] } : pair,
  );
  for (const { points } of pairs) checkCount(points.length, 'points in one chart');
  const drawPairChart = ({ left, right, points }: SourcePair): string =>
    drawPointChart(left.name, right.name, points, matchLength);
  for (const pair of pairs)
    reports.pairs?.write((settings.debugging ? formatPointList(pair.points) : '') + drawPairChart(pair));

  const { clumps } = reports;
  if (!clumps) return;
  for (const clump of buildClumps(pairs)) {
    writeClump(clumps, clump.sources, () => {
      for (const pair of clump.pairs) {
        clumps.write(drawPairChart(pair));
        for (const piecePair of pair.piecePairs) clumps.write(formatPiecePair(piecePair, frame));
      }
    });
  }
}

export function writeMergedReports({ pairs, clumps }: ClusterReports, families: readonly Family[]): void {
  for (const { sources, matches } of families) {
    const matchGroups = groupByPiecePair(matches);
    for (const matchGroup of matchGroups) pairs?.write(drawMatchChart(matchGroup));
    if (!clumps) continue;
    writeClump(clumps, sources, () => {
      for (const matchGroup of matchGroups) {
        clumps.write(drawMatchChart(matchGroup));
        for (const match of matchGroup) clumps.write(formatMatchBlock(match));
      }
    });
  }
}
