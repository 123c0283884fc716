import { partitionFeatures } from '../analysis/local-best/features';
import { looksLikeRows, partitionRows } from '../analysis/local-best/rows';
import type { Input } from '../cli/input';
import { defineProgram, mainInput, mainOutput, parameter, sideOutput } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount } from '../core/errors';
import { sum } from '../core/information/uncertainty';
import { integer, real, refine, toggle } from '../formats/delila/parameters/types';
import { detectTextFormat } from '../io/known-formats';
import { writeLines } from '../io/sink';
import type { TextReader } from '../io/text-reader';
import { countFromFlag, createRegionOptions } from './shared/region-flags';
import { versionParameter } from './shared/search-flags';

const version = refine(
  real(),
  (value) => (value < 1.01 || value > 9) && `found ${value}; expected a version from 1.01 to 9.00`,
);
const FORMAT_OF_EXTENSION: Record<string, string> = { bed: 'BED', gff: 'GFF', gff3: 'GFF' };
const outputOptions = { extensions: Object.keys(FORMAT_OF_EXTENSION), signature: /^\s*(define|@) /m };

/** The input is read once for scoring and again for writing. */
function createReaderFactory(input: Input): () => TextReader {
  input.makeRereadable();
  return () => input.openText();
}

export default defineProgram({
  name: 'localbest',
  purpose: 'search',
  summary: 'keep only the best of the sites that lie close together',
  description: `A site is left out if one of the same name, on either strand of the same sequence, lies within the window and has
more bits. Equal sites both stay. Sites more than a turn of the helix apart may well be separate, so a window above 10 can lose real ones.

It takes whatever scan writes but instructions: features, BED, GFF, the table or data. Rows come back unchanged. Distances are
between the sites' positions 0, or in BED between their 5' ends. scan --local-best does the same in one step.`,
  examples: {
    'scan lambda.fa --ribl start-codons.fa --min-bits 4 | localbest - > best.bed': 'the best site of each cluster',
    'scan lambda.fa --ribl motifs.jaspar --format features | localbest - --window 5 --lowerfeatures beaten > best':
      'features for lister, with the beaten ones apart',
  },
  files: {
    features: mainInput("the sites: features, BED, GFF, or scan's table or data"),
    bestfeatures: mainOutput('the sites that stay, in the same format', outputOptions),
    lowerfeatures: sideOutput('the beaten sites; as features they are asterisks, to follow bestfeatures', {
      ...outputOptions,
      isLazy: true,
    }),
  },
  parameterFile: { name: 'localbestp', short: 'p' },
  parameters: {
    version: versionParameter(1.22, version),
    window: parameter(integer(), 10, 'the greatest distance, in bases, at which one site beats another'),
    lower: parameter(toggle('A'), true, 'write lowerfeatures in the classic form'),
  },
  options: { countFrom: countFromFlag },
  run(run) {
    const { files, values, isFilter, log, warn } = run;
    const openReader = createReaderFactory(files.features);
    const sample = openReader().sample();
    for (const { name, extension } of [files.bestfeatures, files.lowerfeatures]) {
      const requestedFormat = FORMAT_OF_EXTENSION[extension];
      if (requestedFormat && sample.trim() && requestedFormat !== detectTextFormat(sample))
        throw new UsageError(
          `${name}: cannot write ${requestedFormat}; expected the format of ${files.features.name}, which is kept`,
        );
    }
    const { isSuppressed, generateKeptLines, generateSuppressedLines } = looksLikeRows(sample)
      ? partitionRows(openReader, values.window, createRegionOptions(values.countFrom, run))
      : partitionFeatures(openReader, values.window, warn);
    writeLines(files.bestfeatures, generateKeptLines());
    if (files.lowerfeatures.isRequested && (isFilter || values.lower)) {
      files.lowerfeatures.write('');
      writeLines(files.lowerfeatures, generateSuppressedLines());
    }
    log(
      `localbest: ${formatCount(isSuppressed.length, 'site')}, ${sum(isSuppressed)} beaten within ${formatCount(values.window, 'base')}`,
    );
  },
});
