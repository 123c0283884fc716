/** Creates denplo's figures directly, without running xyplo. */

import type { DensityGrid, Shading } from '../../core/density/grid';
import { InputError } from '../../core/errors';
import type { DensitySettings } from '../../formats/delila/denplo/denplop';
import { writeDenploxyin } from '../../formats/delila/denplo/xyin';
import { writeDenploxyplop } from '../../formats/delila/denplo/xyplop';
import { createPlotBox } from '../../graphics/chart/frame';
import { drawHeatMap } from '../../graphics/density/heat-map';
import type { Figure } from '../../graphics/scene';
import type { PictureFormat } from '../../graphics/writers/render';
import { formatKeyPostScript } from '../../graphics/xyplot/key';
import { writeToString } from '../../io/sink';
import { Table } from '../../io/table/reader';
import { TextReader } from '../../io/text-reader';
import { createClassicPlotFigure, createPage } from '../plots/classic-figure';
import { type ClassicPlotOptions, readClassicPlot } from '../plots/classic-plot';
import { createColourKey } from './shading';

const MAX_RECTANGLE_COUNT = 1.1e6;

export function createHeatMapFigure(settings: DensitySettings, grid: DensityGrid, shading: Shading): Figure {
  const { xLabel, yLabel, keyNumbers, smoothing, title, logBases } = settings;
  const countLabel = smoothing.kind === 'square' ? 'pairs in and around a bin' : 'pairs in a bin';
  const key = {
    numbers: keyNumbers,
    label: keyNumbers === 'counts' ? countLabel : 'fraction of the peak',
    isLog: settings.colourLog,
  };
  const options = {
    box: createPlotBox(settings.size),
    xLabel,
    yLabel,
    title,
    logBases,
    hasMeans: settings.meanBars.kind === 'yes',
  };
  return {
    title: title ?? `density of ${yLabel} against ${xLabel}`,
    pages: [drawHeatMap(grid, shading, { ...options, key: settings.keySteps > 0 ? key : undefined })],
  };
}

/** Creates the figure that xyplo would draw from denplo's three output files. */
export function createClassicDensityFigure(
  settings: DensitySettings,
  grid: DensityGrid,
  shading: Shading,
  format: PictureFormat,
  parseXyplop: (text: string) => ClassicPlotOptions,
): Figure {
  const rectangleCount =
    settings.background.kind === 'white'
      ? grid.counts.reduce((sum, count) => sum + Math.sign(count), 0)
      : grid.counts.length;
  if (rectangleCount > MAX_RECTANGLE_COUNT) {
    throw new InputError(
      `a classic plot of ${rectangleCount} bins is too large to draw in one step; expected at most 1.1 million`,
    );
  }
  const xyplop = writeToString((sink) => writeDenploxyplop(sink, settings));
  const xyin = writeToString((sink) => writeDenploxyin(sink, settings, grid, shading, false));
  const values = parseXyplop(xyplop);
  const plot = readClassicPlot(new Table(TextReader.of(xyin, 'denploxyin'), { isPlain: () => true }), values);
  const marks = { name: 'denploxyplom', text: formatKeyPostScript(createColourKey(settings, shading)) };
  return createClassicPlotFigure(plot, { page: createPage(values.margins), marks, format, title: settings.title });
}
