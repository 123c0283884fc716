/** Tests the chart content of xyplo, denplo and evsweep. */

import { expect, test } from 'vitest';
import { fitCompleteRows } from '../../../src/core/stats/regression';
import { createExactAxis } from '../../../src/graphics/chart/axis';
import { drawChart } from '../../../src/graphics/chart/chart';
import { drawSweepPlot } from '../../../src/graphics/evolution/sweep-plot';

const getFigureTexts = (figure) => figure.pages[0].flatMap(({ text }) => text ?? []);

test('a regression keeps its precision far from 0, and skips missing values', () => {
  const x = Float64Array.of(1e9, 1e9 + 1, 1e9 + 2, 1e9 + 3);
  expect(fitCompleteRows(x, Float64Array.of(0, 2, Number.NaN, 6))).toMatchObject({
    count: 3,
    slope: expect.closeTo(2, 12),
  });
});

test('a dense scatter plot is one raster without gaps, and keeps an isolated point', () => {
  const count = 40_000;
  const x = Float64Array.from({ length: count }, (_, i) => (i ? ((i * 0.618034) % 1) * 0.5 : 0.9));
  const y = Float64Array.from({ length: count }, (_, i) => (i ? i / count : 0.9));
  const axis = createExactAxis({ min: 0, max: 1 }, '');
  const box = { left: 0, bottom: 0, right: 100, top: 100 };
  const [{ rgb, width, height }] = drawChart({
    box,
    x: axis,
    y: axis,
    series: [{ x, y, style: 'points', colour: [0, 0, 1] }],
  });
  const getRed = (xFraction, yFraction) =>
    rgb[3 * (Math.floor(yFraction * height) * width + Math.floor(xFraction * width))];
  const inside = Array.from({ length: 10_000 }, (_, i) =>
    getRed(0.1 + (i % 100) / 300, 0.1 + Math.floor(i / 100) / 125),
  );
  expect(Math.max(...inside)).toBe(0);
  expect([getRed(0.89, 0.11), getRed(0.7, 0.5)]).toEqual([0, 255]);
});

test.each([
  [{ mutations: ['1', '2', '4'], ties: ['survive', 'random'] }, ['mutations', 'ties survive', 'ties random']],
  [{ selection: ['true', 'false'], seed: ['1', '2', '3'] }, ['selection', 'true', 'false']],
  [{ seed: ['7', '9'], ties: ['survive'] }, ['seed', '7', '9']],
])('the plot of a sweep of %j shows the swept parameters', (grid, expected) => {
  const [[first, values], [second, others]] = Object.entries(grid);
  const points = values.flatMap((value) =>
    others.map((other) => ({
      rfrequency: 4,
      rsequence: 3,
      wasPerfect: true,
      settings: { [first]: value, [second]: other },
    })),
  );
  expect(getFigureTexts(drawSweepPlot(points))).toEqual(expect.arrayContaining(expected));
});
