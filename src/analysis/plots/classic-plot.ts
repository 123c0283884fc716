/** Builds a classic plot from xyplop's values and a table. */

import { addErrorContext, InputError } from '../../core/errors';
import type { Limits } from '../../core/interval/range';
import { computeLimits } from '../../core/interval/range';
import {
  computeAxisLogarithm,
  type DataPoint,
  isCatchAll,
  type LogScale,
  type PlotAxis,
  type PlotSymbol,
  type StraightLine,
  type XyPair,
  type XyPlot,
} from '../../core/plot/model';
import { fitLeastSquares, type Regression } from '../../core/stats/regression';
import type { VariantValue } from '../../formats/delila/parameters/variant-record';
import { MAX_DECIMALS } from '../../formats/delila/xyplo/shared-types';
import { type PointColumns, type PointList, readPoints } from '../../formats/delila/xyplo/xyin';
import type { ColourColumns } from '../../formats/delila/xyplo/xyplop';
import { createRoundAxis, selectDecimals, selectIntervalCount } from '../../graphics/chart/axis';
import type { ColumnSelector, Table } from '../../io/table/reader';

/** The values of xyplop. An undefined setting is derived from the data. Lengths are in cm. */
export interface ClassicPlotOptions {
  corner: XyPair;
  xRange?: Limits;
  yRange?: Limits;
  intervals?: XyPair & { xSub?: number; ySub?: number };
  numberWidths: XyPair;
  decimals?: XyPair;
  size: { width: number; height: number };
  xLabel: string;
  yLabel: string;
  axes: 'both' | 'none' | 'ticks' | 'x' | 'y' | `${'' | 'x-' | 'y-' | 'only-'}crosshairs`;
  xLog: VariantValue<'logs' | 'values' | 'linear'>;
  yLog: VariantValue<'logs' | 'values' | 'linear'>;
  columns: ColumnSelector[];
  /** 1-based, or 0 for none, as are `sizeColumns`. */
  flagColumn: number;
  sizeColumns: { width: number; height: number };
  colourColumns: ColourColumns;
  symbols: PlotSymbol[];
  lines: StraightLine[];
  margins: VariantValue<'margins' | 'page'>;
}

export interface Fit extends Regression {
  symbol: PlotSymbol;
}

export interface ClassicPlot extends Omit<PointList, 'points'> {
  /** `plot.lines` holds the user's lines, followed by the regression lines. */
  plot: XyPlot;
  fits: Fit[];
}

type AxisName = 'x' | 'y';

function failParameters(message: string): never {
  throw new InputError(`xyplop or flags: ${message}`);
}

export function readClassicPlot(table: Table, values: ClassicPlotOptions, isClassic = false): ClassicPlot {
  const columns = resolvePointColumns(table, values);
  const logs = { x: toLogScale(values.xLog), y: toLogScale(values.yLog) };
  const { points, dropped, skippedCount } = readPoints(table, columns, values.symbols, logs);
  const [x, y] = (['x', 'y'] as const).map((name) =>
    createPlotAxis(name, values, logs[name], () => computeDataLimits(table, points, name)),
  );
  const fits = addErrorContext(table.reader.name, () =>
    fitSymbols(points, values.symbols, columns.flag >= 0, isClassic),
  );
  const fittedLines = fits.flatMap(({ symbol, slope, intercept }) =>
    symbol.regression ? { style: symbol.regression, slope, intercept } : [],
  );
  const plot = {
    corner: values.corner,
    x,
    y,
    hasCrosshairs: values.axes.endsWith('crosshairs'),
    isYLabelHorizontal: values.yLabel.startsWith('^'),
    colourModel: values.colourColumns.model,
    points,
    lines: [...values.lines, ...fittedLines],
  };
  return { plot, fits, dropped, skippedCount };
}

function resolvePointColumns(
  table: Table,
  { flagColumn, sizeColumns, colourColumns, symbols, ...values }: ClassicPlotOptions,
): PointColumns {
  const [x, y] = values.columns.map((column) => table.getColumnIndex(column));
  const [flag, width, height, ...colour] = [
    flagColumn,
    sizeColumns.width,
    sizeColumns.height,
    ...colourColumns.columns,
  ].map((n) => n - 1);
  const duplicate = [x, y, flag, width, height, ...colour].find(
    (column, i, all) => column >= 0 && all.indexOf(column) < i,
  );
  if (duplicate !== undefined)
    failParameters(`column ${duplicate + 1} is used twice; expected a different column for each purpose`);
  for (const symbol of symbols) {
    const missingDimension =
      (symbol.width < 0 && width < 0 && 'width') || (symbol.height < 0 && height < 0 && 'height');
    if (missingDimension)
      failParameters(
        `symbol ${symbol.shape} has a negative ${missingDimension}; expected a ${missingDimension} column to take it from`,
      );
    if ('mM'.includes(symbol.shape) && flag < 0)
      failParameters(`symbol ${symbol.shape} is a mark; expected a flag column to name it`);
  }
  return { x, y, flag, width, height, colour };
}

function toLogScale({ kind, values: [base] }: ClassicPlotOptions['xLog']): LogScale | undefined {
  return kind === 'linear' ? undefined : { base, showsValues: kind === 'values' };
}

function computeDataLimits(table: Table, points: DataPoint[], name: AxisName): Limits {
  if (!points.length)
    table.reader.fail(`there are no points; expected at least one, to derive the range of ${name}`, 0);
  return computeLimits(points.map((point) => point[name]));
}

function resolveAxisLimits(
  name: AxisName,
  values: ClassicPlotOptions,
  log: LogScale | undefined,
  getDataLimits: () => Limits,
): Limits {
  const requested = values[`${name}Range`];
  if (!requested) {
    const { min, max } = getDataLimits();
    return values.intervals ? { min, max } : createRoundAxis({ min, max }, '');
  }
  if (!log || log.showsValues) return requested;
  if (requested.min <= 0)
    failParameters(`the range of ${name} starts at ${requested.min}; expected a value above 0 on a log axis`);
  return { min: computeAxisLogarithm(requested.min, log), max: computeAxisLogarithm(requested.max, log) };
}

function createPlotAxis(
  name: AxisName,
  values: ClassicPlotOptions,
  log: LogScale | undefined,
  getDataLimits: () => Limits,
): PlotAxis {
  const { min, max } = resolveAxisLimits(name, values, log, getDataLimits);
  const isFullyDrawn = ['both', 'crosshairs', name, `${name}-crosshairs`].includes(values.axes);
  const drawn = isFullyDrawn ? 'whole' : values.axes === 'ticks' ? 'ticks' : 'not';
  if (min === max && drawn !== 'not')
    failParameters(`every point has the same ${name}; expected a range for ${name} to be given`);
  const intervalCount = values.intervals?.[name] ?? selectIntervalCount({ min, max });
  const numberWidth = values.numberWidths[name];
  const requested = values.decimals?.[name];
  if (requested && numberWidth < requested + 2)
    failParameters(`${name} numbers are ${numberWidth} wide; expected at least ${requested + 2} for their decimals`);
  const getDefaultDecimals = (): number =>
    log?.showsValues
      ? Math.max(0, Math.ceil(-min * Math.log10(log.base)))
      : selectDecimals({ min, max }, intervalCount);
  return {
    min,
    max,
    length: name === 'x' ? values.size.width : values.size.height,
    intervalCount,
    subintervalCount: values.intervals?.[`${name}Sub`] ?? 1,
    numberWidth,
    decimals: requested ?? Math.min(getDefaultDecimals(), MAX_DECIMALS),
    label: name === 'x' ? values.xLabel : values.yLabel.replace(/^\^/, ''),
    log,
    drawn,
  };
}

function fitSymbols(points: DataPoint[], symbols: PlotSymbol[], hasFlags: boolean, isClassic: boolean): Fit[] {
  const last = symbols[symbols.length - 1];
  const getSymbolPoints = (symbol: PlotSymbol): DataPoint[] => {
    if (!hasFlags) return symbol === symbols[0] ? points : [];
    // As in the original, a catch-all symbol includes every point except those of the last symbol. Only the
    // classic form counts its own points twice.
    const matchesCatchAll = (flag: string): boolean => isCatchAll(symbol) && !(last.regression && flag === last.flag);
    if (!isClassic) return points.filter(({ flag }) => flag === symbol.flag || matchesCatchAll(flag));
    return points.flatMap((point) => [
      ...(point.flag === symbol.flag ? [point] : []),
      ...(matchesCatchAll(point.flag) ? [point] : []),
    ]);
  };
  return symbols.flatMap((symbol) => {
    const symbolPoints = symbol.regression ? getSymbolPoints(symbol) : [];
    return symbolPoints.length < 2 ? [] : { symbol, ...fitLeastSquares(symbolPoints) };
  });
}
