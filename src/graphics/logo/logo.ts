/** Sequence logos as scene items. */

import { InputError } from '../../core/errors';
import type { SymbolColumn } from '../../core/information/symbol-column';
import type { Wave } from '../../core/logo/wave';
import { measureTextWidth } from '../fonts';
import { createRectangle, createTranslation } from '../geometry';
import { createGroup, createLazyGroup, createText, fillPath, type Item } from '../scene';
import { drawClassicAxes } from './classic-axes';
import type { LogoLayout } from './layout';
import type { MarkQueue } from './marks';
import { computeNumberingStep, drawModernAxes } from './modern-axes';
import { splitIntoChunks, TITLE_SIZE } from './panels';
import { createOutlineConditional } from './public-names';
import { drawRichText, fitTextStyle, measureRichText } from './rich-text';
import { drawStack } from './stack';
import { drawLogoWave } from './waves';

export interface LogoExtras {
  /** Drawn above the first line of each page. */
  title?: string;
  /** Maximum title width in points, measured from the start of the line. */
  maxTitleWidth?: number;
  /** Drawn first on each page. */
  labels?: readonly Item[];
  marks?: MarkQueue;
  waves?: readonly Wave[];
  /** Returns whether to draw bars centred on the start and end of the line with the 0-based index `line`. */
  getEdgeBars?(line: number): { start?: boolean; end?: boolean };
}

const MAX_STACK_COUNT = 50_000;
const MAX_STROKE_COUNT = 2_000_000;
const STROKES_PER_LABEL = 100;

function checkSize(stackCount: number, layout: LogoLayout, { waves = [], labels = [] }: LogoExtras): void {
  const { stacksPerLine, linesPerPage, stackWidth, bits, tics } = layout;
  if (stackCount > MAX_STACK_COUNT)
    throw new InputError(
      `the logo has ${stackCount} positions; expected at most ${MAX_STACK_COUNT}, so choose a range`,
    );
  const lineCount = Math.ceil(stackCount / stacksPerLine);
  const ticStrokes = layout.hasOwnHeights ? 0 : lineCount * (bits - layout.lowestBits) * (tics.long + tics.short);
  const labelStrokes = Math.ceil(lineCount / linesPerPage) * labels.length * STROKES_PER_LABEL;
  if (!(ticStrokes + labelStrokes + waves.length * stackCount * stackWidth <= MAX_STROKE_COUNT))
    throw new InputError('the logo needs over 2 million strokes; expected fewer lines, bits, tics, labels or waves');
}

function drawTitle(title: string, length: number, layout: LogoLayout, maxWidth = Infinity): Item {
  const { style, stackWidth, textSize, height } = layout;
  if (style === 'classic') {
    const x = Math.max(0, (length - measureTextWidth(title, 'Helvetica-Bold', stackWidth)) / 2);
    return createText(title, x, height + 0.8 * stackWidth, { font: 'Helvetica-Bold', size: stackWidth });
  }
  const fitted = fitTextStyle(title, { size: TITLE_SIZE * textSize, isBold: true }, maxWidth);
  const x = Math.max(0, (length - measureRichText(title, fitted)) / 2);
  return drawRichText(title, x, height + 0.8 * TITLE_SIZE * textSize, fitted);
}

function drawStackLine(
  columns: SymbolColumn[],
  lineIndex: number,
  step: number,
  layout: LogoLayout,
  extras: LogoExtras,
): Item[] {
  const { stackWidth, barThickness, height } = layout;
  const { marks, waves = [] } = extras;
  const positions = columns.map(({ position }) => position);
  const { background, foreground } =
    layout.style === 'classic' ? drawClassicAxes(positions, layout) : drawModernAxes(columns, step, layout);
  const drawOptionalBar = (isDrawn: boolean | undefined, x: number): Item[] =>
    isDrawn ? [fillPath(createRectangle(x - barThickness / 2, 0, barThickness, height))] : [];
  const stackMarks = positions.map((position) => marks?.takeMarks(position) ?? []);
  const drawStacks = (): Item[] =>
    columns.map((column, i) => {
      const drawVariant = (hollow: boolean): Item[] => drawStack(column, { ...layout, hollow });
      const letters = marks?.hasPostScript
        ? createOutlineConditional(drawVariant(true), drawVariant(false))
        : drawStack(column, layout);
      const bar = drawOptionalBar(column.position === layout.extraBar && (i > 0 || layout.sideBars !== 'none'), 0);
      return createGroup([...bar, ...letters, ...stackMarks[i]], createTranslation(i * stackWidth, 0));
    });
  const edges = extras.getEdgeBars?.(lineIndex);
  return [
    ...background,
    ...drawOptionalBar(edges?.start, 0),
    ...(layout.isHuge ? [createLazyGroup(drawStacks)] : drawStacks()),
    ...waves.map((wave) => drawLogoWave(wave, positions, layout)),
    ...drawOptionalBar(edges?.end, columns.length * stackWidth),
    ...foreground,
  ];
}

/**
 * Returns the items of each page. The origin is the start of the lowest baseline of a full page, even if the page is
 * not full.
 */
export function drawLogoPages(columns: readonly SymbolColumn[], layout: LogoLayout, extras: LogoExtras = {}): Item[][] {
  const { stacksPerLine, linesPerPage, linePitch } = layout;
  const { title, labels = [] } = extras;
  checkSize(columns.length, layout, extras);
  const positions = columns.map(({ position }) => position);
  const step = layout.numberInterval ?? (layout.style === 'classic' ? 1 : computeNumberingStep(positions, layout));
  const lines = splitIntoChunks(columns, stacksPerLine).map((line, lineIndex) => {
    const row = lineIndex % linesPerPage;
    const items = drawStackLine(line, lineIndex, step, layout, extras);
    if (title && row === 0) items.push(drawTitle(title, line.length * layout.stackWidth, layout, extras.maxTitleWidth));
    return createGroup(items, createTranslation(0, (linesPerPage - 1 - row) * linePitch));
  });
  return splitIntoChunks(lines, linesPerPage).map((page) => [...labels, ...page]);
}
