import { computeDensity, getLogBases } from '../analysis/density/compute-density';
import { createClassicDensityFigure, createHeatMapFigure } from '../analysis/density/figures';
import { createColourKey } from '../analysis/density/shading';
import { selectPlotColumns } from '../analysis/plots/columns';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import {
  defineProgram,
  type FilesOf,
  mainInput,
  optionalFlag,
  parameter,
  type Run,
  sideOutput,
  type ValuesOf,
} from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount } from '../core/errors';
import { upgradeDenplop } from '../formats/delila/denplo/upgrade';
import { writeDenploxyin } from '../formats/delila/denplo/xyin';
import { writeDenploxyplop } from '../formats/delila/denplo/xyplop';
import { readParameters } from '../formats/delila/parameters/file';
import { toggle } from '../formats/delila/parameters/types';
import { columnSelector } from '../formats/delila/xyplo/shared-types';
import { formatKeyPostScript } from '../graphics/xyplot/key';
import { escapePlotText } from '../graphics/xyplot/strings';
import type { Table } from '../io/table/reader';
import { baseParameters, type DensityValues, denplopParameters } from './denplo/parameters';
import { imageOptions, selectImageFormat, writeImageOutput } from './shared/image-output';
import { hasFlag, openTable, titleOption } from './shared/plot-columns';
import { type PlotValues, xyplopParameters } from './xyplo/parameters';

const files = {
  data: mainInput('a table with a column of x and a column of y'),
  output: sideOutput('the finished plot if it ends in .png, .svg, .pdf or .eps; otherwise the table of bins', {
    extensions: IMAGE_EXTENSIONS,
    short: 'o',
    onRequest: true,
  }),
  denploxyin: sideOutput('the table of bins, to be copied to xyin; a filter writes it to standard output'),
  denploxyplop: sideOutput('to be copied to xyplop', { signature: /^ *[\d.]+ +[\d.]+ / }),
  denploxyplom: sideOutput('the style and the key, to be copied to xyplom', { signature: /^% The style and key/ }),
};

const options = {
  xColumn: optionalFlag(columnSelector, 'the column of x, by number or name', { short: 'x' }),
  yColumn: optionalFlag(columnSelector, 'the column of y', { short: 'y' }),
  colourLog: parameter(toggle(), false, 'colour by the logarithm of the count, so that sparse bins show beside a peak'),
  ...titleOption,
  ...imageOptions,
};

type DenploRun = Run<FilesOf<typeof files>, DensityValues & ValuesOf<typeof options>>;

/** The parameters that apply only to a classic plot. */
const CLASSIC_ONLY = [
  'corner',
  'intervals',
  'numberWidths',
  'decimals',
  'binShare',
  'keyX',
  'keyY',
  'keyWidth',
  'keyHeight',
  'keyShare',
  'keyOutline',
  'keyDecimals',
  'keyFontSize',
  'margins',
] as const;

/** Extensions that request an image, including unsupported formats, which are rejected later. */
const IMAGE_EXTENSION_PATTERN = /^(png|svg|pdf|e?ps|jpe?g|gif|tiff?|bmp|webp|html)$/;

export default defineProgram({
  name: 'denplo',
  purpose: 'plots',
  summary: 'plot the density of x-y pairs',
  description: `Counts pairs of numbers in a grid of bins, and writes the three files from which xyplo draws the counts in colour. It streams, so there may be any number of pairs.

With -o and an image's name it draws the finished plot itself. Without denplop that is a heat map with a colour bar, of the first two columns of numbers, with ranges and bins chosen from the data. With denplop, or a flag for the layout of the page or the key, it is the image that xyplo would draw.

On a log axis the bins are equal in the logarithm, unless both the range and the number of bins are given.

A filter reads tables with blanks, tabs, commas or semicolons between their cells, a header, quotes and decimal commas. It skips rows with an empty or NA cell, and warns of them.`,
  examples: {
    'denplo windows.csv -x gc -y purine -o density.png': 'a heat map of two named columns',
    'denplo windows.csv -x gc -y purine --smoothing 3 --mean-bars yes -o smooth.pdf':
      "smoothed, with each column's mean",
    'denplo --data windows.csv --columns 2,3; xyplo denploxyin --xyplop denploxyplop --xyplom denploxyplom -o classic.png':
      'the classic chain',
  },
  files,
  parameterFile: {
    name: 'denplop',
    rejectsEmpty: true,
    upgradeText: (text, name) => upgradeDenplop(text, name, baseParameters),
  },
  parameters: denplopParameters,
  options,
  async run(run) {
    const { files, values, origin } = run;
    const isImage = values.format !== undefined || IMAGE_EXTENSION_PATTERN.test(files.output.extension);
    const format = selectImageFormat(files.output, values);
    const logBases = getLogBases(values);
    const hasUnevenBins = (['x', 'y'] as const).some(
      (axis) => values[`${axis}Log`].kind !== 'linear' && !logBases[axis],
    );
    const isHeatMap = isImage && !run.hasParameterFile && !hasFlag(origin, CLASSIC_ONLY) && !hasUnevenBins;
    const usesStandardOutput =
      !files.output.isRequested && (isImage || (run.isFilter && !files.denploxyin.isRequested));
    const output = usesStandardOutput ? run.openOutput('-') : files.output;

    const table = openTable(files.data, () => run.hasParameterFile && !run.isFilter);
    const [x, y] = selectPairColumns(run, table);
    const resolveLabels = (getName: (column: number) => string) => ({
      xLabel: origin.xLabel === 'default' ? getName(x) : values.xLabel,
      yLabel: origin.yLabel === 'default' ? getName(y) : values.yLabel,
    });
    const { grid, settings, shading } = computeDensity(
      table,
      {
        ...values,
        logBases,
        endsAtTicks: !isHeatMap,
        columns: [x + 1, y + 1],
        ...resolveLabels((column) => escapePlotText(table.getColumnName(column))),
      },
      run,
    );

    for (const sink of [files.denploxyin, ...(isImage ? [] : [output])]) {
      if (sink.isRequested) writeDenploxyin(sink, settings, grid, shading, !run.isFilter);
    }
    writeDenploxyplop(files.denploxyplop, settings);
    files.denploxyplom.write(formatKeyPostScript(createColourKey(settings, shading)));
    if (isImage) {
      const figure = isHeatMap
        ? createHeatMapFigure({ ...settings, ...resolveLabels((column) => table.getColumnName(column)) }, grid, shading)
        : createClassicDensityFigure(settings, grid, shading, format, parseXyplop);
      await writeImageOutput(output, figure, values);
    }
    run.log(
      `${formatCount(grid.insideCount, 'pair')} in ${grid.x.count} by ${grid.y.count} bins and ${grid.outsideCount} outside them; the peak is ${shading.maximum}`,
    );
  },
});

const parseXyplop = (text: string): PlotValues => readParameters(text, 'denploxyplop', xyplopParameters) as PlotValues;

function selectPairColumns({ values, origin }: DenploRun, table: Table): [x: number, y: number] {
  const requested = origin.columns === 'default' ? [] : values.columns;
  const selected = selectPlotColumns(table, values.xColumn ?? requested[0], values.yColumn ?? requested[1]);
  // With fewer than two numeric columns, reading the first row reports the specific error.
  const [x = selected[1] === 0 ? 1 : 0, y = x === 1 ? 0 : 1] = selected;
  if (x === y) throw new UsageError(`x and y are both column ${x + 1}; expected two different columns`);
  return [x, y];
}
