/**
 * Corrects the base frequencies of selected clones for the bias of a doped synthesis. With input frequency fi and
 * observed frequency fo, the enrichment of a base is rho = fo / fi, and its frequency for a uniform input is rho / Σ
 * rho.
 */

import { log2, sum } from '../information/uncertainty';
import { getBoundingRange, isInRange } from '../interval/range';
import { BASE_LETTERS } from '../sequence/bases';
import type { DatabaseRead, Experiment } from './clones';

/** One coordinate of an experiment. Each list is in the order a, c, g, t. */
export interface Column {
  coordinate: number;
  isRandom: boolean;
  canonical: string;
  counts: number[];
  /** The input frequencies, fi. */
  input: number[];
  /** The observed frequencies, fo. */
  observed: number[];
  /** rho = fo / fi */
  enrichment: number[];
  /** f'o = rho / Σ rho */
  normalized: number[];
}

export type AverageColumn = Pick<Column, 'coordinate' | 'isRandom' | 'normalized'>;

export const BASES = [...BASE_LETTERS];
export const ZERO_PER_BASE = [0, 0, 0, 0];
export const UNIFORM_FREQUENCIES = [0.25, 0.25, 0.25, 0.25];

/** Divides each value by the sum of `values`. Returns zeros if the sum is 0. */
export function normalizeCounts(values: readonly number[]): number[] {
  const total = sum(values);
  return values.map((value) => (total ? value / total : 0));
}

/** Returns `fraction` for the canonical base and (1 − fraction) / 3 for each other base. */
export const computeDopedFrequencies = (canonical: string, fraction: number): number[] =>
  BASES.map((base) => (base === canonical ? fraction : (1 - fraction) / 3));

export const sumByBase = (rows: readonly number[][]): number[] => BASES.map((_, b) => sum(rows.map((row) => row[b])));

export function tabulateColumns(
  { range, random, canonicalFraction, canonical }: Experiment,
  clones: DatabaseRead[],
): Column[] {
  return Array.from(canonical.sequence, (base, i) => {
    const coordinate = range.from + i;
    const isRandom = isInRange(random, coordinate);
    const counts = BASES.map((countedBase) =>
      clones.reduce((n, { sequence }) => n + Number(sequence[i] === countedBase), 0),
    );
    const observed = normalizeCounts(counts);
    const input = isRandom ? computeDopedFrequencies(base, canonicalFraction) : ZERO_PER_BASE;
    const enrichment = isRandom
      ? observed.map((fo, b) => (input[b] ? fo / input[b] : Number(fo === 0)))
      : ZERO_PER_BASE;
    return {
      coordinate,
      isRandom,
      canonical: base,
      counts,
      input,
      observed,
      enrichment,
      normalized: normalizeCounts(enrichment),
    };
  });
}

/** Averages the normalized frequencies of all experiments by coordinate. */
export function averageColumns(experiments: (Experiment & { columns: Column[] })[]): AverageColumn[] {
  const { from, to } = getBoundingRange(experiments.map(({ range }) => range));
  const random = getBoundingRange(experiments.map((experiment) => experiment.random));
  const rows = Array.from({ length: to - from + 1 }, (): number[][] => []);
  for (const { columns } of experiments)
    for (const column of columns) rows[column.coordinate - from].push(column.normalized);
  return rows.map((row, i) => ({
    coordinate: from + i,
    isRandom: isInRange(random, from + i),
    normalized: normalizeCounts(sumByBase(row)),
  }));
}

/** Σ f·log₂(f / 0.25) in bits, with no correction for small samples. */
export const computeFrequencyInformation = (frequencies: number[]): number =>
  sum(frequencies.map((f) => f && f * log2(f / 0.25)));
