import { computeHistogram } from '../analysis/plots/compute-histogram';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import type { Input } from '../cli/input';
import { defineProgram, mainInput, mainOutput, sideOutput } from '../cli/program';
import { InputError } from '../core/errors';
import { readClassicColumn, readTableColumn } from '../formats/delila/genhis/data';
import { writeCurve, writeHistog, writeHistogramTable } from '../formats/delila/genhis/histog-writer';
import { createHistogramFigure } from '../graphics/histogram/chart';
import { commandFlags, parameters, resolveCommands } from './genhis/parameters';
import { histogramOptions } from './shared/histogram-options';
import { writeImageOutput } from './shared/image-output';
import { openTable } from './shared/plot-columns';

export default defineProgram({
  name: 'genhis',
  purpose: 'plots',
  summary: 'make a histogram of a column of numbers',
  description: `Counts the values in bins, and gives their mean, standard deviation and uncertainty. A Gaussian or Poisson curve can be laid over them. genpic draws the result, and multiscan reads it as a table of gaps.

A filter reads any table, as xyplo does. If the main output is named .png, .svg, .pdf or .eps it is the image, with round bins unless others are given; .tsv or .csv makes it a plain table.

A value on the edge of a bin is in the bin that starts there. The classic form keeps the original's figures: the standard error divides by √(n − 1), and rounding error can move such a value down a bin.`,
  examples: {
    'genhis windows.csv --column gc --step 5 --decimals 1': 'a histogram as text',
    'genhis windows.csv --column gc --curve gaussian -o gc.png': 'an image, with the Gaussian of the same mean and SD',
    'genhis windows.csv --column gc --range 30,70 --step 2 -o gc.csv': 'a table for a spreadsheet',
  },
  files: {
    data: mainInput('a table of numbers'),
    histog: mainOutput('the statistics and the histogram, as text', { extensions: [...IMAGE_EXTENSIONS, 'csv'] }),
    curveFile: sideOutput('the points of a Gaussian curve, for xyplo', {
      name: 'curve',
      isLazy: true,
      signature: /^\* position value/,
    }),
    table: sideOutput('beginning, end, count, frequency and expected count of each bin', {
      onRequest: true,
      extensions: ['csv'],
    }),
  },
  parameterFile: { name: 'genhisp' },
  parameters,
  options: { ...commandFlags, ...histogramOptions },
  async run(run) {
    const { files, values, origin, hasParameterFile } = run;
    const isClassic = !run.isFilter;
    const commands = { ...resolveCommands(run), isClassic };
    const { column, header } = commands;
    const isPlain = typeof column === 'number' && (!run.isFilter || header.copy !== 0 || header.skip !== 0);
    const selectedColumn = hasParameterFile || origin.column === 'flag' ? column : undefined;
    const data = isPlain
      ? readClassicColumn(requireNonEmpty(files.data).openText(), column, header)
      : readTableColumn(
          openTable(requireNonEmpty(files.data), () => false),
          selectedColumn,
          run.warn,
        );

    const isImage = values.format !== undefined || IMAGE_EXTENSIONS.includes(files.histog.extension);
    const isRound = origin.bins === 'flag' ? !values.bins : isImage && !hasParameterFile;
    const { binning, histogram } = computeHistogram(data.values, commands, { isRound, isClassic }, run);

    if (commands.curve === 'gaussian' && files.curveFile.isRequested) writeCurve(files.curveFile, histogram, commands);
    const isTable = ['tsv', 'csv'].includes(files.histog.extension);
    for (const output of [files.table, ...(isTable ? [files.histog] : [])])
      if (output.isRequested) writeHistogramTable(output, histogram, output.extension === 'csv' ? ',' : '\t');
    const xLabel = values.xLabel ?? data.name ?? 'value';
    if (isImage) await writeImageOutput(files.histog, createHistogramFigure(histogram, { ...values, xLabel }), values);
    else if (!isTable) writeHistog(files.histog, data, binning, histogram, commands);
  },
});

function requireNonEmpty(input: Input): Input {
  if (input.isEmpty) throw new InputError(`${input.name}: the file is empty; expected a column of numbers`);
  return input;
}
