/** The expected values are from Python's `math` module, with sums and argument corrections in 60-digit `decimal`. */

import { expect, test } from 'vitest';
import {
  computeBinomialWeights,
  computeChiSquareTail,
  computeNormalTail,
  computePoissonProbability,
} from '../../../src/core/stats/distributions';
import { computeLogGamma } from '../../../src/core/stats/special-functions';

const computeRelativeError = (actual, expected) => Math.abs(actual / expected - 1);

// math.lgamma(x)
test.each([
  [1e-300, 690.7755278982137],
  [0.025, 3.6749569473851644],
  [0.175, 1.6652211705602413],
  [0.7, 0.2608672465316669],
  [1, 0.0],
  [1.4616, -0.12148629003589739],
  [2, 0.0],
  [3.999, 1.7905034934844433],
  [9.999, 12.799575780077417],
  [10, 12.801827480081467],
  [11, 15.104412573075514],
  [100.5, 361.4355404677776],
  [1000000.0, 12815504.569147611],
  [1e300, 6.897755278982137e302],
])('ln Γ(%f) is %f', (x, expected) => {
  expect(Math.abs(computeLogGamma(x) - expected)).toBeLessThan(1e-14 * Math.max(1, Math.abs(expected)));
});

// math.erfc(abs(z) / sqrt(2)) / 2
test.each([
  [1e-9, 0.49999999960105773],
  [0.5, 0.3085375387259869],
  [-1.4558, 0.07272395788899312],
  [1.959963985, 0.024999999973118445],
  [2, 0.02275013194817921],
  [2.001, 0.022696194945641558],
  [2.999, 0.0013543365337271062],
  [3.3, 0.0004834241423837775],
  [5, 2.8665157187919396e-7],
  [8.7, 1.659420869964784e-18],
  [20.1, 3.6896808637213893e-90],
  [37.3, 8.205494844930773e-305],
])('the normal tail at z = %f is %f', (z, expected) => {
  expect(computeRelativeError(computeNormalTail(z), expected)).toBeLessThan(2e-14);
});

// The finite sums of Abramowitz and Stegun 26.4.4 and 26.4.5.
test.each([
  [1e-6, 1, 0.9992021155721779],
  [0.3, 1, 0.5838824207703651],
  [2.99, 1, 0.08378016850333053],
  [3.1, 1, 0.0782922941464099],
  [4, 2, 0.1353352832366127],
  [10.9, 9, 0.28262578903864966],
  [11.1, 9, 0.268916703118678],
  [600, 4, 1.5496082669460162e-128],
  [5, 20, 0.9997226479053791],
  [400, 361, 0.07681512787843071],
  [990, 1000, 0.5829461463551487],
  [1500, 1000, 1.0454640385979658e-22],
  [100003, 100000, 0.4967291703936817],
])('the chi-square tail at %f with %i degrees of freedom is %f', (value, degreesOfFreedom, expected) => {
  const tolerance = 1e-14 + (1e-15 * Math.abs(value - degreesOfFreedom)) / 2;
  expect(computeRelativeError(computeChiSquareTail(value, degreesOfFreedom), expected)).toBeLessThan(tolerance);
});

test('the tails have their limits at the ends of the range', () => {
  expect([0, 40, -Infinity, Number.NaN].map(computeNormalTail)).toEqual([0.5, 0, 0, Number.NaN]);
  expect([-1, 0, 1e9, Infinity].map((value) => computeChiSquareTail(value, 3))).toEqual([1, 1, 0, 0]);
});

// mean ** k * exp(-mean) / math.factorial(k)
test.each([
  [0, 2, 0.1353352832366127],
  [3, 2, 0.18044704431548358],
  [12, 0.01, 2.06690297850606e-33],
  [1000, 990.5, 0.01205455900954006],
])('the Poisson probability of %i with mean %f is %f', (k, mean, expected) => {
  expect(computeRelativeError(computePoissonProbability(k, mean), expected)).toBeLessThan(1e-13);
});

test('binomial weights are relative to the mode, and end at minWeight', () => {
  expect(computeBinomialWeights(4, 0.5, 0)).toEqual({
    minCount: 0,
    weights: [1, 4, 6, 4, 1].map((count) => expect.closeTo(count / 6, 15)),
  });
  expect(computeBinomialWeights(4, 0.5, 0.7)).toEqual({
    minCount: 1,
    weights: [4, 6, 4].map((count) => expect.closeTo(count / 6, 15)),
  });
  expect(computeBinomialWeights(9, 0, 0)).toEqual({ minCount: 0, weights: [1, 0] });
  expect(computeBinomialWeights(9, 1, 0)).toEqual({ minCount: 8, weights: [0, 1] });
});
