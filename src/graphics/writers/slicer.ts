import { computeItemBounds } from '../bounds';
import { type Box, composeMatrices, IDENTITY, type Matrix } from '../geometry';
import { createGroup, type Item, type Raster } from '../scene';

/** In points. Mitre joins and anti-aliasing extend slightly beyond an item's bounding box. */
const BOUNDS_PADDING = 8;

interface MeasuredItem {
  item: Item;
  bottom: number;
  top: number;
  /** A group's measured children, cached while the group extends into the next band. */
  parts?: MeasuredItem[];
}

function measureItems(items: readonly Item[], matrix: Matrix): MeasuredItem[] {
  return items.map((item) => {
    const { bottom, top } = computeItemBounds([item], matrix);
    return { item, bottom: bottom - BOUNDS_PADDING, top: top + BOUNDS_PADDING };
  });
}

/** Returns the rows of `raster` that overlap `band`. A rotated or flipped raster is returned uncropped. */
function cropRaster(raster: Raster, [, skew, , scale, , shift]: Matrix, band: Box): Raster {
  const { box, width, height, rgb } = raster;
  const rowHeight = (box.top - box.bottom) / height;
  if (skew || scale <= 0 || rowHeight <= 0) return raster;
  const yToRow = (y: number): number => (box.top - (y - shift) / scale) / rowHeight;
  const first = Math.min(Math.max(0, Math.floor(yToRow(band.top)) - 1), height - 1);
  const end = Math.max(Math.min(height, Math.ceil(yToRow(band.bottom)) + 1), first + 1);
  const rows = { ...box, top: box.top - first * rowHeight, bottom: box.top - end * rowHeight };
  return { ...raster, box: rows, height: end - first, rgb: rgb.subarray(3 * width * first, 3 * width * end) };
}

function selectBandItems(measuredItems: MeasuredItem[], matrix: Matrix, band: Box): Item[] {
  const items: Item[] = [];
  for (const measured of measuredItems) {
    const { item, bottom, top } = measured;
    if (top < band.bottom || bottom > band.top) continue;
    if (item.kind === 'raster') items.push(cropRaster(item, matrix, band));
    else if (item.kind !== 'group' || (top <= band.top && bottom >= band.bottom)) items.push(item);
    else {
      const inner = item.transform ? composeMatrices(matrix, item.transform) : matrix;
      const parts = measured.parts ?? measureItems(item.items, inner);
      items.push(createGroup(selectBandItems(parts, inner, band), item.transform, item.clip));
      measured.parts = bottom < band.bottom ? parts : undefined;
    }
  }
  return items;
}

/** Splits a figure into horizontal bands, from the top down, each with only the items that overlap it. */
export class Slicer {
  private readonly measuredItems: MeasuredItem[];

  constructor(items: readonly Item[]) {
    this.measuredItems = measureItems(items, IDENTITY);
  }

  next(band: Box): Item[] {
    return selectBandItems(this.measuredItems, IDENTITY, band);
  }
}
