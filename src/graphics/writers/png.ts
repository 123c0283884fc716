import { InputError } from '../../core/errors';
import { loadDependency } from '../../platform/package';
import { computeFigureFrame } from '../bounds';
import { type Box, createTranslation } from '../geometry';
import { createGroup, type Figure, forEachItem } from '../scene';
import type { Write } from './formatting';
import { encodePng, type Pixels, writeBandedPng } from './png-file';
import { Slicer } from './slicer';
import { toSvg } from './svg';

export const DEFAULT_DPI = 300;
/** resvg's image rendering mode without interpolation; it does not support SVG's `pixelated`. */
const OPTIMIZE_SPEED = 1;
const MAX_PIXEL_COUNT = 200e6;
export const PIXELS_PER_BAND = 2e6;
const ELEMENTS_PER_BAND = 6000;

type Size = Omit<Pixels, 'data'>;

export function computePixelSize({ left, bottom, right, top }: Box, pageCount: number, dpi: number): Size {
  const [width, height] = [right - left, (top - bottom) * pageCount].map((points) =>
    Math.max(1, Math.round((points * dpi) / 72)),
  );
  if (!(width * height <= MAX_PIXEL_COUNT)) {
    throw new InputError(
      `the image would be ${width} by ${height} pixels; expected at most 200 million, so lower the dpi or write SVG or PDF`,
    );
  }
  return { width, height };
}

/** Returns RGBA pixels on a white background, with pages stacked vertically. At a `dpi` of 72, a point is one pixel. */
export function rasteriseFigure(figure: Figure, dpi = DEFAULT_DPI): Pixels {
  const frame = computeFigureFrame(figure);
  return drawPixels({ ...figure, frame }, computePixelSize(frame, figure.pages.length, dpi));
}

function drawPixels(figure: Figure, pixels: Size): Pixels {
  const { Resvg } = loadDependency<typeof import('@resvg/resvg-js')>('@resvg/resvg-js');
  const image = new Resvg(toSvg(figure, { outlineText: true, pixels }), {
    background: 'white',
    imageRendering: OPTIMIZE_SPEED,
    font: { loadSystemFonts: false },
    logLevel: 'off',
  }).render();
  return { width: image.width, height: image.height, data: image.pixels };
}

/** Returns the band count that bounds resvg's memory use, which grows with the pixel count and the element count. */
function computeBandCount(figure: Figure, { width, height }: Size): number {
  let [elementCount, rasterPixelCount] = [0, 0];
  forEachItem(figure, (item) => {
    elementCount += item.kind === 'text' ? item.text.length : 1;
    if (item.kind === 'raster') rasterPixelCount += item.width * item.height;
  });
  const load = (width * height + rasterPixelCount) / PIXELS_PER_BAND + elementCount / ELEMENTS_PER_BAND;
  return load < 2 ? 1 : Math.min(height, Math.ceil(load));
}

let collector: (() => void) | undefined;
let uncollectedPixelCount = 0;

/**
 * Forces a garbage collection. resvg's native memory is freed only after its handles are collected and the event loop
 * runs, and the handles are too small to trigger a collection.
 */
function collectGarbage(): void {
  if (!collector) {
    process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
    collector = process.getBuiltinModule('node:vm').runInNewContext('gc') as () => void;
  }
  collector();
  uncollectedPixelCount = 0;
}

function* drawBands(figure: Figure, frame: Box, { width, height }: Size, bandCount: number): Generator<Pixels> {
  const pageHeight = frame.top - frame.bottom;
  const slicer = new Slicer(figure.pages.map((items, i) => createGroup(items, createTranslation(0, -i * pageHeight))));
  const rowToY = (row: number): number => frame.top - (row * pageHeight * figure.pages.length) / height;
  const rowsPerBand = Math.ceil(height / bandCount);
  for (let row = 0; row < height; row += rowsPerBand) {
    const end = Math.min(height, row + rowsPerBand);
    const band = { ...frame, top: rowToY(row), bottom: rowToY(end) };
    collectGarbage();
    yield drawPixels({ frame: band, pages: [slicer.next(band)] }, { width, height: end - row });
  }
}

export async function writePng(figure: Figure, write: Write<Uint8Array>, dpi = DEFAULT_DPI): Promise<void> {
  const frame = computeFigureFrame(figure);
  const size = computePixelSize(frame, figure.pages.length, dpi);
  const bandCount = computeBandCount(figure, size);
  // Native memory accumulates across many small images.
  if (uncollectedPixelCount > 2 * PIXELS_PER_BAND) {
    collectGarbage();
    await new Promise(setImmediate);
  }
  uncollectedPixelCount += size.width * size.height;
  if (bandCount === 1) write(encodePng(drawPixels({ ...figure, frame }, size), 'rgba', dpi));
  else await writeBandedPng({ ...size, bands: drawBands(figure, frame, size, bandCount), layout: 'rgba', dpi }, write);
}
