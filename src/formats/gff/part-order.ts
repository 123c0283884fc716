/** Sorts the rows of one feature in transcription order. */

import { getIntervalLength } from '../../core/interval/interval';
import { floorMod } from '../../core/interval/range';
import type { GffRow } from './row';

/**
 * Returns a copy sorted by NCBI's `part` attribute; in file order for trans-splicing; and otherwise along the strand,
 * across the origin if the feature spans it.
 */
export function sortInTranscriptionOrder(rows: readonly GffRow[], circularLength?: number): readonly GffRow[] {
  if (rows.length < 2) return rows;
  const getPartNumber = (row: GffRow): number => Number.parseInt(row.getAttribute('part') ?? '', 10);
  if (rows.every(getPartNumber)) return rows.toSorted((a, b) => getPartNumber(a) - getPartNumber(b));
  if (/trans.splicing/.test(rows[0].getAttribute('exception') ?? '')) return rows;
  const ascending = rows.toSorted((a, b) => a.start - b.start);
  const alignWithStrand = (sorted: GffRow[]): GffRow[] => (rows[0].strand === -1 ? sorted.toReversed() : sorted);
  const linear = alignWithStrand(ascending);
  if (!circularLength && ascending[0].start !== 1) return linear;

  const gaps = ascending.slice(1).map(({ start }, i) => start - ascending[i].end - 1);
  const maxGap = gaps.reduce((a, b) => Math.max(a, b));
  const splitIndex = gaps.indexOf(maxGap) + 1;
  const rotated = alignWithStrand([...ascending.slice(splitIndex), ...ascending.slice(0, splitIndex)]);
  if (!circularLength) return hasOriginEvidence(rows, linear, rotated) ? rotated : linear;
  const meetsAtOrigin = ascending[0].start === 1 && ascending[ascending.length - 1].end === circularLength;
  return maxGap > circularLength / 2 || (meetsAtOrigin && maxGap > 0) ? rotated : linear;
}

/**
 * For an unknown topology: whether only the `rotated` order has consistent phases, or else the rows of a plus-strand
 * feature are in that order in the file. Ascending rows on the minus strand are no evidence, as sorted files have them.
 */
function hasOriginEvidence(rows: readonly GffRow[], linear: GffRow[], rotated: GffRow[]): boolean {
  const [isLinearValid, isRotatedValid] = [hasConsistentPhases(linear), hasConsistentPhases(rotated)];
  if (isLinearValid && (!isRotatedValid || rotated[0].phase)) return false;
  if (isRotatedValid && !rotated[0].phase && (!isLinearValid || linear[0].phase)) return true;
  return rows[0].strand !== -1 && rows.every((row, i) => row === rotated[i]);
}

/** Whether each row has a phase that continues the reading frame of the previous row. */
export const hasConsistentPhases = (rows: readonly GffRow[]): boolean =>
  rows.every(
    ({ phase }, i) =>
      phase !== undefined &&
      (i === 0 || phase === floorMod((rows[i - 1].phase ?? 0) - getIntervalLength(rows[i - 1]), 3)),
  );
