/** Writes BED, whose coordinates are 0-based and half-open. */

import type { AnnotatedEntry } from '../../core/genes/entry';
import { computeWrappedLength, type NamedInterval } from '../../core/genes/named-interval';
import type { StrandedInterval } from '../../core/interval/interval';
import { floorMod, type Range } from '../../core/interval/range';
import { toStrandSign } from '../../core/interval/strand';
import type { Sink } from '../../io/sink';

/** Formats one line of BED6, including the newline. */
export function formatBedLine(
  sequence: string,
  { start, end, strand }: StrandedInterval,
  name: string,
  score: number | string = 0,
): string {
  return `${sequence}\t${start - 1}\t${end}\t${name.replace(/\s/g, '_') || '.'}\t${score}\t${toStrandSign(strand)}\n`;
}

/** Formats one line of bedGraph for the 1-based closed interval from `start` to `end`. */
export const formatBedGraphLine = (sequence: string, start: number, end: number, value: number): string =>
  `${sequence}\t${start - 1}\t${end}\t${value}\n`;

export const formatBedGraphTrackLine = (name: string): string =>
  `track type=bedGraph name="${name.replaceAll('"', "'")}"\n`;

/**
 * Writes `interval`, extended by `range`. It is clipped to a linear sequence, and may end beyond the length of a
 * circular one.
 */
export function writeBedRegion(sink: Sink, entry: AnnotatedEntry, interval: NamedInterval, range: Range): void {
  const { length = Infinity, circularLength } = entry;
  const { name, strand } = interval;
  const endOffset = computeWrappedLength(interval, circularLength) - 1 + range.to;
  const [low, high] =
    strand > 0
      ? [interval.start + range.from, interval.start + endOffset]
      : [interval.end - endOffset, interval.end - range.from];
  const start = circularLength ? floorMod(low - 1, circularLength) + 1 : Math.max(low, 1);
  const end = circularLength ? start + high - low : Math.min(high, length);
  if (start <= end) sink.write(formatBedLine(entry.name, { start, end, strand }, name));
}
