/** Assembles a logo and its labels, marks and waves into a figure. */

import { addErrorContext, formatCount, type Warn } from '../../core/errors';
import type { SymbolColumn } from '../../core/information/symbol-column';
import { ALL_LETTERS } from '../../core/sequence/alphabet';
import { expandLabel } from '../../formats/delila/labels/expand';
import { composeMatrices, createRotation, createTranslation, POINTS_PER_CM } from '../../graphics/geometry';
import { drawLabelSpans, measureCentringWidth } from '../../graphics/logo/labels';
import { type LogoLayout, toDrawnCharacter } from '../../graphics/logo/layout';
import { createLegendEntries, type LegendEntry } from '../../graphics/logo/legend';
import { drawLogoPages, type LogoExtras } from '../../graphics/logo/logo';
import { MarkQueue } from '../../graphics/logo/marks';
import { computeFixedWidthFrame, drawPanelPage } from '../../graphics/logo/panels';
import { definePublicNames } from '../../graphics/logo/public-names';
import { computeMaxTitleWidth } from '../../graphics/logo/sizing';
import { createGroup, type Figure, type Item, type PostScript } from '../../graphics/scene';
import type { Decorations } from './decorations';
import { type DrawnColumns, formatLogoSummary, selectColumns } from './drawn-columns';
import { createLogoLayout, resolvePalette } from './layout';
import type { Logo } from './logos';
import type { LogoOptions } from './options';
import { computeDeclaredBox, computeLogoOrigin } from './page';

/** Everything needed to draw a logo except its columns. */
export interface Design extends Decorations {
  warn: Warn;
  options: LogoOptions;
  /** See `formatLogoSummary`. */
  isClassic?: boolean;
  /** Source names used in messages. */
  names: Record<'labels' | 'marks', string>;
}

/** A label with x at or below this value is centred. */
const CENTRED_X = -1000;

function drawLabels({ options, names, warn }: Design, selection: DrawnColumns, layout: LogoLayout): Item[] {
  const { stackWidth, stacksPerLine } = layout;
  return options.labels.flatMap(({ x, y, scale, text }) => {
    const spans = addErrorContext(names.labels, () => expandLabel(text, { ...selection, warn }));
    const size = scale * stackWidth;
    const left =
      x <= CENTRED_X ? (stacksPerLine * stackWidth - measureCentringWidth(spans, size)) / 2 : x * POINTS_PER_CM;
    return size ? [drawLabelSpans(spans, left, y * POINTS_PER_CM, size)] : [];
  });
}

function positionPages(pages: Item[][], options: LogoOptions, selection: DrawnColumns, layout: LogoLayout): Figure {
  const transform = composeMatrices(
    createTranslation(...computeLogoOrigin(options, selection.from, layout)),
    createRotation(options.angle),
  );
  const eps = { boundingBox: computeDeclaredBox(options, selection, layout) };
  const positionedPages = pages.map((items) => [createGroup(items, transform)]);
  return {
    pages: positionedPages,
    frame: options.width && !options.angle ? computeFixedWidthFrame(positionedPages, options.width) : undefined,
    eps,
  };
}

function createPostScriptSetup(
  marks: MarkQueue,
  options: LogoOptions,
  { from, to }: DrawnColumns,
  layout: LogoLayout,
): PostScript[] {
  if (!marks.hasPostScript) return [];
  const [xcorner, ycorner] = computeLogoOrigin(options, from, layout);
  const { angle, bits = layout.bits, extraBar = to + 2 } = options;
  const page = { xcorner, ycorner, rotation: angle, lowest: from, highest: to, bar: extraBar, barbits: bits };
  return [definePublicNames(layout, page), ...marks.preamble];
}

/** A bar after the last position is drawn only if the last line of a page is full. */
function createClosingBarRule({ to, drawn }: DrawnColumns, layout: LogoLayout): LogoExtras['getEdgeBars'] {
  const { extraBar, sideBars, linesPerPage, stacksPerLine } = layout;
  if (extraBar !== to + 1 || sideBars === 'none') return undefined;
  return (line) => ({ end: (line + 1) % linesPerPage === 0 && (line + 1) * stacksPerLine <= drawn.length });
}

/**
 * Draws one logo. `columns` may include empty padding columns. The returned `length` is that of a full line, in points.
 */
export function drawLogo(
  { selection, lacksVariance }: Logo,
  columns: readonly SymbolColumn[],
  layout: LogoLayout,
  design: Design,
  titleOptions: Pick<LogoExtras, 'title' | 'maxTitleWidth'> = {},
): { pages: Item[][]; marks: MarkQueue; length: number } {
  const { names, warn, waves } = design;
  const marks = new MarkQueue(design.marks, layout, names.marks);
  const extras = {
    ...titleOptions,
    labels: drawLabels(design, selection, layout),
    marks,
    waves,
    getEdgeBars: createClosingBarRule(selection, layout),
  };
  const pages = drawLogoPages(columns, lacksVariance ? { ...layout, errorBars: false } : layout, extras);
  if (marks.undrawnCount)
    warn(`${names.marks}: ${formatCount(marks.undrawnCount, 'mark')} not drawn (out of range or out of order)`);
  return { pages, marks, length: Math.min(columns.length, layout.stacksPerLine) * layout.stackWidth };
}

export function createLegend(
  logos: readonly Logo[],
  layout: LogoLayout,
  { options, colours }: Design,
): LegendEntry[] | undefined {
  if (!options.legend) return undefined;
  const alphabets = new Map(logos.map(({ columns: [{ symbols }] }) => [symbols.join(''), symbols]));
  const entries = [...alphabets.values()].flatMap((symbols) =>
    createLegendEntries(
      resolvePalette(options, colours, symbols),
      symbols.map((symbol) => toDrawnCharacter(symbol, layout)),
    ),
  );
  return [...new Map(entries.map((entry) => [entry.text, entry])).values()];
}

/** Positions `pages` and adds the EPS setup code, header comments and trailer comments. */
export function assembleFigure(
  pages: Item[][],
  logos: readonly Logo[],
  layout: LogoLayout,
  marks: MarkQueue,
  { options, isClassic }: Design,
): Figure {
  const [{ selection, comments }] = logos;
  const figure = positionPages(pages, options, selection, layout);
  const setup = createPostScriptSetup(marks, options, selection, layout);
  const closingComments = logos.flatMap((logo) => formatLogoSummary(logo.selection, isClassic));
  return { ...figure, eps: { ...figure.eps, setup, openingComments: comments, closingComments } };
}

export function drawMotifFigure(logo: Logo, design: Design): Figure {
  const { options, colours } = design;
  const { drawn } = logo.selection;
  const { width, xLabel, title = logo.title } = options;
  const layout = createLogoLayout({ ...options, yLabel: options.yLabel ?? logo.unit }, [logo.selection], colours);
  const maxWidth = width ? computeMaxTitleWidth(drawn, layout, { width, panelsPerRow: 1 }) : Infinity;
  const { pages, marks, length } = drawLogo(logo, drawn, layout, design, { title, maxTitleWidth: maxWidth });
  const legend = createLegend([logo], layout, design);
  const addPageText = (items: Item[]): Item[] =>
    drawPanelPage([{ items, length }], layout, { panelsPerRow: 1, pitch: 0, maxWidth }, { xLabel, legend });
  return assembleFigure(xLabel || legend ? pages.map(addPageText) : pages, [logo], layout, marks, design);
}

/** Draws the letters a to z at full height, as a colour preview. */
export function drawAlphabetTest(design: Design): Figure {
  const { options } = design;
  const symbols = [...ALL_LETTERS.toLowerCase()];
  const columns = symbols.map((_, i) => {
    const counts = symbols.map((_, j) => (i === j ? 1 : 0));
    return { position: i + 1, samples: 1, symbols, counts, information: Math.abs(options.bits ?? 1), variance: -1 };
  });
  const selection = addErrorContext(design.names.labels, () => selectColumns(columns, options.range, () => {}));
  const layout = createLogoLayout(
    { ...options, kind: 'information', bits: options.bits ?? 1 },
    [selection],
    design.colours,
  );
  const hasBars = layout.sideBars !== 'none';
  const pages = drawLogoPages(
    selection.drawn,
    { ...layout, stacksPerLine: symbols.length },
    {
      title: options.title,
      labels: drawLabels(design, { ...selection, all: [], drawn: [] }, layout),
      getEdgeBars: () => ({ start: hasBars, end: hasBars }),
    },
  );
  return positionPages(pages, options, selection, layout);
}
