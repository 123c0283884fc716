/** Formats diana's summary of the strongest pairs. */

import { formatCount } from '../../../core/errors';
import { computeCorrectedBits, computePairPValue, type TopPairs } from '../../../core/information/correlation';
import { formatFixed } from '../../../io/numbers';

const SIGNIFICANCE_LEVEL = 0.05;

/** Formats the top pairs, marking with `*` those that are significant after Bonferroni correction. */
export function formatTopPairs({ pairs, testedCount }: TopPairs): string[] {
  const lines = pairs.map((pair) => {
    const p = computePairPValue(pair);
    const pValueText = p < 1e-300 ? '< 1e-300' : `= ${p < 0.001 ? p.toExponential(1) : p.toPrecision(2)}`;
    const star = p * testedCount < SIGNIFICANCE_LEVEL ? ' *' : '';
    return `  ${pair.x} and ${pair.y}: ${formatFixed(computeCorrectedBits(pair), 0, 3)} bits, P ${pValueText}${star}`;
  });
  return [
    `the strongest of ${formatCount(testedCount, 'pair')} (* if P times ${testedCount} is below ${SIGNIFICANCE_LEVEL}):`,
    ...lines,
  ];
}
