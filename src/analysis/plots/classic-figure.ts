import { formatLineReport, formatRegressionReport } from '../../formats/delila/xyplo/reports';
import { readMarksFile } from '../../formats/delila/xyplo/xyplom';
import { XYPLO_VERSION } from '../../formats/delila/xyplo/xyplop';
import { computeItemBounds, mergeBoxes } from '../../graphics/bounds';
import { expandBox } from '../../graphics/geometry';
import type { Figure } from '../../graphics/scene';
import type { PictureFormat } from '../../graphics/writers/render';
import {
  computePlotBoundingBox,
  drawClassicTitle,
  drawPostScriptPage,
  drawScenePage,
  NO_MARKS,
  type Page,
} from '../../graphics/xyplot/figure';
import { parseColourKey } from '../../graphics/xyplot/key';
import { containsPostScriptCode } from '../../graphics/xyplot/strings';
import type { ClassicPlot } from './classic-plot';

export interface ClassicFigureOptions {
  page: Page;
  /** The marks file. */
  marks: { name: string; text: string };
  format: PictureFormat;
  openingComments?: readonly string[];
  title?: string;
}

/** Reports each regression, then the edge intersections of each fitted line and each user line. */
export function formatPlotReport({ plot, fits }: ClassicPlot): string[] {
  const names = fits.map(({ symbol }) => `fit of symbol ${symbol.shape} with flag ${symbol.flag}`);
  const userLines = plot.lines.slice(0, plot.lines.length - fits.length);
  return [
    ...fits.flatMap((fit, i) => [`The ${names[i]}:`, ...formatRegressionReport(fit, plot)]),
    ...plot.lines.slice(userLines.length).flatMap((line, i) => formatLineReport(`Line of the ${names[i]}`, line, plot)),
    ...userLines.flatMap((line, i) => formatLineReport(`User line ${i + 1}`, line, plot)),
  ];
}

/** EPS output always uses PostScript that users can extend. Other formats use it only if the user supplies code. */
export function createClassicPlotFigure(classic: ClassicPlot, options: ClassicFigureOptions): Figure {
  const { page, marks, format, openingComments, title } = options;
  const { plot } = classic;
  const file = readMarksFile(marks.text);
  const staticMarks = file.hasCode ? parseColourKey(marks.text) : NO_MARKS;
  const hasCodeInText =
    [plot.x.label, plot.y.label].some(containsPostScriptCode) ||
    plot.points.some(({ flag }) => containsPostScriptCode(flag));
  const items =
    staticMarks && !hasCodeInText && format !== 'eps'
      ? drawScenePage(plot, page, file, staticMarks)
      : drawPostScriptPage(plot, page, file, staticMarks ?? NO_MARKS, staticMarks ? 'a label or flag' : marks.name);
  const titleItems = title ? [drawClassicTitle(plot, title)] : [];
  const box = computePlotBoundingBox(plot, page);
  return {
    title: title ?? `xyplo ${XYPLO_VERSION}`,
    // The title is drawn first, because the user's PostScript may change the coordinate system.
    pages: [[...titleItems, ...items]],
    eps: {
      boundingBox: title ? mergeBoxes(box, expandBox(computeItemBounds(titleItems), 2)) : box,
      openingComments,
      closingComments: formatPlotReport(classic),
    },
  };
}

export function createPage({ kind, letter, values }: { kind: string; letter: string; values: number[] }): Page {
  return { letter, margins: kind === 'margins' ? values : undefined };
}
