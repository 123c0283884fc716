import { expect, test } from 'vitest';
import { computePairPValue, createPositionPair } from '../../../src/core/information/correlation';

test('chi-square, its p-value and the mutual information match SciPy', () => {
  const pair = createPositionPair(0, 1, [10, 2, 0, 0, 1, 7, 3, 0, 0, 4, 9, 0, 2, 2, 2, 0]);
  expect([pair.n, pair.degreesOfFreedom]).toEqual([42, 6]);
  expect(pair.chiSquare).toBeCloseTo(29.2363636364, 9);
  expect(pair.bits).toBeCloseTo(0.569797055775, 9);
  expect(computePairPValue(pair) / 5.48797390995e-5).toBeCloseTo(1, 9);
});
