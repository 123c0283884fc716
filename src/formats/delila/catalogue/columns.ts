/** Column formatters shared by humcat and catin. */

import { type Strand, toStrandSign } from '../../../core/interval/strand';
import type { Placement } from '../../../core/sequence/piece';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { formatTopology } from '../book/writer';
import type { Reference } from '../library/records';

export const VERSION = 'catal 9.64';

export const formatMapColumn = (position: number): string => formatFixed(position, 8, 2);

function formatExtentColumns(circular: boolean, direction: Strand, beginning: number, end: number): string {
  return `${formatTopology(circular).padStart(9)}   ${toStrandSign(direction)}  ${formatInteger(beginning, 8)} ${formatInteger(end, 8)}`;
}

export function formatSystemColumns({ system }: Placement): string {
  return formatExtentColumns(system.circular, system.direction, system.lowest, system.highest);
}

export function formatPieceColumns({ circular, direction, first, last }: Placement): string {
  return formatExtentColumns(circular, direction, first, last);
}

export function formatReferenceColumns({ direction, first, last }: Reference): string {
  return `${toStrandSign(direction)} ${formatInteger(first, 8)}${formatInteger(last, 8)}`;
}
