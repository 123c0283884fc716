/** Formats a contig's map and depth plot as ASCII text for a terminal. */

import { InputError, quoteText } from '../../core/errors';
import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { roundStep } from '../../core/plot/round-numbers';
import type { DepthPlot } from './depth-plot';
import { assignLanes, type ContigMap, clipFeatures, type MapFeature } from './features';

const DEFAULT_COLUMN_COUNT = 80;
const MAX_COLUMN_COUNT = 100_000;
const MARGIN = 16;
const PLOT_ROW_COUNT = 8;

/** `scale` is in bases per character; 0 fits the default width. */
function computeColumnCount(name: string, region: Interval, scale: number): number {
  const count = scale
    ? Math.ceil(getIntervalLength(region) / scale)
    : Math.min(DEFAULT_COLUMN_COUNT, getIntervalLength(region));
  if (count <= MAX_COLUMN_COUNT) return count;
  throw new InputError(
    `${quoteText(name)} would be over ${MAX_COLUMN_COUNT} characters wide, which is the limit; expected a larger --scale`,
  );
}

const getColumn = (region: Interval, columns: number, position: number): number =>
  Math.floor(((position - region.start) * columns) / getIntervalLength(region));

const formatRow = (rowLabel: string, drawing: string): string =>
  `${rowLabel.slice(0, MARGIN - 1).padEnd(MARGIN)}${drawing}`.trimEnd();

function formatRuler(region: Interval, columns: number): string[] {
  const step = Math.max(1, roundStep((20 * getIntervalLength(region)) / columns));
  let [numbers, marks] = [String(region.start), '|'];
  for (let position = Math.ceil(region.start / step) * step; position <= region.end; position += step) {
    const column = getColumn(region, columns, position);
    if (column <= numbers.length) continue;
    numbers = numbers.padEnd(column) + position;
    marks = `${marks.padEnd(column, '=')}|`;
  }
  return [formatRow('', numbers), formatRow('', `${marks.padEnd(columns, '=')} ${region.end}`)];
}

/** Formats e.g. `3:cobW---->`. */
function formatArrow({ label, strand }: MapFeature, width: number): string {
  const bodyWidth = width - (strand ? 1 : 0);
  const body = label.slice(0, bodyWidth).padEnd(bodyWidth, '-');
  if (!strand) return body;
  return strand > 0 ? `${body}>` : `<${body}`;
}

export function formatMapAsText({ name, length, region, bands }: ContigMap, scale: number): string[] {
  const columns = computeColumnCount(name, region, scale);
  const lanes = bands.flatMap(({ name: rowLabel, features }) => {
    const arrows = clipFeatures(region, features, length).map(({ feature, start, end }) => {
      const left = getColumn(region, columns, start);
      // The minimum width fits the feature's number and strand.
      const right = Math.max(getColumn(region, columns, end) + 1, left + feature.label.indexOf(':') + 1);
      return { left, right, text: formatArrow(feature, right - left) };
    });
    const drawings = assignLanes(arrows, 1).map((lane) =>
      lane.reduce((line, { left, text }) => line.padEnd(left) + text, ''),
    );
    return drawings.map((drawing, i) => formatRow(i ? '' : rowLabel, drawing));
  });
  return [name, ...formatRuler(region, columns), ...lanes];
}

export function formatDepthsAsText({ name, region, panels }: DepthPlot, scale: number): string[] {
  const columns = computeColumnCount(name, region, scale);
  const plots = panels.flatMap(({ title, computeMeanDepths }) => {
    const depths = computeMeanDepths(columns);
    const top = Math.ceil(depths.reduce((a, b) => Math.max(a, b), 1));
    const rowCount = Math.min(PLOT_ROW_COUNT, top);
    const rows = Array.from({ length: rowCount }, (_, i) => {
      const level = rowCount - i;
      const cells = Array.from(depths, (depth) => {
        const fill = (depth / top) * rowCount - (level - 1);
        return fill >= 0.75 ? '#' : fill >= 0.25 || (level === 1 && depth > 0) ? '.' : ' ';
      });
      return formatRow(i ? '' : String(top).padStart(MARGIN - 1), cells.join(''));
    });
    return [title, ...rows];
  });
  return [name, ...plots, ...formatRuler(region, columns).reverse()];
}
