import { expect, test } from 'vitest';
import { drawCircularMap } from '../../../src/graphics/contig/circular-map';
import { drawLinearMap } from '../../../src/graphics/contig/linear-map';
import { computeBaselineMatrix, measureTextWidth } from '../../../src/graphics/fonts';
import { composeMatrices, IDENTITY, transformPoint } from '../../../src/graphics/geometry';

const TEXT_STYLE = { font: 'Helvetica', size: 7, showsPositions: true };

/** Returns a map of 500 features, half of them in the first 5% of the contig. */
function createDenseMap() {
  const features = Array.from({ length: 500 }, (_, i) => {
    const start = 1 + (i < 250 ? 40 * i : 700 * (i - 230));
    return {
      start,
      end: start + 30 + ((i * 37) % 900),
      strand: [1, -1, undefined][i % 3],
      label: `gene ${'x'.repeat(i % 25)}`,
      colour: [0, 0, 1],
    };
  });
  return { name: 'c', length: 200_000, region: { start: 1, end: 200_000 }, bands: [{ name: 'CDS', features }] };
}

/** Returns the leaf items, each with its accumulated page transform. */
const flattenItems = (items, matrix = IDENTITY) =>
  items.flatMap((item) =>
    item.kind === 'group'
      ? flattenItems(item.items, composeMatrices(matrix, item.transform ?? IDENTITY))
      : { ...item, matrix },
  );

function getTextCorners(text) {
  const [width, matrix] = [
    measureTextWidth(text.text, text.font, text.size),
    composeMatrices(text.matrix, computeBaselineMatrix(text)),
  ];
  const [low, high] = [-0.2 * text.size, 0.75 * text.size];
  return [
    [0, low],
    [width, low],
    [width, high],
    [0, high],
  ].map(([x, y]) => transformPoint(matrix, x, y));
}

/** Separating axis test: two rectangles are disjoint if one lies entirely outside an edge of the other. */
function areDisjoint(a, b) {
  const isOutside = (edges, points) =>
    edges.some(([x, y], i) => {
      const [nextX, nextY] = edges[(i + 1) % 4];
      return points.every(([px, py]) => (nextX - x) * (py - y) - (nextY - y) * (px - x) <= 0);
    });
  return isOutside(a, b) || isOutside(b, a);
}

test.each([
  ['linear', () => drawLinearMap(createDenseMap(), TEXT_STYLE, 0), true],
  ['circular', () => drawCircularMap(createDenseMap(), TEXT_STYLE, {}), false],
  ['small circular', () => drawCircularMap(createDenseMap(), TEXT_STYLE, { radius: 150 }), false],
  ['journal circular', () => drawCircularMap(createDenseMap(), TEXT_STYLE, { width: 500 }), true],
])('a %s map labels 500 features or reports the omitted count, and no labels overlap', (_, drawMap, omits) => {
  const texts = flattenItems(drawMap().pages[0]).filter(({ kind }) => kind === 'text');
  const omittedCount = Number.parseInt(texts.find(({ text }) => text.includes('left out'))?.text ?? '0', 10);
  expect(omittedCount > 0).toBe(omits);
  expect(texts.filter(({ text }) => text.startsWith('gene')).length + omittedCount).toBeGreaterThanOrEqual(500);
  const boxes = texts.map(getTextCorners);
  expect(texts.filter((_, i) => boxes.slice(0, i).some((box) => !areDisjoint(box, boxes[i])))).toEqual([]);
});

const BLUE = [0, 0, 1];

/** Returns each arrow's tip position as a percentage of the axis, and its lane index. */
function getArrowTips(...features) {
  const band = {
    name: '',
    features: features.map((feature) => ({ strand: 1, label: '', colour: BLUE, ...feature })),
  };
  const { pages, frame } = drawLinearMap(
    { name: 'c', length: 10_000, region: { start: 1, end: 10_000 }, bands: [band] },
    TEXT_STYLE,
  );
  const tips = flattenItems(pages[0]).flatMap(({ fill, path }) => (fill === BLUE ? [path[2].slice(1)] : []));
  const lanes = [...new Set(tips.map(([, y]) => y))];
  return tips.map(([x, y]) => [Math.round((100 * x) / (frame.right - 2.4 * TEXT_STYLE.size)), lanes.indexOf(y)]);
}

test('an arrow points along its strand, and one across the origin has a segment at each end', () => {
  expect(getArrowTips({ start: 1, end: 5000 })).toEqual([[50, 0]]);
  expect(getArrowTips({ start: 1, end: 5000, strand: -1 })).toEqual([[0, 0]]);
  expect(getArrowTips({ start: 9001, end: 11_000 }).map(([x]) => x)).toEqual([10, 100]);
});

test('an operon keeps one lane however long its labels are, and a nested gene gets another', () => {
  const operon = [1, 197, 393].map((start) => ({
    start,
    end: start + 199,
    label: 'a very long name for a short gene',
  }));
  expect(getArrowTips(...operon, { start: 250, end: 350 }).map(([, lane]) => lane)).toEqual([0, 0, 0, 1]);
});
