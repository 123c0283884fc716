import { buildLogo } from '../analysis/logo/build-logo';
import type { SymbolColumn } from '../core/information/symbol-column';
import * as comparison from '../core/logo/comparison';
import type { LogoLayout } from '../graphics/logo/layout';
import type { Figure } from '../graphics/scene';
import * as pictures from '../graphics/writers/render';
import { rejectArgument, validateChoice } from './arguments';

export type LogoChoices = Partial<LogoLayout> & { title?: string };

function validateColumns(columns: readonly SymbolColumn[]): readonly SymbolColumn[] {
  const isValid =
    Array.isArray(columns) &&
    columns.length &&
    columns.every((column) => column?.symbols && Number.isFinite(column.information));
  return isValid ? columns : rejectArgument('the columns', columns, 'the result of symbolColumns');
}

/** Creates a logo figure from the columns returned by `symbolColumns` or `readMotifs`. Lengths are in points. */
export function logoFigure(columns: readonly SymbolColumn[], options: LogoChoices = {}): Figure {
  const { title, ...layout } = options;
  const { drawFigure } = buildLogo([{ columns: [...validateColumns(columns)] }], {
    title,
    layout,
    style: layout.style ?? 'modern',
    errorBars: false,
    origin: { x: 0, y: 0 },
    requiresZero: false,
  });
  // The EPS page settings are omitted, so that every format is cropped to the figure.
  return { title, pages: drawFigure().pages };
}

/** Returns the columns of a difference logo: each symbol's frequency in `first` minus its frequency in `second`. */
export const differenceColumns = (first: readonly SymbolColumn[], second: readonly SymbolColumn[]): SymbolColumn[] =>
  comparison.computeDifferenceColumns(validateColumns(first), validateColumns(second));

/** Renders `figure` to the bytes of an image file. Only SVG is supported in browsers. */
export const render: typeof pictures.renderFigure = async (figure, format, ...options) => {
  if (!Array.isArray(figure?.pages)) rejectArgument('the figure', figure, 'the result of logoFigure or walkerFigure');
  return pictures.renderFigure(figure, validateChoice('the format', format, pictures.IMAGE_FORMATS), ...options);
};
