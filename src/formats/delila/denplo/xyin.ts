/** Writes denploxyin: the settings as comments, then one row per bin. */

import type { Bins, DensityGrid, Shade, Shading } from '../../../core/density/grid';
import { fromBinUnits } from '../../../core/density/logarithms';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import {
  DEFAULT_GREY,
  DENPLO_VERSION,
  type DensitySettings,
  getCutoffBounds,
  KEY_NUMBER_LETTERS,
  PALETTE_LETTERS,
} from './denplop';
import { createNumberFormatters, formatAxisRange, formatMargins } from './xyplop';

const COLUMN_DESCRIPTIONS = [
  "x of the bin's lower left corner",
  'y of that corner',
  'the count of the bin',
  'that count as a fraction of Binmax',
  "x of the lower left corner of the bin's rectangle",
  'y of that corner',
  'the width of the rectangle',
  'its height',
  'hue',
  'saturation',
  'brightness',
];

function formatSettingLines(settings: DensitySettings, isClassic: boolean): string[] {
  const { x, y, numberFormat, intervals, background, cutoff, peak } = settings;
  const { formatReals, formatInteger: whole } = createNumberFormatters(settings);
  const [startX, startY, radius] = peak.kind === 'local' ? peak.values : [0, 0, 0];
  return [
    `${formatFixed(settings.version, 9, 2)} version of denplop`,
    `${formatInteger(settings.pairs, 9)} pairs to use; negative for all`,
    `${formatAxisRange(settings, 'x')} ${whole(x.count)} range and bins of x`,
    `${formatAxisRange(settings, 'y')} ${whole(y.count)} range and bins of y`,
    `${numberFormat.width} ${numberFormat.decimals} width and decimals of these numbers`,
    `${settings.columns.join(' ')} columns of x and y`,
    `${formatReals(settings.size.width, settings.size.height)} size of the plot, cm`,
    `${formatReals(settings.corner.x, settings.corner.y)} its corner, cm`,
    // The original repeats the x intervals in place of the y intervals.
    `${intervals.x} ${isClassic ? intervals.x : intervals.y} ${intervals.xSub} ${intervals.ySub} intervals of x ${isClassic || intervals.x === intervals.y ? '(twice)' : 'and y'}, subintervals of x and y`,
    `${settings.numberWidths.x} ${settings.numberWidths.y} widths of axis numbers`,
    `${settings.decimals.x} ${settings.decimals.y} their decimals`,
    `${background.letter} ${formatReals(background.values[0] ?? DEFAULT_GREY)} background`,
    `${cutoff.letter} ${formatReals(...getCutoffBounds(cutoff))} cutoff`,
    `${formatReals(settings.binShare.x, settings.binShare.y)} share of a bin that is painted`,
    settings.xLabel,
    settings.yLabel,
    `${PALETTE_LETTERS[settings.palette]} palette`,
    `${settings.keySteps} steps of the key`,
    `${KEY_NUMBER_LETTERS[settings.keyNumbers]} its numbers`,
    `${formatReals(settings.keyX)} its x, cm`,
    `${formatReals(settings.keyY)} its y, cm`,
    `${formatReals(settings.keyWidth)} the width of its cells, cm`,
    `${formatReals(settings.keyHeight)} their height, cm`,
    `${formatReals(settings.keyShare)} share of a cell that is painted`,
    `${formatReals(settings.keyOutline)} its outline`,
    `${whole(settings.keyDecimals)} decimals of the key's fractions`,
    `${formatReals(settings.keyFontSize)} its font size`,
    `${formatMargins(settings)} margins, cm`,
    `${peak.letter} ${formatFixed(startX, 0, numberFormat.decimals)} ${formatFixed(startY, 0, numberFormat.decimals)} ${whole(radius)} peak`,
  ];
}

export function writeDenploxyin(
  sink: Sink,
  settings: DensitySettings,
  grid: DensityGrid,
  shading: Shading,
  isClassic: boolean,
): void {
  const { formatInteger: whole } = createNumberFormatters(settings);
  writeLines(sink, [
    ...[`denplo ${DENPLO_VERSION}`, ...formatSettingLines(settings, isClassic)].map((line) => `# ${line}`),
    '\n\n# The columns:',
    ...COLUMN_DESCRIPTIONS.map((description, i) => `# ${formatInteger(i + 1, 2)}: ${description}`),
    `\n# maximum bin count, Binmax: ${shading.maximum}\n`,
  ]);
  writeRows(sink, settings, grid, shading);
  writeLines(sink, [
    `\n# ${whole(grid.insideCount)} pairs INSIDE the ranges`,
    `# ${whole(grid.outsideCount)} pairs OUTSIDE them`,
    `# ${whole(grid.insideCount + grid.outsideCount)} pairs in total`,
  ]);
}

function writeRows(sink: Sink, settings: DensitySettings, grid: DensityGrid, { getShade }: Shading): void {
  const { x, y, binShare, background, meanBars, logBases } = settings;
  const { formatReals, formatInteger: whole } = createNumberFormatters(settings);
  const getBinWidth = ({ min, max, count }: Bins): number => (max - min) / count;
  /** On a log axis xyplo divides a size by the point's value, so `size` is premultiplied by that value. */
  const formatExtent = (from: number, size: number, base?: number): [from: string, size: string] =>
    base ? [formatReals(base ** from), formatReals(size * base ** from)] : [formatReals(from), formatReals(size)];
  const formatBinEdges = (axis: 'x' | 'y', index: number): [corner: string, inset: string, size: string] => {
    const [bins, fraction, base] = [settings[axis], binShare[axis], logBases[axis]];
    const corner = (bins.max - bins.min) * (index / bins.count) + bins.min;
    const inset = corner + ((1 - fraction) * getBinWidth(bins)) / 2;
    return [formatReals(fromBinUnits(corner, base)), ...formatExtent(inset, fraction * getBinWidth(bins), base)];
  };
  const rows = Array.from({ length: y.count }, (_, row) => formatBinEdges('y', row));
  const hasBars = meanBars.kind === 'yes';
  const shadeTextCache = new WeakMap<Shade, [ratio: string, colour: string]>();
  const formatShade = (shade: Shade): [string, string] => {
    if (!shadeTextCache.has(shade)) shadeTextCache.set(shade, [formatReals(shade.ratio), formatReals(...shade.hsb)]);
    return shadeTextCache.get(shade) as [string, string];
  };
  for (let column = 0; column < x.count; column++) {
    const [left, inset, width] = formatBinEdges('x', column);
    const counts = grid.counts.subarray(column * y.count, (column + 1) * y.count);
    sink.write('\n');
    counts.forEach((count, row) => {
      if (!count && background.kind === 'white') return;
      const [ratio, colour] = formatShade(getShade(count, column, row));
      const [bottom, insetY, height] = rows[row];
      sink.write(
        `${left} ${bottom} ${whole(count)} ${ratio} ${inset} ${insetY} ${width} ${height} ${colour}${hasBars ? ' -' : ''}\n`,
      );
    });
    const mean = hasBars ? grid.getMeanY(column) : undefined;
    if (mean === undefined) continue;
    // A mean bar reuses the count and shade of its column's top bin. The next column's newline terminates its row.
    const [thinness, top] = [meanBars.values[0], y.count - 1];
    const { ratio, hsb } = getShade(counts[top], column, top);
    const [barBottom, thickness] = formatExtent(
      mean - getBinWidth(y) / (2 * thinness),
      getBinWidth(y) / thinness,
      logBases.y,
    );
    const geometry = `${inset} ${barBottom} ${width} ${thickness}`;
    sink.write(
      `${left} ${formatReals(fromBinUnits(mean, logBases.y))} ${whole(counts[top])} ${formatReals(ratio)} ${geometry} ${formatReals(hsb[0], hsb[1], 0)} +`,
    );
  }
}
