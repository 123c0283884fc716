/** Lays out several logos in a column or grid, with a page title, x-axis label and legend. */

import { CROP_MARGIN, computeFigureFrame, computeItemBounds } from '../bounds';
import { type Box, createTranslation, POINTS_PER_CM } from '../geometry';
import { createGroup, type Item } from '../scene';
import type { LogoLayout } from './layout';
import { drawLogoLegend, type LegendEntry } from './legend';
import { AXIS_NAME_SIZE } from './modern-axes';
import { drawRichText, fitTextStyle, measureRichText } from './rich-text';
import { GAP_BETWEEN_PANELS } from './sizing';

/** One logo, as returned by `drawLogoPages`. */
export interface Panel {
  items: readonly Item[];
  /** Length of the longest line of stacks, in points. */
  length: number;
}

export interface PageText {
  title?: string;
  xLabel?: string;
  legend?: readonly LegendEntry[];
}

/** Fits A4 and US Letter paper, including margins. */
const PAGE_HEIGHT = 24.5 * POINTS_PER_CM;
export const TITLE_SIZE = 1.3;
const NAME_SIZE = 1.1;
/** In multiples of the font size. */
const GAP_BETWEEN_ROWS = 1.1;

export function splitIntoChunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** Draws `name` and `sampleCount` above a panel's first line, scaled to at most `maxWidth` points. */
export function drawPanelHeader(
  name: string,
  sampleCount: number | undefined,
  layout: LogoLayout,
  maxWidth: number,
): Item[] {
  const { textSize, height, linesPerPage, linePitch } = layout;
  const y = (linesPerPage - 1) * linePitch + height + 0.8 * textSize;
  const note = sampleCount === undefined ? '' : `n = ${sampleCount.toLocaleString('en-US')}`;
  const { size } = fitTextStyle(`${name}   ${note}`, { size: NAME_SIZE * textSize, isBold: true }, maxWidth);
  const bold = { size, isBold: true };
  const noteX = name ? measureRichText(`${name}   `, bold) : 0;
  return [
    drawRichText(name, 0, y, bold),
    ...(note ? [drawRichText(note, noteX, y, { size: Math.min(size, textSize) })] : []),
  ];
}

/** Returns the number of panels in the complete rows that fit in `PAGE_HEIGHT`; at least one row. */
export function countPanelsPerPage(panels: readonly Panel[], panelsPerRow: number, { textSize }: LogoLayout): number {
  const maxHeight = panels.reduce((max, { items }) => {
    const { bottom, top } = computeItemBounds(items);
    return Math.max(max, top - bottom);
  }, 0);
  return panelsPerRow * Math.max(1, Math.floor(PAGE_HEIGHT / (maxHeight + GAP_BETWEEN_ROWS * textSize)));
}

/** Returns the horizontal distance between the origins of adjacent panels, in points. */
export function computePanelPitch(panels: readonly Panel[], { textSize }: LogoLayout): number {
  const { left, right } = computeItemBounds(panels.flatMap(({ items }) => items));
  return right - left + GAP_BETWEEN_PANELS * textSize;
}

/** Draws one page, with the first panel at the origin. The title is scaled to fit `maxWidth`. */
export function drawPanelPage(
  panels: readonly Panel[],
  layout: LogoLayout,
  { panelsPerRow, pitch, maxWidth }: { panelsPerRow: number; pitch: number; maxWidth: number },
  { title, xLabel, legend }: PageText,
): Item[] {
  const { textSize } = layout;
  const items: Item[] = [];
  let previousBottom: number | undefined;
  let length = 0;
  for (const [row, rowPanels] of splitIntoChunks(panels, panelsPerRow).entries()) {
    const cells = rowPanels.map((panel, column) => {
      const isLowest = (row + 1) * panelsPerRow + column >= panels.length;
      length = Math.max(length, column * pitch + panel.length);
      return createGroup(
        xLabel && isLowest ? addXAxisLabel(panel, xLabel, textSize) : panel.items,
        createTranslation(column * pitch, 0),
      );
    });
    const { bottom, top } = computeItemBounds(cells);
    const offsetY = previousBottom === undefined ? 0 : previousBottom - GAP_BETWEEN_ROWS * textSize - top;
    items.push(createGroup(cells, createTranslation(0, offsetY)));
    previousBottom = bottom + offsetY;
  }
  if (title) {
    const style = fitTextStyle(title, { size: TITLE_SIZE * textSize, isBold: true }, maxWidth);
    const x = Math.max(0, (length - measureRichText(title, style)) / 2);
    items.push(drawRichText(title, x, computeItemBounds(items.slice(0, 1)).top + 0.9 * style.size, style));
  }
  const legendWidth = Math.min(maxWidth, Math.max(length, 30 * textSize));
  return legend
    ? [...items, ...drawLogoLegend(legend, (previousBottom ?? 0) - 1.7 * textSize, textSize, legendWidth)]
    : items;
}

function addXAxisLabel({ items, length }: Panel, name: string, textSize: number): Item[] {
  const size = AXIS_NAME_SIZE * textSize;
  return [
    ...items,
    drawRichText(name, length / 2, computeItemBounds(items).bottom - 1.2 * size, { size, anchor: 'middle' }),
  ];
}

/** Returns a page frame that is `width` points wide, or wider if the content does not fit. */
export function computeFixedWidthFrame(pages: readonly (readonly Item[])[], width: number): Box {
  const frame = computeFigureFrame({ pages });
  const fits = frame.right - CROP_MARGIN <= frame.left + width;
  return fits ? { ...frame, right: frame.left + width } : frame;
}
