/** Draws a classic plot on its page, on top of the user's marks file. */

import { clipLineToPlot, type PlotAdjustments, type XyPair, type XyPlot } from '../../core/plot/model';
import { type Box, boxToPath, createRectangle, createTranslation, type Point } from '../geometry';
import { BLACK, createGroup, createText, fillPath, type Item, type PostScript, WHITE } from '../scene';
import { formatDecimal } from '../writers/formatting';
import { drawAxes, drawCrosshairs, drawLabels } from './axes';
import { createStyledLine } from './lines';
import { CM, type Plotter, toAxisOffset } from './plotter';
import { PLOTTING_PROCEDURES, PostScriptPlotter, RECTANGLE_PROCEDURES } from './postscript-plotter';
import { DEFAULT_TEXT_STYLE, type PlotTextStyle, ScenePlotter } from './scene-plotter';
import { drawPoints } from './symbols';

export interface Page {
  /** Left, right, bottom and top margins in cm. If undefined, the bounding box is the full page. */
  margins?: readonly number[];
  /** The first character of the margins line, exposed to marks files as `edgecontrol`. */
  letter: string;
}

/** The effect of a marks file that can be determined without executing it. */
export interface StaticMarks {
  items: readonly Item[];
  textStyle: PlotTextStyle;
  lineWidth: number;
}

export const NO_MARKS: StaticMarks = { items: [], textStyle: DEFAULT_TEXT_STYLE, lineWidth: 1 };

interface Marks extends PlotAdjustments {
  /** The bounding box is filled with white between consecutive parts. */
  parts: readonly string[];
  names: ReadonlySet<string>;
}

export const FULL_PAGE: Box = { left: 7.1, bottom: 7, right: 588.1, top: 785 };
const DEFAULT_MARGINS = [1.5, 0.5, 1.5, 1];

export function computePlotBoundingBox({ corner, x, y }: XyPlot, { margins }: Page): Box {
  if (!margins) return FULL_PAGE;
  const [left, right, low, high] = margins;
  const toPoints = (cm: number): number => Math.round(cm * CM);
  return {
    left: toPoints(corner.x - left),
    bottom: toPoints(corner.y - low),
    right: toPoints(corner.x + x.length + right),
    top: toPoints(corner.y + y.length + high),
  };
}

/** Centres `title` above the plot, and above a horizontal y label. */
export function drawClassicTitle({ corner, x, y, isYLabelHorizontal }: XyPlot, title: string): Item {
  const height = corner.y + y.length + (isYLabelHorizontal ? 1.4 : 0.6);
  return createText(title, (corner.x + x.length / 2) * CM, height * CM, { ...DEFAULT_TEXT_STYLE, anchor: 'middle' });
}

function drawPlot(plotter: Plotter, plot: XyPlot, adjustments: PlotAdjustments): void {
  drawPoints(plotter, plot);
  plotter.setColour(BLACK);
  if (!adjustments.keepsStyle) plotter.setWidth(1);
  drawAxes(plotter, plot, adjustments);
  drawLabels(plotter, plot, adjustments);
  if (plot.hasCrosshairs) drawCrosshairs(plotter, plot);
  const toPagePoint = ({ x, y }: XyPair): Point => [toAxisOffset(x, plot.x), toAxisOffset(y, plot.y)];
  for (const line of plot.lines) {
    const ends = clipLineToPlot(line, plot);
    if (ends) plotter.strokePath(createStyledLine(toPagePoint(ends[0]), toPagePoint(ends[1]), line.style));
  }
}

/** Includes the plot area as an invisible shape, so that cropping preserves it even if it is empty. */
function translateToCorner({ corner, x, y }: XyPlot, items: Item[]): Item {
  const area: Item = { kind: 'shape', path: createRectangle(0, 0, x.length * CM, y.length * CM) };
  return createGroup([area, ...items], createTranslation(corner.x * CM, corner.y * CM));
}

/** Draws the plot as shapes and text, which every output format supports. */
export function drawScenePage(plot: XyPlot, page: Page, marks: Marks, staticMarks: StaticMarks): Item[] {
  const plotter = new ScenePlotter(staticMarks.textStyle);
  plotter.setWidth(staticMarks.lineWidth);
  drawPlot(plotter, plot, marks);
  const background = marks.parts.length > 1 ? [fillPath(boxToPath(computePlotBoundingBox(plot, page)), WHITE)] : [];
  // The key is drawn last, because the empty cells of a tile raster are opaque.
  return [...background, translateToCorner(plot, plotter.getItems()), ...staticMarks.items];
}

/** Draws the plot as PostScript that runs after the user's code. `source` names the origin of that code. */
export function drawPostScriptPage(
  plot: XyPlot,
  page: Page,
  marks: Marks,
  staticMarks: StaticMarks,
  source: string,
): Item[] {
  const plotter = new PostScriptPlotter(marks.names, staticMarks.textStyle);
  drawPlot(plotter, plot, marks);
  const createCodeItem = (...lines: string[]): PostScript => ({ kind: 'postscript', code: lines.join('\n'), source });
  const hasRectangles = plot.points.some(({ symbol }) => symbol.shape === 'r' || symbol.shape === 'R');
  const { font, size } = DEFAULT_TEXT_STYLE;
  const selectFont = `/${font} findfont ${size} scalefont setfont`;
  return [
    createCodeItem(
      '/_operands count 1 sub def /_dictionaries countdictstack def',
      formatPageDefinitions(computePlotBoundingBox(plot, page), page),
      selectFont,
      marks.parts.join('gsave 1 setgray llx lly urx llx sub ury lly sub rectfill grestore'),
      PLOTTING_PROCEDURES,
      ...(hasRectangles ? [RECTANGLE_PROCEDURES] : []),
      marks.keepsStyle ? 'newpath' : `newpath ${selectFont}`,
    ),
    translateToCorner(plot, plotter.getItems()),
    // The page ends with `restore`, which fails if the user's code leaves operands or dictionaries on the stacks.
    createCodeItem('count _operands sub { pop } repeat countdictstack _dictionaries sub { end } repeat'),
  ];
}

/** Returns the PostScript definitions that are available to a marks file. */
function formatPageDefinitions(box: Box, { margins = DEFAULT_MARGINS, letter }: Page): string {
  const formatBoxDefinitions = (prefix: string, { left, bottom, right, top }: Box): string =>
    Object.entries({ llx: left, lly: bottom, urx: right, ury: top })
      .map(([name, value]) => `/${prefix}${name} ${formatDecimal(value)} def`)
      .join(' ');
  return [
    formatBoxDefinitions('', box),
    formatBoxDefinitions('default', FULL_PAGE),
    '/cmfactor 72 2.54 div def /cm { cmfactor mul } def',
    `/edgecontrol <${Buffer.from(letter).toString('hex')}> def`,
    ['left', 'right', 'low', 'high']
      .map((side, i) => `/edge${side} ${formatDecimal(margins[i], 1e6)} cm def`)
      .join(' '),
  ].join('\n');
}
