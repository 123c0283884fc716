import { IMAGE_EXTENSIONS } from '../cli/extensions';
import { defineProgram, mainInput, mainOutput, parameter, sideOutput } from '../cli/program';
import { formatCount } from '../core/errors';
import { RiDensity } from '../core/scan/ri-density';
import {
  countRows,
  DENRI_VERSION,
  parseComparisonLabel,
  writeDen,
  writeDenXyplop,
} from '../formats/delila/den/density';
import { integer, oneOf, range, real, refine } from '../formats/delila/parameters/types';
import { createRiDensityFigure } from '../graphics/density/ri-density';
import { imageOptions, writeImageOutput } from './shared/image-output';
import { versionParameter } from './shared/search-flags';

const version = refine(real(), (value) => value < 1 && `found ${value}; expected version 1.00 or later`);

export default defineProgram({
  name: 'denri',
  purpose: 'search',
  summary: 'show how Ri is distributed at each position round aligned sites',
  description: `Counts the rows of scan's data by position (column 4) and whole bits (column 9). Scan a book whose pieces have their
sites at coordinate 0, with --compare subtract, and the image shows how far the neighbouring windows fall short of the real site.

A filter takes the ranges that are not given from the data. It writes the table, or an image if -o or --format names one.`,
  examples: {
    'delila --genome ecoli-300kb.fa --sites ecoli-starts.tsv --range -14,5 -o model.book; delila --genome ecoli-300kb.fa --sites ecoli-starts.tsv --range -40,30 | scan - --ribl model.book --min-bits -100 --strands one --compare subtract --format data | denri - -o density.png':
      'the windows round 264 start codons, each set against the start itself',
    'scan lambda.fa --ribl motifs.jaspar --motif promoter --region NC_001416.1:1-20 --min-bits -100 --format data | denri - > den':
      'the table',
  },
  files: {
    data: mainInput('the sites, from scan --format data'),
    den: mainOutput('the counts and their colours, for xyplo; or the image', { extensions: IMAGE_EXTENSIONS }),
    xyplop: sideOutput('the parameters with which xyplo draws den', { signature: /^3 6 / }),
  },
  parameterFile: { name: 'denrip', short: 'p' },
  parameters: {
    version: versionParameter(DENRI_VERSION, version),
    rows: parameter(integer(), -1, 'how many rows to use; negative for all'),
    range: parameter(range(), { from: -50, to: 50 }, 'the positions'),
    bits: parameter(range(), { from: -70, to: 20 }, 'the least and greatest whole bits'),
  },
  options: {
    palette: parameter(
      oneOf('viridis', 'greys', 'spectrum'),
      'viridis',
      "the image's colours; spectrum is that of den and xyplo",
    ),
    ...imageOptions,
  },
  async run({ files, values, origin, isFilter, log, warn }) {
    const getRequestedRange = (key: 'range' | 'bits') =>
      isFilter && origin[key] === 'default' ? undefined : values[key];
    const density = new RiDensity({ positions: getRequestedRange('range'), bits: getRequestedRange('bits') });
    const reader = files.data.openText();
    const yLabel = parseComparisonLabel(reader.sample());
    const rowCount = countRows(reader, values.rows, density);
    const positionCount = density.usedPositions.length;
    if (!positionCount)
      warn(rowCount ? 'no row lies within the ranges, so nothing is counted' : `${files.data.name} has no rows`);
    if (values.format || IMAGE_EXTENSIONS.includes(files.den.extension))
      await writeImageOutput(files.den, createRiDensityFigure(density, yLabel, values.palette), values);
    else writeDen(files.den, density, values);
    writeDenXyplop(files.xyplop, density);
    log(`denri: ${formatCount(rowCount, 'row')}, counted at ${formatCount(positionCount, 'position')}`);
  },
});
