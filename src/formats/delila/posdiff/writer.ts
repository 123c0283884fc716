/** diffribl's value at each position (`posdiff`) and total for each shift (`drxyin`). */

import type { Comparison, Measure, ShiftedDistance } from '../../../core/motif/matrix-distance';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';

/** For each measure: its code letter in diffriblp, its label in posdiff, and the name of its quantity. */
export const MEASURES: Record<Measure, { letter: string; label: string; quantity: string }> = {
  euclidean: { letter: 'e', label: 'Euclidean distance', quantity: 'distance (bits)' },
  whole: { letter: 'o', label: 'Euclidean distance, 4 dimensional', quantity: 'distance (bits)' },
  difference: { letter: 'd', label: 'Difference distance', quantity: 'difference of the weights (bits)' },
  scan: { letter: 's', label: 'scan average', quantity: "mean Ri of B's sites by A (bits)" },
  zhang: { letter: 'z', label: 'Zhang, position-by-position', quantity: 'distance of the base frequencies' },
  normalised: {
    letter: 'y',
    label: 'Zhang, position-by-position, normalized by sqrt(3/2)L',
    quantity: 'normalised distance of the base frequencies',
  },
};

export const formatPosdiffRow = (number: number, value: number): string =>
  formatInteger(number, 10) + formatFixed(value, 15, 6);

export function writePosdiffHeader(sink: Sink, measure: Measure, nameA: string, nameB: string): void {
  const { letter, label, quantity } = MEASURES[measure];
  writeLines(sink, [
    '* diffribl 1.24',
    `* ${letter} ${label}`,
    `* Matrix A: ${nameA.replaceAll(' ', '\t')}`,
    `* Matrix B: ${nameB.replaceAll(' ', '\t')}`,
    '*',
    '* column 1: position',
    `* column 2: ${quantity}`,
    '*',
  ]);
}

function formatFooter({ measure, range }: Comparison, { shift, total }: ShiftedDistance): string[] {
  const number = formatFixed(total, 15, 6);
  if (measure === 'scan') return [`* at a spacing of ${shift}, the average is: ${number} bits`, '*'];
  const unit = measure === 'euclidean' ? ' bits' : measure === 'whole' ? `${range ? ' ' : ''}bits` : '';
  const kind = measure === 'normalised' ? 'NORMALIZED ' : '';
  return ['*', `* ${kind}the sum of all the Euclidean distances is: ${number}${unit}`];
}

export function writePosdiffShift(sink: Sink, comparison: Comparison, distance: ShiftedDistance): void {
  const rows = distance.values.map((value, i) => formatPosdiffRow(distance.positions.from + i, value));
  writeLines(sink, [...rows, ...formatFooter(comparison, distance)]);
}
