/** Mean and variance of an array, a histogram or a stream (Chan, Golub and LeVeque 1983, Am. Stat. 37:242). */

export interface Statistics {
  count: number;
  /** Σ x / n; NaN for no values. */
  mean: number;
  /** The sample variance Σ (x − mean)² / (n − 1); 0 for fewer than two values. */
  variance: number;
}

const computeSampleVariance = (sumOfSquares: number, count: number): number =>
  count > 1 ? sumOfSquares / (count - 1) : 0;

/** Returns the statistics of finite `values`, by the two-pass algorithm. */
export function computeSampleStatistics(values: ArrayLike<number>): Statistics {
  const count = values.length;
  let total = 0;
  for (let i = 0; i < count; i++) total += values[i];
  const mean = total / count;
  let sumOfSquares = 0;
  for (let i = 0; i < count; i++) sumOfSquares += (values[i] - mean) * (values[i] - mean);
  return { count, mean, variance: computeSampleVariance(sumOfSquares, count) };
}

/** Returns the statistics of a sample that has each integer x from `min` to `max` `counts[x]` times, in two passes. */
export function computeHistogramStatistics(counts: ArrayLike<number>, min: number, max: number): Statistics {
  let count = 0;
  let total = 0;
  for (let x = min; x <= max; x++) {
    count += counts[x];
    total += counts[x] * x;
  }
  const mean = total / count;
  let sumOfSquares = 0;
  for (let x = min; x <= max; x++) sumOfSquares += counts[x] * (x - mean) ** 2;
  return { count, mean, variance: computeSampleVariance(sumOfSquares, count) };
}

/**
 * The statistics of a stream of finite values, in constant memory. The n-th value x adds (x − previous mean)(x − mean)
 * to the sum of squared deviations, which avoids cancellation (Welford 1962, Technometrics 4:419).
 */
export class RunningStatistics implements Statistics {
  count = 0;
  total = 0;
  /** Σ (x − mean)² */
  sumOfSquares = 0;

  add(value: number): void {
    const previousMean = this.count ? this.mean : value;
    this.count++;
    this.total += value;
    this.sumOfSquares += (value - previousMean) * (value - this.mean);
  }

  get mean(): number {
    return this.total / this.count;
  }

  get variance(): number {
    return computeSampleVariance(this.sumOfSquares, this.count);
  }
}
