import { InputError } from '../errors';

type XyPair = Record<'x' | 'y', number>;

export interface Regression {
  count: number;
  mean: XyPair;
  /** The population variance, with denominator n. */
  variance: XyPair;
  covariance: number;
  correlation: number;
  slope: number;
  intercept: number;
  /** Fisher's z′ = (ln(1 + r) − ln(1 − r)) / 2; undefined for a perfect fit. */
  fisherZ?: number;
  /** The 95% limits of r, tanh(z′ ∓ 1.96 / √(n − 3)); undefined also for three points or fewer. */
  confidence?: [low: number, high: number];
}

const NORMAL_95 = 1.96;

/** The least-squares fit of y on x, for two or more points. */
export function fitLeastSquares(points: readonly XyPair[]): Regression {
  const [x, y] = [points.map((point) => point.x), points.map((point) => point.y)];
  const moments = computeMoments(x, y);
  const constant = findConstantAxis(moments, { x, y });
  if (constant)
    throw new InputError(`the variance of ${constant} is zero; expected values that differ, for a regression`);
  return computeRegression(moments);
}

/**
 * The least-squares fit over the rows in which neither value is NaN; undefined if x or y is constant. The data are
 * shifted by the first point to avoid cancellation for values far from 0, such as dates.
 */
export function fitCompleteRows(allX: Float64Array, allY: Float64Array): Regression | undefined {
  const isComplete = (_: number, row: number): boolean => !Number.isNaN(allX[row] + allY[row]);
  const [completeX, completeY] = [allX.filter(isComplete), allY.filter(isComplete)];
  const [x, y] = [completeX, completeY].map((values) => values.map((value) => value - values[0]));
  const moments = computeMoments(x, y);
  if (findConstantAxis(moments, { x, y })) return undefined;
  return computeRegression({
    ...moments,
    mean: { x: moments.mean.x + completeX[0], y: moments.mean.y + completeY[0] },
  });
}

type Moments = Pick<Regression, 'count' | 'mean' | 'variance' | 'covariance'>;
type Values = readonly number[] | Float64Array;

function computeMoments(x: Values, y: Values): Moments {
  const count = x.length;
  const computeMean = (term: (row: number) => number): number => {
    let sum = 0;
    for (let row = 0; row < count; row++) sum += term(row);
    return sum / count;
  };
  const mean = { x: computeMean((row) => x[row]), y: computeMean((row) => y[row]) };
  const variance = {
    x: computeMean((row) => x[row] * x[row]) - mean.x * mean.x,
    y: computeMean((row) => y[row] * y[row]) - mean.y * mean.y,
  };
  return { count, mean, variance, covariance: computeMean((row) => x[row] * y[row]) - mean.x * mean.y };
}

/** Rounding error can give equal values a small positive variance, so the values are also compared directly. */
function findConstantAxis({ variance }: Moments, values: Record<'x' | 'y', Values>): 'x' | 'y' | undefined {
  const isConstant = (list: Values): boolean => list.every((value: number) => value === list[0]);
  return (['x', 'y'] as const).find((axis) => variance[axis] <= 0 || isConstant(values[axis]));
}

function computeRegression({ count, mean, variance, covariance }: Moments): Regression {
  const correlation = covariance / Math.sqrt(variance.x * variance.y);
  const slope = covariance / variance.x;
  const fit = { count, mean, variance, covariance, correlation, slope, intercept: mean.y - slope * mean.x };
  if (Math.abs(correlation) >= 1) return fit;
  const fisherZ = (Math.log(1 + correlation) - Math.log(1 - correlation)) / 2;
  if (count <= 3) return { ...fit, fisherZ };
  const halfWidth = NORMAL_95 / Math.sqrt(count - 3);
  return { ...fit, fisherZ, confidence: [Math.tanh(fisherZ - halfWidth), Math.tanh(fisherZ + halfWidth)] };
}
