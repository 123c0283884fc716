/** Restricts a search to regions. A site must be fully contained in a region, and keeps the sequence's coordinates. */

import type { Interval } from '../interval/interval';
import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { type Piece, toPieceCoordinate } from '../sequence/piece';
import { isLoadedPiece, type Sequence, type StreamedSequence } from '../sequence/streamed';
import { findPartitionPoint } from '../util/binary-search';
import type { SequenceRegion } from './concatenated-sequences';

/**
 * `intervals` must come from `mergeIntervals`. On a circular sequence an interval may exceed the highest coordinate and wrap
 * around.
 */
export function extractRegions(sequence: Sequence, intervals: readonly Interval[]): Iterable<SequenceRegion> {
  if (!isLoadedPiece(sequence)) return streamRegions(sequence, intervals);
  return intervals.length ? [{ sequence, offset: 0, chunks: [maskOutsideIntervals(sequence, intervals)] }] : [];
}

function* streamRegions(
  sequence: Sequence & StreamedSequence,
  intervals: readonly Interval[],
): Generator<SequenceRegion> {
  const source = sequence.chunks[Symbol.iterator]();
  let chunk: Bases | undefined = new Uint8Array(0);
  let chunkOffset = 0;
  function* readIntervalChunks({ start, end }: Interval): Generator<Bases> {
    while (chunk) {
      if (start <= chunkOffset + chunk.length)
        yield chunk.subarray(Math.max(start - 1 - chunkOffset, 0), end - chunkOffset);
      if (end <= chunkOffset + chunk.length) return;
      chunkOffset += chunk.length;
      chunk = source.next().value;
    }
  }
  for (const interval of intervals)
    if (interval.end > 0)
      yield { sequence, offset: Math.max(interval.start - 1, 0), chunks: readIntervalChunks(interval) };
  // Consume the remaining chunks, so that the sequence length becomes known.
  while (!source.next().done);
}

function maskOutsideIntervals(piece: Piece, intervals: readonly Interval[]): Bases {
  const { circular, lowest, highest } = piece.system;
  const isInside = (coordinate: number): boolean => {
    const index = findPartitionPoint(intervals.length, (i) => intervals[i].end < coordinate);
    return index < intervals.length && intervals[index].start <= coordinate;
  };
  return piece.bases.map((base, i) => {
    const coordinate = toPieceCoordinate(piece, i + 1);
    return isInside(coordinate) || (circular && isInside(coordinate + highest - lowest + 1)) ? base : UNKNOWN_BASE;
  });
}
