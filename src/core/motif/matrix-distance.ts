/** Distance measures between two weight matrices at a given shift. */

import { sum } from '../information/uncertainty';
import { getRangeWidth, isInRange, isNonEmptyRange, type Range } from '../interval/range';
import type { WeightMatrix } from './weight-matrix';

export type Measure = 'euclidean' | 'whole' | 'difference' | 'scan' | 'zhang' | 'normalised';

export interface Comparison {
  a: WeightMatrix;
  b: WeightMatrix;
  measure: Measure;
  /** A subrange of A. Outside it, the weights of both matrices are treated as 0. */
  range?: Range;
}

export interface ShiftedDistance {
  /** Position x of A is compared with position x − `shift` of B. */
  shift: number;
  /** The positions of `values`, in A's numbering. May be empty. */
  positions: Range;
  values: number[];
  total: number;
}

type Row = readonly number[];

const ZERO_ROW: Row = [0, 0, 0, 0];
const UNIFORM_ROW: Row = [0.25, 0.25, 0.25, 0.25];

const computeSquaredDistance = (a: Row, b: Row): number => sum(a.map((value, base) => (value - b[base]) ** 2));
const getCounts = ({ counts, from }: WeightMatrix, position: number): Row => counts[position - from] ?? ZERO_ROW;

function computeFrequencies(matrix: WeightMatrix, position: number): Row {
  const counts = getCounts(matrix, position);
  const n = sum(counts);
  return n ? counts.map((count) => count / n) : UNIFORM_ROW;
}

/**
 * Returns the positions to compare at `shift`: the union of both ranges for `whole` and `scan`, otherwise their
 * overlap.
 */
function getComparedRange({ a, measure, range = a }: Comparison, shift: number): Range {
  if (measure !== 'whole' && measure !== 'scan')
    return { from: range.from + Math.max(0, shift), to: range.to + Math.min(0, shift) };
  const { from, to } = measure === 'scan' ? a : range;
  return { from: from - Math.abs(shift), to: to + Math.abs(shift) };
}

function computePositionValue({ a, b, measure, range }: Comparison, x: number, shift: number, width: number): number {
  const getWeights = ({ weights, from }: WeightMatrix, position: number): Row =>
    range && !isInRange(range, position) ? ZERO_ROW : (weights[position - from] ?? ZERO_ROW);
  const [weightsA, weightsB] = [getWeights(a, x), getWeights(b, x - shift)];
  if (measure === 'euclidean' || measure === 'whole') return Math.sqrt(computeSquaredDistance(weightsA, weightsB));
  if (measure === 'difference') return sum(weightsA.map((weight, base) => weight - weightsB[base]));
  if (measure === 'scan') {
    const counts = getCounts(b, x - shift);
    const n = sum(counts);
    return n ? sum(weightsA.map((weight, base) => (weight * counts[base]) / n)) : 0;
  }
  // Distance in Zhang's tetrahedron of base frequencies, whose edge length is √(3/2).
  const distance =
    Math.sqrt(3 * computeSquaredDistance(computeFrequencies(a, x), computeFrequencies(b, x - shift))) / 2;
  return measure === 'zhang' ? distance : distance / (width * Math.sqrt(3 / 2));
}

export function computeShiftedDistance(comparison: Comparison, shift: number): ShiftedDistance {
  const positions = getComparedRange(comparison, shift);
  const length = Math.max(0, getRangeWidth(positions));
  const values = Array.from({ length }, (_, i) => computePositionValue(comparison, positions.from + i, shift, length));
  const total = comparison.measure === 'whole' ? Math.sqrt(sum(values.map((value) => value * value))) : sum(values);
  return { shift, positions, values, total };
}

/**
 * Returns a cost to minimise: the negated total for `scan` (a score), otherwise its absolute value; Infinity if there
 * is no overlap.
 */
export function computeShiftCost(
  measure: Measure,
  { total, positions }: Pick<ShiftedDistance, 'total' | 'positions'>,
): number {
  if (!isNonEmptyRange(positions)) return Infinity;
  return measure === 'scan' ? -total : Math.abs(total);
}
