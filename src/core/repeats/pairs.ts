/**
 * Builds pairs and clumps exactly as the original cluster does, including its defects. `maximal-matches.ts` computes
 * the exact matches.
 */

import { findPartitionPoint } from '../util/binary-search';
import { checkCount, forEachMatch, type HitGroup, type Source, type SourcePiece } from './hits';
import { isIsolated, type Point, PointList } from './point-list';

/** Two pieces that match. */
export interface PiecePair {
  left: SourcePiece;
  right: SourcePiece;
}

/** Two sources that match. */
export interface SourcePair {
  left: Source;
  right: Source;
  piecePairs: PiecePair[];
  points: Point[];
}

export interface Clump {
  sources: Source[];
  pairs: SourcePair[];
}

const getPieceNumber = ({ piece }: SourcePiece): number => piece.number ?? 0;

/**
 * Inserts a pair in order of left piece number. It is dropped if it shares a left or right piece number with its
 * successor.
 */
function addPiecePair(piecePairs: PiecePair[], left: SourcePiece, right: SourcePiece): void {
  const index = findPartitionPoint(piecePairs.length, (i) => getPieceNumber(piecePairs[i].left) < getPieceNumber(left));
  const next = piecePairs.at(index);
  if (
    next &&
    (getPieceNumber(next.left) === getPieceNumber(left) || getPieceNumber(next.right) === getPieceNumber(right))
  )
    return;
  piecePairs.splice(index, 0, { left, right });
}

/**
 * Returns the source pairs in reverse order of discovery. Unless `keepsPiecePairs`, each has only the piece pair of its
 * first match.
 */
export function findPairs(groups: readonly HitGroup[], sourceCount: number, keepsPiecePairs: boolean): SourcePair[] {
  const pairsByKey = new Map<number, { piecePairs: PiecePair[]; list: PointList }>();
  let pointCount = 0;
  forEachMatch(groups, (left, right) => {
    const key = left.member.source.number * sourceCount + right.member.source.number;
    let pair = pairsByKey.get(key);
    if (!pair) {
      pair = { piecePairs: [], list: new PointList() };
      checkCount(pairsByKey.set(key, pair).size, 'pairs');
    }
    if (keepsPiecePairs || !pair.piecePairs.length) addPiecePair(pair.piecePairs, left.member, right.member);
    pointCount -= pair.list.size;
    pair.list.add(left.coordinate, right.coordinate);
    pointCount += pair.list.size;
    checkCount(pointCount, 'points');
  });
  return Array.from(pairsByKey.values(), ({ piecePairs, list }) => ({
    left: piecePairs[0].left.source,
    right: piecePairs[0].right.source,
    piecePairs,
    points: list.listPoints(),
  })).reverse();
}

export function exceedsMatchLimit({ piecePairs, points }: SourcePair, maxMatchesPerPiecePair: number): boolean {
  const starts = points.filter((point, i) => isIsolated(point) || (point.continues && points[i + 1]?.isContinued));
  return starts.length > piecePairs.length * maxMatchesPerPiecePair;
}

/**
 * Adds each pair to the most recent clump that contains either of its sources, and skips the pair if that clump
 * contains both. Clumps never merge. Clumps, and the sources and pairs in each, are returned in reverse order of
 * insertion.
 */
export function buildClumps(pairs: readonly SourcePair[]): Clump[] {
  const clumps: Clump[] = [];
  const latestClumpIndexes = new Map<Source, number>();
  for (const pair of pairs) {
    const [leftClump, rightClump] = [latestClumpIndexes.get(pair.left) ?? -1, latestClumpIndexes.get(pair.right) ?? -1];
    if (leftClump === rightClump && leftClump >= 0) continue;
    const clump =
      leftClump === rightClump ? clumps.push({ sources: [], pairs: [] }) - 1 : Math.max(leftClump, rightClump);
    clumps[clump].pairs.push(pair);
    for (const source of [pair.right, pair.left]) {
      if (latestClumpIndexes.get(source) !== clump) clumps[clump].sources.push(source);
      latestClumpIndexes.set(source, clump);
    }
  }
  return clumps.map(({ sources, pairs }) => ({ sources: sources.reverse(), pairs: pairs.reverse() })).reverse();
}
