/** calhnb's `fin` and `fout`: the small-sample correction for each number of sites. */

import {
  approximateSampleUncertainty,
  type Composition,
  computeExactSampleUncertainty,
  computeUncertainty,
  type SampleUncertainty,
  sum,
} from '../../../core/information/uncertainty';
import { rejectOtherFormats } from '../../../io/known-formats';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { splitFields, type TextReader } from '../../../io/text-reader';

export interface CorrectionRequest {
  composition: number[];
  sizes: number[];
}

export interface Correction {
  n: number;
  /** Exact for n ≤ `MAX_EXACT_N`, otherwise approximate. */
  best: SampleUncertainty;
  approximate: SampleUncertainty;
  /** e(n): the expected information of one position of random bases, in bits. */
  bias: number;
  /** sd(n): the standard deviation of that information, in bits. */
  deviation: number;
}

/** The exact sums have n³ / 6 terms. */
const MAX_EXACT_N = 200;

/** Reads the base composition and sample sizes; returns undefined for an empty file. */
export function readFin(reader: TextReader): CorrectionRequest | undefined {
  if (reader.skipBlankLines() === undefined) return undefined;
  rejectOtherFormats(reader, 'four counts, and then a sample size on each line');
  const counts = splitFields(reader.requireLine('the counts'));
  const composition = [...'acgt'].map((base, i) => reader.integer(counts[i], `the count of ${base}`));
  if (composition.some((count) => count < 0) || !sum(composition))
    reader.fail(`found the counts ${composition.join(' ')}; expected non-negative counts with a positive sum`);
  const sizes: number[] = [];
  while (reader.skipBlankLines() !== undefined) {
    const n = reader.integer(splitFields(reader.requireLine('a sample size'))[0], 'a sample size');
    sizes.push(n >= 1 ? n : reader.fail(`found ${n}; expected a sample size of 1 or more`));
  }
  return { composition, sizes };
}

export function computeCorrection(n: number, composition: Composition): Correction {
  const approximate = approximateSampleUncertainty(n, composition);
  const best = n > MAX_EXACT_N ? approximate : computeExactSampleUncertainty(n, composition);
  return {
    n,
    best,
    approximate,
    bias: computeUncertainty(composition) - best.mean,
    deviation: Math.sqrt(best.variance),
  };
}

export const formatGenomeUncertainty = (composition: Composition): string =>
  `* genomic uncertainty, hg = ${formatFixed(computeUncertainty(composition), 9, 5)} bits`;

function getCorrectionValues({ best, approximate, bias, deviation }: Correction): number[] {
  const means = [best.mean, approximate.mean, best.mean - approximate.mean];
  const spreads = [best.variance, approximate.variance, deviation - Math.sqrt(approximate.variance)];
  return [...means, ...spreads, bias, deviation];
}

export function formatCorrectionReport(composition: number[], corrections: readonly Correction[]): string[] {
  const [a, c, g, t] = composition;
  const rows = corrections.map((row) => {
    const numbers = getCorrectionValues(row).map((value) => formatFixed(value, 9, 5));
    return ['', formatInteger(row.n, 3), ...numbers, ...(row.best.exact ? [] : ['*'])].join(' ');
  });
  return [
    '* calhnb 2.29 calculate statistics of hnb',
    '*',
    `* genomic composition:  a = ${a},  c = ${c},  g = ${g},  t = ${t}`,
    formatGenomeUncertainty(composition),
    '*',
    '* hnb is the uncertainty that a sample of n bases shows. Its mean is e(hnb) and its variance var(hnb).',
    '* ae(hnb) and avar(hnb) approximate them; e diff and std diff are how far the mean and the deviation are off.',
    '* e(n) is what to take off each position of a logo, and sd(n) is its error bar. The unit is the bit.',
    '*',
    '*  n    e(hnb)   ae(hnb)    e diff  var(hnb) avar(hnb)  std diff      e(n)     sd(n)',
    '*',
    ...rows,
    ...(corrections.every(({ best }) => best.exact) ? [] : ['*', '* The rows with a star are approximate throughout.']),
  ];
}

export const CORRECTION_COLUMNS = 'n e_hnb ae_hnb e_diff var_hnb avar_hnb std_diff e_n sd_n method'.split(' ');

export function formatCorrectionCells(row: Correction): (string | number)[] {
  return [
    row.n,
    ...getCorrectionValues(row).map((value) => formatFixed(value, 0, 5)),
    row.best.exact ? 'exact' : 'approximate',
  ];
}
