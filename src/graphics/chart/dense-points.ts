/** Rasterizes a dense scatter plot. As vector shapes, a million points take seconds to draw and tens of megabytes. */

import { expandBox } from '../geometry';
import type { Colour, Raster } from '../scene';
import { colourToBytes } from '../writers/formatting';
import { type Frame, GRID_COLOUR, getGridLineWidth, toPageX, toPageY } from './frame';
import type { Series } from './series';

const MAX_PIXEL_COUNT = 16e6;
/** A disc with more pixels than this fully covers its central 3 × 3 block. */
const CORE_PIXEL_THRESHOLD = 21;

/** An antialiased marker: each pixel's index offset from the centre, and its coverage in [0, 1]. */
interface Sprite {
  offsets: Int32Array;
  coverage: Float32Array;
}

function createDiscSprite(radius: number, rowLength: number): Sprite {
  const extent = Math.ceil(radius);
  const [offsets, coverage]: number[][] = [[], []];
  for (let dy = -extent; dy <= extent; dy++) {
    for (let dx = -extent; dx <= extent; dx++) {
      const pixelCoverage = Math.min(1, radius + 0.5 - Math.hypot(dx, dy));
      if (pixelCoverage <= 0) continue;
      offsets.push(dy * rowLength + dx);
      coverage.push(pixelCoverage);
    }
  }
  return { offsets: Int32Array.from(offsets), coverage: Float32Array.from(coverage) };
}

function createSquareSprite(rowLength: number): Sprite {
  const offsets = [-rowLength, 0, rowLength].flatMap((row) => [row - 1, row, row + 1]);
  return { offsets: Int32Array.from(offsets), coverage: new Float32Array(offsets.length).fill(1) };
}

/** The raster is opaque, so it includes the grid lines and must be drawn first. `radius` is in points. */
export function rasterizePoints(frame: Frame, scatterSeries: [Series, Colour][], radius: number, dpi: number): Raster {
  const { left, bottom, right, top } = frame.box;
  const scale = Math.min(dpi / 72, Math.sqrt(MAX_PIXEL_COUNT / ((right - left) * (top - bottom))));
  // The margin keeps every sprite inside the raster.
  const box = expandBox(frame.box, (Math.ceil(radius * scale) + 2) / scale);
  const [width, height] = [box.right - box.left, box.top - box.bottom].map((side) => Math.round(side * scale));
  const toColumn = (x: number): number => ((x - box.left) * width) / (box.right - box.left);
  const toRow = (y: number): number => ((box.top - y) * height) / (box.top - box.bottom);
  const raster: Raster = { kind: 'raster', box, width, height, rgb: new Uint8Array(3 * width * height).fill(255) };

  const halfWidth = getGridLineWidth(frame) / 2;
  for (const x of frame.x.ticks.map(({ value }) => toPageX(frame, value)))
    drawGridLine(raster, [toColumn(x - halfWidth), toColumn(x + halfWidth), toRow(top), toRow(bottom)]);
  for (const y of frame.y.ticks.map(({ value }) => toPageY(frame, value)))
    drawGridLine(raster, [toColumn(left), toColumn(right), toRow(y + halfWidth), toRow(y - halfWidth)]);

  const sprite = createDiscSprite(radius * scale, width);
  const centres = new Uint8Array(width * height);
  for (const [series, colour] of scatterSeries) {
    markCentres(centres.fill(0), width, frame, series, [toColumn(left), toColumn(right), toRow(top), toRow(bottom)]);
    drawSprites(raster, centres, sprite, colour);
  }
  return raster;
}

/** In pixels. */
type Edges = [left: number, right: number, top: number, bottom: number];

function drawGridLine({ rgb, width }: Raster, edges: Edges): void {
  const [left, right, top, bottom] = edges.map(Math.round);
  const [level] = colourToBytes(GRID_COLOUR);
  for (let row = top; row < Math.max(bottom, top + 1); row++)
    rgb.fill(level, 3 * (row * width + left), 3 * (row * width + Math.max(right, left + 1)));
}

function markCentres(centres: Uint8Array, width: number, frame: Frame, { x, y }: Series, edges: Edges): void {
  const [left, right, top, bottom] = edges;
  const [{ min: xMin, max: xMax }, { min: yMin, max: yMax }] = [frame.x, frame.y];
  const [xScale, yScale] = [(right - left) / (xMax - xMin), (bottom - top) / (yMax - yMin)];
  for (let i = 0; i < x.length; i++) {
    if (!(x[i] >= xMin && x[i] <= xMax && y[i] >= yMin && y[i] <= yMax)) continue;
    centres[Math.floor(bottom - (y[i] - yMin) * yScale) * width + Math.floor(left + (x[i] - xMin) * xScale)] = 1;
  }
}

function drawSprites({ rgb, width }: Raster, centres: Uint8Array, disc: Sprite, colour: Colour): void {
  const [red, green, blue] = colourToBytes(colour);
  const core = disc.offsets.length > CORE_PIXEL_THRESHOLD ? createSquareSprite(width) : disc;
  const hasNeighbour = (index: number, step: number): number => centres[index + step] | centres[index + 2 * step];
  for (let index = 0; index < centres.length; index++) {
    if (!centres[index]) continue;
    // With neighbours within 2 pixels on all four sides, only the core needs drawing; this skips most work in dense
    // regions.
    const isEnclosed =
      hasNeighbour(index, 1) & hasNeighbour(index, -1) & hasNeighbour(index, width) & hasNeighbour(index, -width);
    const { offsets, coverage } = isEnclosed ? core : disc;
    for (let i = 0; i < offsets.length; i++) {
      const byteOffset = 3 * (index + offsets[i]);
      if (rgb[byteOffset] === red && rgb[byteOffset + 1] === green && rgb[byteOffset + 2] === blue) continue;
      rgb[byteOffset] += (red - rgb[byteOffset]) * coverage[i] + 0.5;
      rgb[byteOffset + 1] += (green - rgb[byteOffset + 1]) * coverage[i] + 0.5;
      rgb[byteOffset + 2] += (blue - rgb[byteOffset + 2]) * coverage[i] + 0.5;
    }
  }
}
