import { expect, test } from 'vitest';
import { computeQValues } from '../../../src/core/stats/fdr';
import {
  computeHistogramStatistics,
  computeSampleStatistics,
  RunningStatistics,
} from '../../../src/core/stats/moments';

test('an array, a histogram and a stream give the same mean and variance', () => {
  const values = [1, 1, 2, 4];
  const running = new RunningStatistics();
  for (const value of values) running.add(value);
  for (const { count, mean, variance } of [
    computeSampleStatistics(values),
    computeHistogramStatistics([9, 2, 1, 0, 1], 1, 4),
    running,
  ])
    expect([count, mean, variance]).toEqual([4, 2, expect.closeTo(2, 14)]);
});

test('the running variance has no cancellation error far from 0', () => {
  const running = new RunningStatistics();
  for (const value of [4, 7, 13, 16]) running.add(1e9 + value);
  expect(running.variance).toBe(30);
});

test('q-values are monotonic, give ties their highest rank and are at most 1', () => {
  const pValueCounts = new Map([
    [0.001, 1],
    [0.01, 1],
    [0.012, 2],
    [0.9, 1],
  ]);
  expect(Object.fromEntries(computeQValues(pValueCounts, 10))).toEqual({
    0.001: expect.closeTo(0.01, 15),
    0.01: expect.closeTo(0.03, 15),
    0.012: expect.closeTo(0.03, 15),
    0.9: 1,
  });
});
