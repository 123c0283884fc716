import { computeBaselineMatrix, layOutText, UNITS_PER_EM } from './fonts';
import { type Box, composeMatrices, expandBox, IDENTITY, type Matrix, type Path } from './geometry';
import type { Figure, Item, Text } from './scene';

export const CROP_MARGIN = 4;
const EMPTY_BOX: Box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };

const isEmpty = (box: Box): boolean => !(box.left <= box.right && box.bottom <= box.top);

export function mergeBoxes(a: Box, b: Box): Box {
  const { min, max } = Math;
  return {
    left: min(a.left, b.left),
    bottom: min(a.bottom, b.bottom),
    right: max(a.right, b.right),
    top: max(a.top, b.top),
  };
}

function intersectBoxes(a: Box, b: Box): Box {
  const { min, max } = Math;
  const box = {
    left: max(a.left, b.left),
    bottom: max(a.bottom, b.bottom),
    right: min(a.right, b.right),
    top: min(a.top, b.top),
  };
  return isEmpty(box) ? EMPTY_BOX : box;
}

function includePoint(bounds: Box, matrix: Matrix, x: number, y: number): void {
  const transformedX = matrix[0] * x + matrix[2] * y + matrix[4];
  const transformedY = matrix[1] * x + matrix[3] * y + matrix[5];
  bounds.left = Math.min(bounds.left, transformedX);
  bounds.bottom = Math.min(bounds.bottom, transformedY);
  bounds.right = Math.max(bounds.right, transformedX);
  bounds.top = Math.max(bounds.top, transformedY);
}

function includeBox(bounds: Box, matrix: Matrix, { left, bottom, right, top }: Box): void {
  includePoint(bounds, matrix, left, bottom);
  includePoint(bounds, matrix, right, bottom);
  includePoint(bounds, matrix, left, top);
  includePoint(bounds, matrix, right, top);
}

/** Includes Bézier control points, so the box of a curve may be slightly too large. */
function computePathBounds(path: Path, matrix: Matrix): Box {
  const bounds = { ...EMPTY_BOX };
  for (const segment of path)
    for (let i = 1; i < segment.length; i += 2)
      includePoint(bounds, matrix, segment[i] as number, segment[i + 1] as number);
  return bounds;
}

/** Returns the glyph bounds relative to the start of the baseline. */
function computeTextBounds({ text, font, size }: Text): Box {
  const bounds = { ...EMPTY_BOX };
  const scale = size / UNITS_PER_EM;
  for (const { glyph, x, y } of layOutText(text, font).glyphs)
    if (glyph.outline.length) includeBox(bounds, [scale, 0, 0, scale, x * scale, y * scale], glyph.bounds);
  return bounds;
}

/** Mutates `bounds` to avoid allocations, since a figure may have a million items. */
function includeItem(bounds: Box, matrix: Matrix, item: Item): void {
  const includeNonEmptyBox = (box: Box, transform = IDENTITY): void => {
    if (!isEmpty(box)) includeBox(bounds, transform, box);
  };
  if (item.kind === 'letter' || item.kind === 'raster') includeBox(bounds, matrix, item.box);
  else if (item.kind === 'text')
    includeNonEmptyBox(computeTextBounds(item), composeMatrices(matrix, computeBaselineMatrix(item)));
  else if (item.kind === 'shape') {
    const strokeWidth = item.stroke ? item.stroke.width * Math.hypot(matrix[0], matrix[1]) : 0;
    includeNonEmptyBox(expandBox(computePathBounds(item.path, matrix), strokeWidth / 2));
  } else if (item.kind === 'group') {
    const inner = item.transform ? composeMatrices(matrix, item.transform) : matrix;
    if (item.clip)
      includeNonEmptyBox(intersectBoxes(computeItemBounds(item.items, inner), computePathBounds(item.clip, inner)));
    else for (const part of item.items) includeItem(bounds, inner, part);
  }
}

/** Returns the bounding box of `items`; `left > right` if nothing is drawn. */
export function computeItemBounds(items: readonly Item[], matrix = IDENTITY): Box {
  const bounds = { ...EMPTY_BOX };
  for (const item of items) includeItem(bounds, matrix, item);
  return bounds;
}

/** Returns `frame` if set, otherwise the bounding box of all pages plus `CROP_MARGIN`. */
export function computeFigureFrame({ frame, pages }: Figure): Box {
  if (frame) return frame;
  const contentBounds = computeItemBounds(pages.flat());
  return expandBox(isEmpty(contentBounds) ? { left: 0, bottom: 0, right: 0, top: 0 } : contentBounds, CROP_MARGIN);
}
