/** Combines several logos into one figure. */

import { InputError } from '../../core/errors';
import { alignColumnSets } from '../../core/logo/comparison';
import { computeItemBounds } from '../../graphics/bounds';
import { createTranslation } from '../../graphics/geometry';
import {
  computePanelPitch,
  countPanelsPerPage,
  drawPanelHeader,
  drawPanelPage,
  type Panel,
  splitIntoChunks,
} from '../../graphics/logo/panels';
import { computeMaxTitleWidth } from '../../graphics/logo/sizing';
import { createGroup, type Figure } from '../../graphics/scene';
import { assembleFigure, createLegend, type Design, drawLogo, drawMotifFigure } from './figure';
import { createLogoLayout, resolveColouring } from './layout';
import type { Logo } from './logos';

/** The format determines pagination. All four are listed, although browsers render only SVG. */
export type TargetFormat = 'eps' | 'svg' | 'pdf' | 'png';

const GAP_BETWEEN_LOGOS = 14;
const MAX_LOGOS_PER_COLUMN = 100;

/**
 * Stacks `figures` vertically on one page, each with its own layout. Keeps separate pages if a bounding box is
 * declared.
 */
function concatenateFigures(figures: readonly Figure[]): Figure {
  const [first] = figures;
  const pages = figures.flatMap((figure) => figure.pages);
  const eps = { ...first.eps, closingComments: figures.flatMap((figure) => figure.eps?.closingComments ?? []) };
  if (first.eps?.boundingBox) return { ...first, pages, eps };
  let nextBottom: number | undefined;
  const bottomUpGroups = pages.toReversed().map((items) => {
    const { bottom, top } = computeItemBounds(items);
    const offsetY = (nextBottom ?? bottom) - bottom;
    nextBottom = top + offsetY + GAP_BETWEEN_LOGOS;
    return createGroup(items, createTranslation(0, offsetY));
  });
  return { ...first, pages: [bottomUpGroups.reverse()], eps };
}

/** Draws `logos` as panels with a shared y scale and aligned positions. */
function drawPanelFigure(logos: readonly Logo[], design: Design, isPaged: boolean): Figure {
  const { options, colours } = design;
  const sets = alignColumnSets(logos.map(({ selection }) => selection.drawn));
  const selections = logos.map(({ selection }, i) => ({ ...selection, drawn: sets[i] }));
  const layout = createLogoLayout({ ...options, yLabel: options.yLabel ?? logos[0].unit }, selections, colours);
  const panelsPerRow = Math.min(options.panelsPerRow ?? 1, logos.length);
  const maxWidth = computeMaxTitleWidth(sets[0], layout, { width: options.width, panelsPerRow });
  const drawings = logos.map((logo, i) => {
    const logoLayout = { ...layout, colourOf: resolveColouring(options, colours, sets[i][0].symbols) };
    return drawLogo(logo, sets[i], logoLayout, design);
  });
  const panels = drawings.flatMap(({ pages, length }, i): Panel[] =>
    pages.map((items) => ({
      items: [...drawPanelHeader(logos[i].caption, logos[i].sequences, layout, maxWidth), ...items],
      length,
    })),
  );
  const perPage = options.panelsPerPage ?? (isPaged ? countPanelsPerPage(panels, panelsPerRow, layout) : panels.length);
  const pitch = panelsPerRow > 1 ? computePanelPitch(panels, layout) : 0;
  const grid = { panelsPerRow, pitch, maxWidth: maxWidth + (panelsPerRow - 1) * pitch };
  const text = { title: options.title, xLabel: options.xLabel, legend: createLegend(logos, layout, design) };
  const pages = splitIntoChunks(panels, perPage).map((pagePanels) => drawPanelPage(pagePanels, layout, grid, text));
  return assembleFigure(pages, logos, layout, drawings[0].marks, design);
}

export function drawLogos(logos: readonly Logo[], design: Design, format?: TargetFormat): Figure {
  const { style, margins, panelsPerRow, panelsPerPage } = design.options;
  if (logos.length === 1) return drawMotifFigure(logos[0], design);
  const exceedsColumnLimit = logos.length > MAX_LOGOS_PER_COLUMN;
  if (exceedsColumnLimit && (format === 'png' || format === 'svg') && !panelsPerRow && !panelsPerPage) {
    const alternatives = `write a PDF or numbered files (-o logo-%d.${format}), or choose one with --motif`;
    throw new InputError(
      `there are ${logos.length} logos; expected at most ${MAX_LOGOS_PER_COLUMN} in one column, so ${alternatives}`,
    );
  }
  if (style === 'modern' && !margins)
    return drawPanelFigure(logos, design, exceedsColumnLimit ? format === 'eps' || format === 'pdf' : format === 'pdf');
  return concatenateFigures(logos.map((logo) => drawMotifFigure({ ...logo, title: logo.caption }, design)));
}
