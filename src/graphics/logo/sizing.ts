/** Computes a shared layout for several logos, or a layout for a fixed figure width. */

import { InputError } from '../../core/errors';
import type { SymbolColumn } from '../../core/information/symbol-column';
import { CROP_MARGIN, computeItemBounds } from '../bounds';
import { JOURNAL_WIDTHS, POINTS_PER_CM } from '../geometry';
import { completeLayout, computeStacksPerLine, type LogoLayout, MAX_STACKS_PER_LINE } from './layout';
import { drawModernAxes } from './modern-axes';

export interface Arrangement {
  /** Total figure width, in points. */
  width?: number;
  panelsPerRow: number;
}

/** In multiples of the font size. */
export const GAP_BETWEEN_PANELS = 1.5;

const MIN_STACK_WIDTH = 0.18 * POINTS_PER_CM;
const MAX_PANEL_STACK_WIDTH = 0.55 * POINTS_PER_CM;
const PANEL_HEIGHT = 1.9 * POINTS_PER_CM;
const MIN_AXIS_HEIGHT = 1.5 * POINTS_PER_CM;
/** Maximum ratio of axis height to stack width at which letters remain legible. */
const MAX_ASPECT_RATIO = 10;

/** Returns how far the axes extend to the left and right of a line of stacks, in points. */
function measureAxisOverhang(columns: readonly SymbolColumn[], layout: LogoLayout): [left: number, right: number] {
  const ends = [columns[0], columns[columns.length - 1]].map((column) => {
    const { background, foreground } = drawModernAxes([column], 1, layout);
    return computeItemBounds([...background, ...foreground]);
  });
  return [Math.max(0, -ends[0].left), Math.max(0, ends[1].right - layout.stackWidth)];
}

function computePanelWidth({ width = JOURNAL_WIDTHS.double, panelsPerRow }: Arrangement, textSize: number): number {
  return (width - 2 * CROP_MARGIN - (panelsPerRow - 1) * GAP_BETWEEN_PANELS * textSize) / panelsPerRow;
}

/** Returns the maximum width in points of a title that starts above the first stack. */
export function computeMaxTitleWidth(
  columns: readonly SymbolColumn[],
  layout: LogoLayout,
  arrangement: Arrangement,
): number {
  const availableWidth = computePanelWidth(arrangement, layout.textSize) - measureAxisOverhang(columns, layout)[0];
  return arrangement.width
    ? availableWidth
    : Math.max(availableWidth, layout.stacksPerLine * layout.stackWidth, 16 * layout.textSize);
}

/**
 * Returns one layout with a common scale and stack width for all `sets`. `arrangement` applies only to the modern
 * style.
 */
export function computeSharedLayout(
  sets: readonly (readonly SymbolColumn[])[],
  options: Partial<LogoLayout>,
  arrangement: Arrangement,
): LogoLayout {
  const { width } = arrangement;
  const referenceSet = sets.reduce((a, b) => (b.length > a.length ? b : a));
  const columns = sets.flat();
  const defaultLayout = completeLayout(columns, options, referenceSet.length);
  if (sets.length === 1 && !width) return defaultLayout;
  const panelWidth = computePanelWidth(arrangement, defaultLayout.textSize);
  const refitLayout = (previous: LogoLayout): LogoLayout => {
    const [left, right] = measureAxisOverhang(referenceSet, previous);
    const availableWidth = panelWidth - left - right;
    const minStackWidth = options.stackWidth ?? MIN_STACK_WIDTH;
    if (width && availableWidth < minStackWidth)
      throw new InputError(
        'the panel is too narrow for its axes and one stack; expected a greater width, or smaller text',
      );
    const maxPerLine = width
      ? Math.min(Math.floor(availableWidth / minStackWidth), MAX_STACKS_PER_LINE)
      : MAX_STACKS_PER_LINE;
    const stacksPerLine = options.stacksPerLine ?? computeStacksPerLine(referenceSet.length, maxPerLine);
    const fillWidth = availableWidth / Math.min(stacksPerLine, referenceSet.length);
    const stackWidth =
      options.stackWidth ?? (width ? fillWidth : Math.min(Math.max(fillWidth, MIN_STACK_WIDTH), MAX_PANEL_STACK_WIDTH));
    const maxHeight = sets.length > 1 && !defaultLayout.hasOwnHeights ? PANEL_HEIGHT : Infinity;
    const { height: defaultHeight } = completeLayout(columns, { ...options, stacksPerLine }, referenceSet.length);
    const height =
      options.height ?? Math.min(defaultHeight, maxHeight, Math.max(MIN_AXIS_HEIGHT, MAX_ASPECT_RATIO * stackWidth));
    return completeLayout(columns, { ...options, stacksPerLine, stackWidth, height }, referenceSet.length);
  };
  // Two iterations, because the axis overhang depends slightly on the layout being fitted.
  return refitLayout(refitLayout(defaultLayout));
}
