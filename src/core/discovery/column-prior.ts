/** The Dirichlet mixture prior on the base frequencies of a motif column. */

import { computeLogGamma } from '../stats/special-functions';

const TABLE_STEPS = 40;
const TABLE_END = 100;
const LOG_GAMMA_TABLE = new Float64Array(TABLE_STEPS * TABLE_END + 1).map((_, i) => computeLogGamma(i / TABLE_STEPS));

/**
 * Interpolates ln Γ(x) from a table, accurate to 0.003 for `x` at or above the smallest pseudocount. Logarithms would
 * otherwise dominate the run time on small inputs.
 */
function interpolateLogGamma(x: number): number {
  if (x >= TABLE_END) return computeLogGamma(x);
  const lowerIndex = (x * TABLE_STEPS) | 0;
  return (
    LOG_GAMMA_TABLE[lowerIndex] +
    (x * TABLE_STEPS - lowerIndex) * (LOG_GAMMA_TABLE[lowerIndex + 1] - LOG_GAMMA_TABLE[lowerIndex])
  );
}

/** The mixture components: conserved, biased and background-like. `pseudocount` is the total over the four bases. */
const COMPONENTS = [
  { weight: 0.35, pseudocount: 0.7, followsBackground: false },
  { weight: 0.35, pseudocount: 4, followsBackground: false },
  { weight: 0.3, pseudocount: 50, followsBackground: true },
];

/** Evaluates columns, each given as four possibly fractional counts starting at `counts[offset]`. */
export class ColumnPrior {
  private readonly pseudocounts: Float64Array;
  private readonly logScales: Float64Array;
  /** The posterior probability of each component for the most recently scored column. */
  private readonly posteriors = new Float64Array(COMPONENTS.length);

  constructor(composition: readonly number[]) {
    const rows = COMPONENTS.map((component) =>
      composition.map((p) => component.pseudocount * (component.followsBackground ? p : 1 / 4)),
    );
    this.pseudocounts = Float64Array.from(rows.flat());
    this.logScales = Float64Array.from(COMPONENTS, ({ weight, pseudocount }, component) =>
      rows[component].reduce(
        (total, value) => total - computeLogGamma(value),
        Math.log(weight) + computeLogGamma(pseudocount),
      ),
    );
  }

  /** Returns the log ratio of the marginal likelihood of the column's ordered bases to their uniform likelihood. */
  computeLogOdds(counts: Float64Array, offset: number): number {
    const { posteriors, pseudocounts } = this;
    const n = counts[offset] + counts[offset + 1] + counts[offset + 2] + counts[offset + 3];
    let maxLog = -Infinity;
    for (let component = 0; component < COMPONENTS.length; component++) {
      let log = this.logScales[component] - interpolateLogGamma(n + COMPONENTS[component].pseudocount);
      for (let base = 0; base < 4; base++)
        log += interpolateLogGamma(counts[offset + base] + pseudocounts[4 * component + base]);
      posteriors[component] = log;
      maxLog = Math.max(maxLog, log);
    }
    let total = 0;
    for (let component = 0; component < COMPONENTS.length; component++)
      total += posteriors[component] = Math.exp(posteriors[component] - maxLog);
    for (let component = 0; component < COMPONENTS.length; component++) posteriors[component] /= total;
    return maxLog + Math.log(total) + n * 2 * Math.LN2;
  }

  /**
   * Adds each base's posterior predictive probability to `probabilities`. Returns the probability contributed by one
   * count.
   */
  addPredictions(counts: Float64Array, offset: number, probabilities: Float64Array): number {
    this.computeLogOdds(counts, offset);
    const n = counts[offset] + counts[offset + 1] + counts[offset + 2] + counts[offset + 3];
    let perCount = 0;
    for (let component = 0; component < COMPONENTS.length; component++) {
      const scale = this.posteriors[component] / (n + COMPONENTS[component].pseudocount);
      for (let base = 0; base < 4; base++) {
        probabilities[offset + base] += scale * (counts[offset + base] + this.pseudocounts[4 * component + base]);
      }
      perCount += scale;
    }
    return perCount;
  }
}
