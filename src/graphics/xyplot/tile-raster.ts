/**
 * Merges rectangles that tile a grid into one raster. Drawn separately, their antialiased edges leave visible seams.
 */

import type { Colour, Raster } from '../scene';
import { colourToBytes } from '../writers/formatting';

export interface Tile {
  x: number;
  y: number;
  width: number;
  height: number;
  colour: Colour;
}

/** Fewer tiles remain editable vector shapes. */
const MIN_TILE_COUNT = 200;
const MAX_CELL_COUNT = 25e6;
/** A fraction of the cell size. Users overlap tiles by about 1% to hide the seams. */
const TOLERANCE = 0.03;

/** Returns the uniform grid that the tiles fill along `axis`, or undefined if they leave gaps or overlap. */
function detectGridAxis(tiles: readonly Tile[], axis: 'x' | 'y', side: 'width' | 'height') {
  const positions = [...new Set(tiles.map((tile) => tile[axis]))].sort((a, b) => a - b);
  const first = positions[0];
  const stepCount = positions
    .slice(1)
    .reduce((sum, next, i) => sum + Math.round((next - positions[i]) / tiles[0][side]), 0);
  const pitch = (positions[positions.length - 1] - first) / stepCount;
  const getCellIndex = (tile: Tile): number => Math.round((tile[axis] - first) / pitch);
  const isAligned = (tile: Tile): boolean =>
    Math.abs(tile[side] / pitch - 1) < TOLERANCE &&
    Math.abs((tile[axis] - first) / pitch - getCellIndex(tile)) < TOLERANCE;
  return pitch > 0 && tiles.every(isAligned)
    ? { first, end: first + (stepCount + 1) * pitch, count: stepCount + 1, getCellIndex }
    : undefined;
}

/** Cells without a tile are white. */
export function rasterizeTiles(tiles: readonly Tile[]): Raster | undefined {
  if (tiles.length < MIN_TILE_COUNT) return undefined;
  const [columns, rows] = [detectGridAxis(tiles, 'x', 'width'), detectGridAxis(tiles, 'y', 'height')];
  if (!columns || !rows || columns.count * rows.count > MAX_CELL_COUNT) return undefined;
  const [width, height] = [columns.count, rows.count];
  const rgb = new Uint8Array(3 * width * height).fill(255);
  for (const tile of tiles)
    rgb.set(
      colourToBytes(tile.colour),
      3 * ((height - 1 - rows.getCellIndex(tile)) * width + columns.getCellIndex(tile)),
    );
  return {
    kind: 'raster',
    box: { left: columns.first, bottom: rows.first, right: columns.end, top: rows.end },
    width,
    height,
    rgb,
  };
}
