/** Converts the rows of one feature to its parts, in transcription order. */

import { InputError } from '../../core/errors';
import type { FeaturePart } from '../../core/genes/feature';
import { getIntervalLength } from '../../core/interval/interval';
import { floorMod } from '../../core/interval/range';
import type { CodonRows } from './coding-rows';
import { sortInTranscriptionOrder } from './part-order';
import type { GffRow } from './row';

export const createParts = (rows: readonly GffRow[], circularLength?: number): FeaturePart[] =>
  sortInTranscriptionOrder(rows, circularLength).map((row) => row.toPart());

/**
 * Adds the stop codon, and merges the rows that overlap or are adjacent, unless a frameshift separates them. A non-zero
 * phase in the first part means that the 5′ end is partial.
 */
export function createCdsParts(
  rows: readonly GffRow[],
  { stopRows, lacksStart, lacksStop }: CodonRows,
  circularLength?: number,
): FeaturePart[] {
  const parts: FeaturePart[] = [];
  const sortedRows = sortInTranscriptionOrder(rows, circularLength);
  for (const [i, row] of sortedRows.entries()) {
    const isMerged = i > 0 && row.isGtf && !isFrameshift(sortedRows[i - 1], row) && extendLastPart(parts, row);
    if (!isMerged) parts.push(row.toPart());
  }
  for (const row of sortInTranscriptionOrder(stopRows, circularLength)) {
    const isCovered = parts.some(({ start, end }) => start <= row.start && row.end <= end);
    if (!isCovered && !extendLastPart(parts, row)) parts.push(row.toPart());
  }
  const [first, last] = [parts[0], parts[parts.length - 1]];
  if (lacksStart || first.phase) first[first.strand === -1 ? 'isEndPartial' : 'isStartPartial'] = true;
  if (lacksStop) last[last.strand === -1 ? 'isStartPartial' : 'isEndPartial'] = true;
  return parts;
}

/** Extends the last of `parts` over `row` if the two overlap or are adjacent, and returns whether they do. */
function extendLastPart(parts: FeaturePart[], row: GffRow): boolean {
  const last = parts[parts.length - 1];
  if (row.strand !== last.strand || row.start > last.end + 1 || row.end < last.start - 1) return false;
  last.start = Math.min(last.start, row.start);
  last.end = Math.max(last.end, row.end);
  return true;
}

const getReadingFrame = ({ type, start, end, strand, phase }: GffRow): number | undefined =>
  type === 'CDS' && phase !== undefined ? floorMod(strand === -1 ? end - phase : start + phase, 3) : undefined;

function isFrameshift(a: GffRow, b: GffRow): boolean {
  const [frameA, frameB] = [getReadingFrame(a), getReadingFrame(b)];
  return frameA !== undefined && frameB !== undefined && frameA !== frameB;
}

/** Omits the bases below coordinate 1, which lie before the origin of a sequence whose length is unknown. */
export function clipPartsAtOrigin(parts: FeaturePart[]): FeaturePart[] {
  if (parts.every(({ start }) => start >= 1) || parts.every(({ end }) => end < 1)) return parts;
  const clipped = parts.filter(({ end }) => end >= 1);
  const lowest = clipped.reduce((a, b) => (b.start < a.start ? b : a));
  const start = Math.max(lowest.start, 1);
  if (lowest.phase !== undefined && lowest.strand !== -1)
    lowest.phase = floorMod(lowest.phase + lowest.start - start, 3);
  Object.assign(lowest, { start, isStartPartial: true });
  return clipped;
}

/** In GFF, a feature that spans the origin has coordinates greater than `circularLength`; in Ensembl's, less than 1. */
export function splitPartsAtOrigin(parts: readonly FeaturePart[], circularLength: number): FeaturePart[] {
  return parts.flatMap((source) => {
    const part =
      source.start < 1 ? { ...source, start: source.start + circularLength, end: source.end + circularLength } : source;
    if (part.end <= circularLength) return part;
    if (part.end > 2 * circularLength)
      throw new InputError(`a feature ends at ${part.end}, on a circular sequence of ${circularLength} bases`);
    if (part.start > circularLength)
      return { ...part, start: part.start - circularLength, end: part.end - circularLength };
    const halves = [
      { ...part, end: circularLength, isEndPartial: false },
      { ...part, start: 1, end: part.end - circularLength, isStartPartial: false },
    ];
    const [first, second] = part.strand === -1 ? halves.reverse() : halves;
    if (first.phase !== undefined) second.phase = floorMod(first.phase - getIntervalLength(first), 3);
    return [first, second];
  });
}
