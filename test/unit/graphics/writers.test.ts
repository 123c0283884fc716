import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { convertHsbToRgb } from '../../../src/core/util/colour';
import { computeFigureFrame } from '../../../src/graphics/bounds';
import { createRectangle, createTranslation } from '../../../src/graphics/geometry';
import { createGroup, fillPath } from '../../../src/graphics/scene';
import { rasteriseFigure } from '../../../src/graphics/writers/png';
import { renderFigure } from '../../../src/graphics/writers/render';
import { SAMPLE_FIGURE, SPECIAL_CHARACTER_TEXT } from '../../support/graphics/sample-figure';
import { getPixelColour, readPng } from '../../support/images';

const renderPng = async (figure) => readPng(await renderFigure(figure, 'png', { dpi: 144 }));

test('a PNG has its size, its resolution and sharp rasters', async () => {
  const bytes = await renderFigure(SAMPLE_FIGURE, 'png', { dpi: 144 });
  const image = readPng(bytes);
  expect([image.width, image.height, bytes.readUInt32BE(bytes.indexOf('pHYs') + 4)]).toEqual([600, 400, 5669]);
  expect([getPixelColour(image, 0.79, 0.24), getPixelColour(image, 0.81, 0.24)]).toEqual([
    [255, 0, 0],
    [0, 255, 0],
  ]);
});

test('text stays text in SVG', async () => {
  const { svg } = new XMLParser({ htmlEntities: true }).parse(await renderFigure(SAMPLE_FIGURE, 'svg'), true);
  expect([svg.title, svg.g.text[0]]).toEqual([SPECIAL_CHARACTER_TEXT, SPECIAL_CHARACTER_TEXT]);
});

test('PDF output is deterministic for a fixed date', async () => {
  const date = new Date(0);
  expect(await renderFigure(SAMPLE_FIGURE, 'pdf', { date })).toEqual(
    await renderFigure(SAMPLE_FIGURE, 'pdf', { date }),
  );
});

test('a figure is cropped to its bounding box, and its pages are stacked', async () => {
  const figure = { pages: [[fillPath(createRectangle(100, 200, 10, 20))], []] };
  expect(computeFigureFrame(figure)).toEqual({ left: 96, bottom: 196, right: 114, top: 224 });
  expect(await renderPng(figure)).toMatchObject({ width: 36, height: 112 });
});

test('a PNG rendered in bands matches one rendered in a single pass', async () => {
  const [items] = SAMPLE_FIGURE.pages;
  const figure = { ...SAMPLE_FIGURE, pages: [items, [createGroup(items, createTranslation(3, 7))]] };
  const [unbanded, banded] = [rasteriseFigure(figure, 450), await renderFigure(figure, 'png', { dpi: 450 })];
  expect(banded.indexOf('IDAT')).toBeLessThan(banded.lastIndexOf('IDAT'));
  const { width, height, data } = readPng(banded);
  expect([width, height]).toEqual([unbanded.width, unbanded.height]);
  let changedCount = 0;
  for (let i = 0; i < data.length; i++) if (Math.abs(data[i] - unbanded.data[i]) > 70) changedCount++;
  expect(changedCount).toBeLessThan(100);
});

test('rejects an image above the pixel limit', async () => {
  await expect(renderPng({ pages: [[fillPath(createRectangle(0, 0, 1e6, 1e6))]] })).rejects.toThrow(
    /at most 200 million/,
  );
});

test('hue, saturation and brightness', () => {
  expect([convertHsbToRgb(0, 1, 1), convertHsbToRgb(0.5, 1, 1), convertHsbToRgb(0.3, 0, 0.5)]).toEqual([
    [1, 0, 0],
    [0, 1, 1],
    [0.5, 0.5, 0.5],
  ]);
});
