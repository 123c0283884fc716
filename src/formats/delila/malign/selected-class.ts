/** malin's records of the selected alignment class: the trailer of `cinst`, and `distribution`. */

import { formatFixed } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import type { OptinstClass } from './optinst';

export const MALIN_VERSION = 1.14;

export function writeCinstTrailer(sink: Sink, rank: number, { runs, uncertainty }: OptinstClass): void {
  // "occurences" is the original's spelling.
  writeLines(sink, [
    `\n(* malin ${MALIN_VERSION} *)`,
    `(* alignment: ${rank}, occurences: ${runs}, H: ${formatFixed(uncertainty, 10, 5)} bits *)`,
  ]);
}

/** Writes each shift plus `offset`, negated with `isClassic` if `offset` is negative. */
export function writeShiftDistribution(
  sink: Sink,
  rank: number,
  shifts: readonly number[],
  { offset, isClassic }: { offset: number; isClassic: boolean },
): void {
  writeLines(sink, [
    `* malin  ${MALIN_VERSION} alignment distribution`,
    `* alignment class: ${rank}`,
    ...shifts.map((shift) => String((isClassic && offset < 0 ? -1 : 1) * (shift + offset))),
  ]);
}
