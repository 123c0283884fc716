/** The points of a classic plot. */

import { quoteText } from '../../../core/errors';
import {
  computeAxisLogarithm,
  type DataPoint,
  isCatchAll,
  type LogScale,
  type PlotSymbol,
} from '../../../core/plot/model';
import { checkRowCount } from '../../../io/table/columns';
import type { Table } from '../../../io/table/reader';

/** 0-based column indexes; negative for an absent column. */
export interface PointColumns {
  x: number;
  y: number;
  flag: number;
  width: number;
  height: number;
  /** Empty, or three indexes. */
  colour: number[];
}

/** A point with a non-positive value on a log axis. */
export interface DroppedPoint {
  axis: 'x' | 'y';
  value: number;
  /** A logarithm if the x axis is logarithmic and the value is positive. */
  x: number;
  /** The number of retained points that precede it. */
  precedingCount: number;
}

export interface PointList {
  points: DataPoint[];
  dropped: DroppedPoint[];
  /** The number of rows with a missing value. */
  skippedCount: number;
}

export function readPoints(
  table: Table,
  columns: PointColumns,
  symbols: readonly PlotSymbol[],
  logs: { x?: LogScale; y?: LogScale },
): PointList {
  const list: PointList = { points: [], dropped: [], skippedCount: 0 };
  const numeric = [columns.x, columns.y, columns.width, columns.height, ...columns.colour];
  const getSymbol = createSymbolLookup(table, symbols);
  const scaleValue = (value: number, log?: LogScale): number =>
    log && value > 0 ? computeAxisLogarithm(value, log) : value;
  /** On a log axis a size is relative to the value. */
  const scaleSize = (size: number, column: number, value: number, log?: LogScale): number => {
    if (!log || column < 0) return size;
    return size > 0
      ? size / value
      : table.reader.fail(`found ${size} in column ${column + 1}; expected a size above 0 on a log axis`);
  };
  for (const row of table) {
    checkRowCount(table, list.points.length + list.dropped.length + 1);
    const numbers = numeric.map((column) => (column < 0 ? 0 : table.getNumber(row, column)));
    const flag = columns.flag < 0 ? undefined : parseFlagCell(table, row, columns.flag);
    if (numbers.includes(undefined)) {
      list.skippedCount++;
      continue;
    }
    const [x, y, width, height, ...colour] = numbers as number[];
    const axis = logs.x && x <= 0 ? 'x' : logs.y && y <= 0 ? 'y' : undefined;
    if (axis)
      list.dropped.push({
        axis,
        value: axis === 'x' ? x : y,
        x: scaleValue(x, logs.x),
        precedingCount: list.points.length,
      });
    else {
      list.points.push({
        x: scaleValue(x, logs.x),
        y: scaleValue(y, logs.y),
        flag: flag ?? '',
        symbol: flag === undefined ? symbols[0] : getSymbol(flag),
        width: scaleSize(width, columns.width, x, logs.x),
        height: scaleSize(height, columns.height, y, logs.y),
        colour: colour.length ? [colour[0], colour[1], colour[2]] : undefined,
      });
    }
  }
  return list;
}

function parseFlagCell(table: Table, row: string[], column: number): string {
  return (
    row[column]?.replaceAll('_', ' ') ??
    table.reader.fail(`the row ends early; expected a flag in column ${column + 1}`)
  );
}

function createSymbolLookup(table: Table, symbols: readonly PlotSymbol[]): (flag: string) => PlotSymbol {
  const byFlag = new Map(symbols.toReversed().map((symbol) => [symbol.flag, symbol]));
  const catchAll = symbols.find(isCatchAll);
  return (flag) =>
    byFlag.get(flag) ??
    catchAll ??
    table.reader.fail(`no symbol has the flag ${quoteText(flag)}; expected a flag of xyplop, or a symbol g there`);
}
