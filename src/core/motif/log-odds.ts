import { sum } from '../information/uncertainty';

const LOGARITHM_BASES = { '2': 2, e: Math.E, '10': 10 };
const SUM_TOLERANCE = 0.02;

/**
 * Converts `weights`, such as HOCOMOCO's, to frequencies. Tries log(f / q) with a uniform background and log f, in
 * bases 2, e and 10. Returns the variant whose frequencies sum to 1 at every position, or undefined if there is none.
 */
export function recoverFrequencies(weights: number[][]): { frequencies: number[][]; remark: string } | undefined {
  const candidates = Object.entries(LOGARITHM_BASES).flatMap(([name, base]) =>
    [true, false].map((areOdds) => {
      const frequencies = weights.map((row) => row.map((weight) => base ** weight / (areOdds ? row.length : 1)));
      const error = frequencies.reduce((max, row) => Math.max(max, Math.abs(sum(row) - 1)), 0);
      return { frequencies, error, remark: `${areOdds ? 'log-odds' : 'logarithms of frequencies'} in base ${name}` };
    }),
  );
  const [best] = candidates.sort((a, b) => a.error - b.error);
  return best.error <= SUM_TOLERANCE ? best : undefined;
}
