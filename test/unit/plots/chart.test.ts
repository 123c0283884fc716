import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createExactAxis, createRoundAxis } from '../../../src/graphics/chart/axis';
import { drawSeries } from '../../../src/graphics/chart/series';
import { BLACK } from '../../../src/graphics/scene';

const getTickLabels = (axis) => axis.ticks.map(({ text }) => text).join(' ');

test.each([
  [[-0.3, 4.2], '−1 0 1 2 3 4 5'],
  [[0.1, 0.7], '0.1 0.2 0.3 0.4 0.5 0.6 0.7'],
  [[0, 2000], '0 500 1000 1500 2000'],
  [[0, 3e9], '0 5e8 1e9 1.5e9 2e9 2.5e9 3e9'],
  [[0, 0], '−1.0 −0.5 0.0 0.5 1.0'],
])('tick labels for %j', ([min, max], expected) =>
  expect(getTickLabels(createRoundAxis({ min, max }, ''))).toBe(expected),
);

test('a round axis contains its data and has 3 to 13 distinct tick labels', async () => {
  const value = fc.double({ min: -1e100, max: 1e100, noNaN: true });
  await fc.assert(
    fc.property(value, value, (a, b) => {
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      const { min, max, ticks } = createRoundAxis({ min: low, max: high }, '');
      const tolerance = (max - min) * 1e-3;
      expect(min - tolerance <= low && high <= max + tolerance).toBe(true);
      expect(new Set(ticks.map(({ text }) => text)).size).toBe(ticks.length);
      expect(ticks.length).toBeGreaterThan(2);
      expect(ticks.length).toBeLessThan(14);
    }),
  );
});

const frame = {
  box: { left: 0, bottom: 0, right: 100, top: 100 },
  x: createExactAxis({ min: 0, max: 1e5 }, ''),
  y: createExactAxis({ min: 0, max: 1 }, ''),
};

test('a long line is decimated, and keeps a single-point spike', () => {
  const x = Float64Array.from({ length: 1e5 }, (_, i) => i);
  const [{ path }] = drawSeries(frame, { x, y: x.map((i) => (i === 54321 ? 1 : 0)) }, BLACK);
  expect(path.length).toBeLessThan(1000);
  expect(path.filter((segment) => segment[2] === 100)).toHaveLength(1);
});

test('a missing value breaks a line', () => {
  const [{ path }] = drawSeries(frame, { x: [0, 1e4, 2e4, 3e4, 4e4], y: [0, 1, Number.NaN, 1, 0] }, BLACK);
  expect(path.map(([operator]) => operator).join('')).toBe('MLML');
});
