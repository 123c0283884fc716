import { createClassicPlotFigure, createPage, formatPlotReport } from '../analysis/plots/classic-figure';
import { type ClassicPlot, readClassicPlot } from '../analysis/plots/classic-plot';
import { selectPlotColumns, warnOfSkippedRows } from '../analysis/plots/columns';
import { createTraceFigure } from '../analysis/plots/trace-chart';
import { readTraces } from '../analysis/plots/traces';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import type { Input } from '../cli/input';
import {
  defineProgram,
  type FilesOf,
  handWrittenInput,
  mainInput,
  mainOutput,
  optionalFlag,
  parameter,
  type Run,
  sideOutput,
  type ValuesOf,
} from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount, InputError } from '../core/errors';
import { readParameters } from '../formats/delila/parameters/file';
import { oneOf, toggle } from '../formats/delila/parameters/types';
import { formatPointWarnings } from '../formats/delila/xyplo/reports';
import { columnSelector, createColumnListType } from '../formats/delila/xyplo/shared-types';
import { LAST_SECTION, XYPLO_VERSION } from '../formats/delila/xyplo/xyplop';
import type { Figure } from '../graphics/scene';
import { escapePlotText } from '../graphics/xyplot/strings';
import type { Table } from '../io/table/reader';
import { imageOptions, selectImageFormat, writeImageOutput } from './shared/image-output';
import { hasFlag, openTable, titleOption } from './shared/plot-columns';
import { type PlotValues, xyplopParameters } from './xyplo/parameters';

const files = {
  xyin: mainInput('a table of numbers'),
  xyplom: handWrittenInput('PostScript and directives that go before a classic plot'),
  xyout: mainOutput('the image', { extensions: IMAGE_EXTENSIONS }),
  warnings: sideOutput('the points that a classic plot leaves out, if there are any', { isLazy: true }),
};

const options = {
  xColumn: optionalFlag(columnSelector, 'the column of x, by number or name', { short: 'x' }),
  yColumns: optionalFlag(createColumnListType('COLUMN,...'), 'the column of y; a chart can have several', {
    short: 'y',
  }),
  style: optionalFlag(oneOf('line', 'points'), 'how a chart draws its data; otherwise as a line if x only rises'),
  group: optionalFlag(columnSelector, 'a column whose values part the rows of a chart into colours', {
    short: 'g',
    aliases: ['color-by'],
  }),
  regression: parameter(toggle(), false, 'add to a chart the least-squares line of each series', { aliases: ['fit'] }),
  ...titleOption,
  ...imageOptions,
};

type XyploRun = Run<FilesOf<typeof files>, PlotValues & ValuesOf<typeof options>>;

/** The parameters that apply only to a classic plot. */
const CLASSIC_ONLY = [
  'corner',
  'intervals',
  'numberWidths',
  'decimals',
  'axes',
  'flagColumn',
  'sizeColumns',
  'colourColumns',
  'symbols',
  'lines',
  'margins',
] as const;

export default defineProgram({
  name: 'xyplo',
  purpose: 'plots',
  summary: 'plot columns of numbers',
  description: `With xyplop, draws the classic plot: symbols, colours and sizes from the data, connections, regressions, straight lines, log axes and your own PostScript marks. The fits are reported in comments of the EPS.

Without xyplop, draws a chart with round axes and labels from the header, of any table with blanks, tabs, commas or semicolons between its cells. It takes the first two columns of numbers, or from ev's list Rsequence and Rfrequency. Several tables are drawn on the same axes, and over 20,000 points are drawn as pixels. The title, ranges, size, labels, log axes and columns apply to both kinds; any other parameter, or a xyplom, asks for the classic plot.`,
  examples: {
    'ev --cycles 500; xyplo list -o rs.png': 'Rsequence approaching Rfrequency',
    'xyplo windows.csv -x position -y gc,purine -o windows.svg': 'columns by name',
    'xyplo windows.csv -x gc -y purine --regression --title Lambda -o fit.png': 'points and their regression line',
    'xyplo windows.csv -x gc -y purine --symbol +,a,0.2,0.2,n,l -o fit.pdf': 'a classic plot with a regression line',
  },
  operands: { usage: '[XYIN...]', min: 0, max: Infinity },
  files,
  parameterFile: {
    name: 'xyplop',
    rejectsEmpty: true,
    upgradeText: (text, name) =>
      'lastDivider' in readParameters(text, name, xyplopParameters) ? undefined : text + LAST_SECTION,
  },
  parameters: xyplopParameters,
  options,
  async run(run) {
    const { files, values, hasParameterFile } = run;
    const isClassic = hasParameterFile || hasFlag(run.origin, CLASSIC_ONLY) || !files.xyplom.isEmpty;
    await writeImageOutput(files.xyout, isClassic ? createClassicFigure(run) : createChartFigure(run), values);
  },
});

function openXyinTable({ hasParameterFile, isFilter, values }: XyploRun, input: Input): Table {
  if (input.isEmpty) throw new InputError(`${input.name}: the file is empty; expected a table of numbers`);
  // Quotes around a flag are significant in a classic plot, so they must not be parsed as cell quoting.
  return openTable(
    input,
    ({ leadingRowCount }) => hasParameterFile && (!isFilter || (values.flagColumn > 0 && !leadingRowCount)),
  );
}

function getRequestedColumns({ values, origin }: XyploRun) {
  const [x, y] = origin.columns === 'default' ? [] : values.columns;
  return { x: values.xColumn ?? x, y: values.yColumns ?? (y === undefined ? undefined : [y]) };
}

function createChartFigure(run: XyploRun): Figure {
  const { files, values, origin, operands } = run;
  const getAxisOptions = (name: 'x' | 'y') => ({
    range: values[`${name}Range`],
    label: origin[`${name}Label`] === 'default' ? undefined : values[`${name}Label`],
    isLog: values[`${name}Log`].kind !== 'linear',
  });
  const [x, y] = [getAxisOptions('x'), getAxisOptions('y')];
  const columns = { ...getRequestedColumns(run), group: values.group, isXLog: x.isLog, isYLog: y.isLog };
  const inputs = [files.xyin, ...operands.slice(1).map(run.openInput)];
  const traces = inputs.flatMap((input) => readTraces(openXyinTable(run, input), columns, run));
  return createTraceFigure(traces, { ...values, x, y }, run);
}

function createClassicFigure(run: XyploRun): Figure {
  const { files, values, origin } = run;
  const requested = getRequestedColumns(run);
  if (hasFlag(origin, ['style', 'group', 'regression']) || (requested.y?.length ?? 0) > 1 || run.operands.length > 1) {
    const chartOnly = '--style, --group, --regression, several tables and several y columns are for a chart';
    throw new UsageError(`${chartOnly}, but xyplop, xyplom or a flag asks for a classic plot`);
  }
  const table = openXyinTable(run, files.xyin);
  const [x = 0, y = 1] = selectPlotColumns(table, requested.x, requested.y?.[0]);
  const resolveLabel = (key: 'xLabel' | 'yLabel', column: number): string =>
    origin[key] === 'default' ? escapePlotText(table.getColumnName(column)) : values[key];
  const classic = readClassicPlot(
    table,
    {
      ...values,
      columns: [x + 1, y + 1],
      xLabel: resolveLabel('xLabel', x),
      yLabel: resolveLabel('yLabel', y),
    },
    !run.isFilter,
  );
  warnOfSkippedRows(run, table, classic.skippedCount);
  reportResults(run, classic);
  // The margins just added by upgrading an old xyplop take effect on the next run.
  const page = run.wasUpgraded && origin.margins !== 'flag' ? { letter: 'p' } : createPage(values.margins);
  const marks = { name: files.xyplom.name, text: files.xyplom.openText().rest() };
  return createClassicPlotFigure(classic, {
    page,
    marks,
    title: values.title,
    format: selectImageFormat(files.xyout, values),
    openingComments: table.leadingComments,
  });
}

function reportResults({ files: { warnings }, log, warn }: XyploRun, classic: ClassicPlot): void {
  for (const line of formatPlotReport(classic)) log(line);
  let warningCount = 0;
  for (const message of formatPointWarnings(classic.plot, classic.dropped)) {
    if (!warningCount) warnings.writeLine(`xyplo ${XYPLO_VERSION}`);
    warnings.writeLine(`\n${++warningCount} ${message}`);
  }
  if (warningCount && warnings.isRequested)
    log(`${formatCount(warningCount, 'warning')} about points that were left out: see ${warnings.name}`);
  else if (warningCount)
    warn(`left out ${formatCount(warningCount, 'point')} that the axes cannot show; --warnings FILE lists them`);
}
