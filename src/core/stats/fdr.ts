/** False discovery rates (Benjamini and Hochberg 1995, J. R. Stat. Soc. B 57:289). */

/**
 * Maps each p-value p to its q-value: the minimum of 1 and of p′ × testCount / rank(p′) over p′ ≥ p, where tied
 * p-values have their highest rank. `pValueCounts` has the number of tests with each p-value, for the smallest p-values
 * of `testCount` tests; the omitted larger ones could only lower the result. Valid for independent or positively
 * dependent tests (Benjamini and Yekutieli 2001, Ann. Stat. 29:1165).
 */
export function computeQValues(pValueCounts: Map<number, number>, testCount: number): Map<number, number> {
  let rank = [...pValueCounts.values()].reduce((total, count) => total + count, 0);
  let minQValue = 1;
  const result = new Map<number, number>();
  for (const [pValue, count] of [...pValueCounts].sort(([a], [b]) => b - a)) {
    minQValue = Math.min(minQValue, (pValue * testCount) / rank);
    result.set(pValue, minQValue);
    rank -= count;
  }
  return result;
}
