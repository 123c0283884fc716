import { createClassicHistogramFigure } from '../analysis/plots/classic-histogram';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import { defineProgram, mainInput, mainOutput } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { readHistog } from '../formats/delila/genhis/histog-reader';
import { createHistogramFigure } from '../graphics/histogram/chart';
import { parameters } from './genpic/parameters';
import { histogramOptions } from './shared/histogram-options';
import { writeImageOutput } from './shared/image-output';
import { hasFlag } from './shared/plot-columns';

const CLASSIC_ONLY = (Object.keys(parameters) as (keyof typeof parameters)[]).filter((key) => key !== 'pointer');

export default defineProgram({
  name: 'genpic',
  purpose: 'plots',
  summary: 'draw the histogram that genhis made',
  description: `Without genpicp, draws a chart with round axes, the bins at their true values, and the Gaussian or Poisson curve if genhis was asked for one.

With genpicp, or a flag for any of its lines but the pointer, draws the classic image of outlined boxes.`,
  examples: {
    "genhis windows.csv --column gc --step 2 --curve gaussian | genpic - --title 'GC in lambda' -o gc.png":
      'a histogram with its Gaussian',
  },
  files: {
    histog: mainInput('the histogram that genhis writes'),
    picout: mainOutput('the image', { extensions: IMAGE_EXTENSIONS }),
  },
  parameterFile: { name: 'genpicp' },
  parameters,
  options: histogramOptions,
  async run({ files, values, origin, hasParameterFile, isFilter }) {
    const isClassic = hasParameterFile || hasFlag(origin, CLASSIC_ONLY);
    if (isClassic && hasFlag(origin, ['xLabel', 'yLabel', 'size']))
      throw new UsageError(
        '--x-label, --y-label and --size are for a chart, but genpicp or a flag asks for the classic image',
      );
    const histog = readHistog(files.histog.openText());
    const figure = isClassic
      ? createClassicHistogramFigure(histog, { ...values, isFilter }, values.title)
      : createHistogramFigure(histog, { ...values, xLabel: values.xLabel ?? histog.name ?? 'value' });
    await writeImageOutput(files.picout, figure, values);
  },
});
