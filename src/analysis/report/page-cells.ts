/** The text and columns that several sections of the report's page share. */

import type { MotifEnrichment } from '../../core/enrichment/results';
import { type CountMatrix, getFactorName, hasFactorName } from '../../core/motif/count-matrix';
import { formatPowerOfTen } from '../../formats/motif/result-tables';
import type { Figure } from '../../graphics/scene';
import { toSvg } from '../../graphics/writers/svg';
import { type Column, Markup, markup } from './html';

export type Figures = ReadonlyMap<string, Figure>;

/** Returns undefined if there is no such figure. Each name may be rendered once, as it prefixes the SVG's ids. */
export function renderFigure(figures: Figures, name: string): Markup | undefined {
  const figure = figures.get(name);
  if (!figure) return undefined;
  // Outlines keep the layout where the browser has no font with Helvetica's metrics.
  const svg = new Markup(toSvg(figure, { idPrefix: `${name}-`, outlineText: true }));
  return markup`<figure role="img" aria-label="${figure.title}">${svg}</figure>`;
}

export const formatSignificance = (log10Value: number): string =>
  log10Value > -2 ? `${Number((10 ** log10Value).toPrecision(2))}` : formatPowerOfTen(log10Value);

export const formatPercent = (percent: number): string => `${percent.toFixed(1)}%`;

export const renderMatrixName = (matrix: CountMatrix): Markup =>
  markup`${getFactorName(matrix)}${hasFactorName(matrix) && markup` <small>${matrix.name}</small>`}`;

export function createNumberColumn<Row>(
  header: string,
  getValue: (row: Row) => number,
  formatValue: (value: number) => string = String,
): Column<Row> {
  return { header, getValue, renderCell: (row) => formatValue(getValue(row)) };
}

export const createEnrichmentColumns = <Row>(getEnrichment: (row: Row) => MotifEnrichment): Column<Row>[] => [
  createNumberColumn('Sequences', (row) => getEnrichment(row).targetPercent, formatPercent),
  createNumberColumn('Control', (row) => getEnrichment(row).controlPercent, formatPercent),
  createNumberColumn(
    'Ratio',
    (row) => getEnrichment(row).ratio,
    (ratio) => ratio.toFixed(1),
  ),
];
