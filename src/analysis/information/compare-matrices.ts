/** Compares two weight matrices over a range of shifts. */

import { getRangeWidth, listRangeIndexes, type Range } from '../../core/interval/range';
import type { Strand } from '../../core/interval/strand';
import { type Comparison, computeShiftCost, computeShiftedDistance } from '../../core/motif/matrix-distance';
import { accumulateInformation, isSufficientOverlap } from '../../core/motif/overlap';
import { reverseComplementMatrix } from '../../core/motif/reverse-complement';
import type { WeightMatrix } from '../../core/motif/weight-matrix';
import { MEASURES } from '../../formats/delila/posdiff/writer';
import { drawSimpleChart } from '../../graphics/information/simple-chart';
import type { Figure } from '../../graphics/scene';

export interface MatrixComparisonOptions extends Pick<Comparison, 'measure' | 'range'> {
  /** The shifts of matrix B; only 0 by default. */
  shifts?: Range;
  bothStrands?: boolean;
  /** Selects the best of several shifts by the total alone, as the original does, however short the overlap. */
  isClassic?: boolean;
}

interface ShiftTotal {
  shift: number;
  total: number;
  cost: number;
}

interface StrandResult {
  comparison: Comparison;
  strand: Strand;
  totals: ShiftTotal[];
  best: ShiftTotal;
}

export interface MatrixDistances {
  shifts: number[];
  /** The forward strand, followed by the reverse strand if requested. */
  strands: StrandResult[];
  bestStrand: StrandResult;
}

/** Measures that are sums over the overlap, and therefore decrease with its length. */
const UNSCALED_MEASURES = ['euclidean', 'difference', 'zhang'];

/**
 * Returns the total at each of `shifts`, and the entry with the lowest cost. With `weighsOverlap`, a short or
 * uninformative overlap costs Infinity, and sums are compared per position.
 */
function scoreShifts(comparison: Comparison, shifts: number[], strand: Strand, weighsOverlap: boolean): StrandResult {
  const { measure, range } = comparison;
  const [a, b] = [comparison.a, comparison.b].map(({ counts, from }) => {
    const start = Math.max(from, range?.from ?? from);
    const end = range && Math.max(0, range.to - from + 1);
    return { start, information: accumulateInformation(counts.slice(start - from, end)) };
  });
  const totals = shifts.map((shift) => {
    const { total, positions } = computeShiftedDistance(comparison, shift);
    const cost = computeShiftCost(measure, { total, positions });
    if (!weighsOverlap || cost === Infinity) return { shift, total, cost };
    if (!isSufficientOverlap(a.information, b.information, a.start - b.start - shift))
      return { shift, total, cost: Infinity };
    return { shift, total, cost: UNSCALED_MEASURES.includes(measure) ? cost / getRangeWidth(positions) : cost };
  });
  return { comparison, strand, totals, best: totals.reduce((a, b) => (b.cost < a.cost ? b : a)) };
}

export function compareMatrices(a: WeightMatrix, b: WeightMatrix, options: MatrixComparisonOptions): MatrixDistances {
  const { measure, range } = options;
  const shifts = listRangeIndexes(options.shifts ?? { from: 0, to: 0 });
  const weighsOverlap = shifts.length > 1 && !options.isClassic;
  const strands = [scoreShifts({ a, b, measure, range }, shifts, 1, weighsOverlap)];
  if (options.bothStrands)
    strands.push(scoreShifts({ a, b: reverseComplementMatrix(b), measure, range }, shifts, -1, weighsOverlap));
  const bestStrand = strands.reduce((x, y) => (y.best.cost < x.best.cost ? y : x));
  return { shifts, strands, bestStrand };
}

/** Plots the total at each shift or, for a single shift, the value at each position. */
export function drawDistanceChart({ shifts, strands }: MatrixDistances, title?: string): Figure {
  const { b, measure } = strands[0].comparison;
  const isSliding = shifts.length > 1;
  const series = strands.map((result) => {
    const strandName = result.strand > 0 ? 'as given' : 'reverse complement';
    const name = strands.length > 1 ? strandName : undefined;
    if (isSliding) return { name, x: shifts, y: result.totals.map(({ total }) => total) };
    const { positions, values: y } = computeShiftedDistance(result.comparison, shifts[0]);
    return { name, x: y.map((_, i) => positions.from + i), y };
  });
  const labels = { xLabel: isSliding ? `shift of ${b.name}` : 'position', yLabel: MEASURES[measure].quantity };
  return drawSimpleChart({ series, ...labels, title });
}
