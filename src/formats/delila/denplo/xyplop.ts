/** denploxyplop: the parameters with which xyplo draws denploxyin. */

import { fromBinUnits } from '../../../core/density/logarithms';
import { isWithin, type Limits } from '../../../core/interval/range';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import type { VariantValue } from '../parameters/variant-record';
import { DIVIDER_INDENT, formatDividerLine, LAST_DIVIDER } from '../xyplo/xyplop';
import { DENPLO_VERSION, type DensitySettings } from './denplop';

const LINEAR_BASE = 2;

export function createNumberFormatters({ numberFormat: { width, decimals } }: DensitySettings) {
  return {
    formatReals: (...values: number[]): string => values.map((value) => formatFixed(value, width, decimals)).join(' '),
    formatInteger: (value: number): string => formatInteger(value, width),
  };
}

function getDataRange(settings: DensitySettings, axis: 'x' | 'y'): Limits {
  const [{ min, max }, base] = [settings[axis], settings.logBases[axis]];
  return { min: fromBinUnits(min, base), max: fromBinUnits(max, base) };
}

export function formatAxisRange(settings: DensitySettings, axis: 'x' | 'y'): string {
  const { min, max } = getDataRange(settings, axis);
  return createNumberFormatters(settings).formatReals(min, max);
}

export function formatMargins({ margins: { letter, values } }: DensitySettings): string {
  return [letter, ...(values.length ? values : [0, 0, 0, 0]).map((margin) => formatFixed(margin, 0, 2))].join(' ');
}

export function writeDenploxyplop(sink: Sink, settings: DensitySettings): void {
  const { x, y, corner, intervals, numberWidths, decimals, size } = settings;
  const { formatReals } = createNumberFormatters(settings);
  const containsZero = (axis: 'x' | 'y'): boolean => isWithin(0, getDataRange(settings, axis));
  const formatLogScale = ({ kind, values: [base = LINEAR_BASE] }: VariantValue): string =>
    `${kind === 'linear' ? 'n' : 'l'} ${formatFixed(base, 8, 5)}`;
  const divider = DIVIDER_INDENT + '*'.repeat(20);
  writeLines(sink, [
    `${formatReals(corner.x, corner.y)} corner, cm`,
    `x ${formatAxisRange(settings, 'x')} range of x`,
    `y ${formatAxisRange(settings, 'y')} range of y`,
    `${intervals.x || x.count} ${intervals.y || y.count} ${intervals.xSub} ${intervals.ySub} intervals and subintervals`,
    `${numberWidths.x} ${numberWidths.y} widths of axis numbers`,
    `${decimals.x} ${decimals.y} their decimals`,
    `${formatReals(size.width, size.height)} size, cm`,
    settings.xLabel,
    settings.yLabel,
    `${containsZero('x') || containsZero('y') ? 'c' : 'a'} axes; c adds crosshairs`,
    `${formatLogScale(settings.xLog)} l for a log axis of x, and its base`,
    `${formatLogScale(settings.yLog)} the same for y`,
    `${DIVIDER_INDENT}******* columns, as written by denplo ${DENPLO_VERSION}`,
    '5 6 x and y',
    '0 no flag',
    '7  8 width and height',
    '9 10 11 hue, saturation and brightness',
    divider,
    'R a rectangle in colour',
    'i its flag',
    '-1.0 its width is in a column',
    '-1.0 and its height',
    'n no connection',
    'n  0.125 no regression',
    divider,
    '.',
    divider,
    formatDividerLine(LAST_DIVIDER),
    `${formatMargins(settings)} margins, cm`,
    '8.91 version of this file',
  ]);
}
