/** Bins the pairs of a table into a grid of counts. */

import { countPairs } from '../../core/density/binning';
import type { DensityGrid, Shading } from '../../core/density/grid';
import { convertPairsToBinUnits, convertRangeToBinUnits, type LogBases } from '../../core/density/logarithms';
import { formatCount, type Reporter } from '../../core/errors';
import type { DensitySettings } from '../../formats/delila/denplo/denplop';
import { roundHalfUp } from '../../io/numbers';
import { PairReader } from '../../io/table/pairs';
import type { Table } from '../../io/table/reader';
import { Spool } from '../../io/table/spool';
import { warnOfSkippedRows } from '../plots/columns';
import { type DensityOptions, resolveSettings } from './settings';
import { createShading } from './shading';

/** A log axis is binned logarithmically unless both its range and its bin count are specified, as in denplop. */
export function getLogBases(values: Pick<DensityOptions, `${'x' | 'y'}${'Range' | 'Bins' | 'Log'}`>): LogBases {
  const getBase = (axis: 'x' | 'y'): number | undefined => {
    const isExplicit = values[`${axis}Range`] && values[`${axis}Bins`];
    return isExplicit || values[`${axis}Log`].kind === 'linear' ? undefined : values[`${axis}Log`].values[0];
  };
  return { x: getBase('x'), y: getBase('y') };
}

export interface Density {
  grid: DensityGrid;
  settings: DensitySettings;
  shading: Shading;
}

export function computeDensity(table: Table, options: DensityOptions, reporter: Reporter): Density {
  const grid = countTablePairs(table, options, reporter);
  const settings = resolveSettings(options, grid);
  return { grid, settings, shading: createShading(grid, settings) };
}

function countTablePairs(table: Table, values: DensityOptions, reporter: Reporter): DensityGrid {
  const { columns, logBases } = values;
  const pairs = new PairReader(table, columns[0] - 1, columns[1] - 1);
  const windowSize = values.smoothing.kind === 'square' ? roundHalfUp(values.smoothing.values[0]) : undefined;
  const request = {
    ...values,
    xRange: convertRangeToBinUnits(values.xRange, logBases.x),
    yRange: convertRangeToBinUnits(values.yRange, logBases.y),
    margin: (windowSize ?? 1) - 1,
  };
  let droppedCount = 0;
  const batches = convertPairsToBinUnits(
    pairs.readBatches(values.pairs < 0 ? Infinity : values.pairs),
    logBases,
    () => droppedCount++,
  );
  const grid = countPairs(batches, request, new Spool());
  warnOfSkippedRows(reporter, table, pairs.skippedCount);
  if (droppedCount)
    reporter.warn(`${table.reader.name}: dropped ${formatCount(droppedCount, 'pair')} of 0 or less from a log axis`);
  if (!grid) return table.reader.fail('there are no pairs; expected at least one, to derive the ranges', 0);
  if (windowSize !== undefined) grid.applyBoxFilter(windowSize);
  return grid;
}
