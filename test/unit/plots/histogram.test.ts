import { expect, test } from 'vitest';
import { buildHistogram, computeExactPoissonCounts, selectRoundBinning } from '../../../src/core/plot/histogram';

test('round bins are centred on integers, and contain every value', () => {
  const values = Float64Array.of(3, 4, 4, 5, 9);
  expect(buildHistogram(values, selectRoundBinning(values))).toMatchObject({
    start: 2.5,
    step: 1,
    counts: [1, 2, 1, 0, 0, 0, 1],
  });
});

test("a chart's Poisson counts are exact, also for 0 and 1", () => {
  const histogram = buildHistogram(Float64Array.of(1, 2, 3), { start: -0.5, stop: 3, step: 1 }, 'poisson');
  const ratios = computeExactPoissonCounts(histogram).map((count) => count / 3 / Math.exp(-2));
  expect(ratios).toEqual([1, 2, 2, 4 / 3].map((ratio) => expect.closeTo(ratio, 10)));
});
