/** The parameters of xyplop. */

import { parameter, type ValuesOf } from '../../cli/program';
import { choice, integer, orAuto, real, record, text } from '../../formats/delila/parameters/types';
import {
  boundingMargins,
  createIntegerPairType,
  createRealPairType,
  logScale,
  MAX_DECIMALS,
  MAX_NUMBER_WIDTH,
  plotSize,
  xyColumns,
} from '../../formats/delila/xyplo/shared-types';
import {
  axisIntervals,
  CIRCLE,
  colourColumns,
  createAxisRangeType,
  createDividerType,
  LAST_DIVIDER,
  lineSection,
  symbolSection,
  XYPLO_VERSION,
} from '../../formats/delila/xyplo/xyplop';

const axes = choice(
  {
    both: 'a',
    crosshairs: 'c',
    x: 'x',
    'x-crosshairs': 'X',
    y: 'y',
    'y-crosshairs': 'Y',
    none: 'n',
    'only-crosshairs': 'N',
    ticks: 'i',
  },
  'both',
);

const repeatable = { mergeValues: <T>(previous: T[], next: T[]): T[] => [...previous, ...next] };
const dividerOptions = { fileOnly: true, unremarked: true };
const inLastSection = { isPresent: (_: unknown, previous: Record<string, unknown>) => 'lastDivider' in previous };

export const xyplopParameters = {
  corner: parameter(createRealPairType(), { x: 3, y: 5 }, "the plot's lower left corner on the page, cm"),
  xRange: parameter(createAxisRangeType('x'), undefined, 'the range of x; auto takes it from the data'),
  yRange: parameter(createAxisRangeType('y'), undefined, 'the range of y'),
  intervals: parameter(orAuto(axisIntervals), undefined, 'numbered intervals on x and y, and the subintervals of each'),
  numberWidths: parameter(
    createIntegerPairType({ min: 1, max: MAX_NUMBER_WIDTH }),
    { x: 8, y: 8 },
    'widths of numbers in reports',
  ),
  decimals: parameter(
    orAuto(createIntegerPairType({ min: 0, max: MAX_DECIMALS })),
    undefined,
    'decimals of the axis numbers',
  ),
  size: parameter(plotSize, { width: 12, height: 8 }, "the plot's size, cm"),
  xLabel: parameter(text(), 'x', "the x label; without xyplop, the column's name", { unremarked: true }),
  yLabel: parameter(text(), 'y', 'the y label; in a classic plot a leading ^ puts it above the axis', {
    unremarked: true,
  }),
  axes: parameter(axes, 'both', 'which axes are drawn, and whether lines cross at zero'),
  xLog: parameter(
    logScale,
    logScale.createValue('linear'),
    'a log axis for x, numbered with the logs or with the values',
  ),
  yLog: parameter(logScale, logScale.createValue('linear'), 'a log axis for y'),
  columnsDivider: parameter(createDividerType('columns'), true, '', dividerOptions),
  columns: parameter(xyColumns, [1, 2], 'the columns of x and y; the flag takes names too'),
  flagColumn: parameter(integer(), 0, 'the column that chooses the symbol; 0 for none'),
  sizeColumns: parameter(
    record({ width: integer(), height: integer() }),
    { width: 0, height: 0 },
    "the columns of the symbol's size; 0 for none",
  ),
  colourColumns: parameter(colourColumns, { model: 'hsb', columns: [] }, 'the columns of its colour; 0 for none'),
  symbols: parameter(symbolSection, [CIRCLE], 'how points are drawn, connected and fitted', {
    flag: 'symbol',
    ...repeatable,
  }),
  lines: parameter(lineSection, [], 'straight lines to draw', { flag: 'line', ...repeatable }),
  lastDivider: parameter(createDividerType(LAST_DIVIDER), true, '', {
    ...dividerOptions,
    sameLine: true,
    mayBeAbsent: true,
  }),
  margins: parameter(
    boundingMargins,
    boundingMargins.createValue('margins', 2.5, 1, 2, 1.5),
    'of the EPS bounding box, cm',
    inLastSection,
  ),
  version: parameter(real(), Number(XYPLO_VERSION), 'of this file', { fileOnly: true, ...inLastSection }),
};

export type PlotValues = ValuesOf<typeof xyplopParameters>;
