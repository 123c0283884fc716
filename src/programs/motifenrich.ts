import { enrichMotifs } from '../analysis/enrichment/enrich-motifs';
import { DEFAULT_MAX_GAP, findSpacings } from '../analysis/enrichment/find-spacings';
import type { SiteSearchOptions } from '../analysis/enrichment/queries';
import type { Study } from '../analysis/study/load-study';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import {
  defineProgram,
  type FilesOf,
  mainOutput,
  optionalFlag,
  parameter,
  type Run,
  type ValuesOf,
} from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { MAX_SIGNIFICANT_E_VALUE, type Significance } from '../core/enrichment/results';
import { formatCount, InputError, quoteText } from '../core/errors';
import { type CountMatrix, getFactorName } from '../core/motif/count-matrix';
import { integer, oneOf, text } from '../formats/delila/parameters/types';
import { writeEnrichmentTable, writeSpacingTable } from '../formats/motif/result-tables';
import { selectMatrices } from '../formats/motif/selection';
import { writeImageOutput } from './shared/image-output';
import { knownMotifOptions, readKnownMotifs } from './shared/known-motifs';
import { chartOptions, routeResultOutputs, tableOutput } from './shared/results';
import { readStudy, studyFiles, studyOptions } from './shared/study-inputs';

const files = {
  ...studyFiles,
  results: mainOutput('the table; or an image, if -o ends in .png, .svg, .pdf or .eps', {
    extensions: ['tsv', ...IMAGE_EXTENSIONS],
  }),
  table: tableOutput('the table'),
};

const options = {
  ...knownMotifOptions,
  ...studyOptions,
  strands: optionalFlag(oneOf('one', 'both'), 'the strands to search; otherwise both, or one for RNA'),
  spacingFrom: optionalFlag(text('NAME'), 'test the gaps of the other motifs from the best site of this one'),
  maxGap: parameter(integer({ min: 0 }), DEFAULT_MAX_GAP, 'with --spacing-from, the largest gap tested'),
  curves: parameter(integer({ min: 1, max: 20 }), 5, 'the most motifs in the image, one of each significant cluster'),
  ...chartOptions,
};

type EnrichmentRun = Run<FilesOf<typeof files>, ValuesOf<typeof options>>;

const loadFigures = () => import('../analysis/enrichment/figures');

const createSearchOptions = ({ values }: EnrichmentRun, { isRna, seed }: Study): SiteSearchOptions => ({
  strands: values.strands ?? (isRna ? 'one' : undefined),
  seed,
});

function formatSummary(
  results: readonly (Significance & { motif: CountMatrix })[],
  motifCount: number,
  finding: string,
): string {
  const significant = results.filter(({ eValue }) => eValue <= MAX_SIGNIFICANT_E_VALUE);
  const count = new Set(significant.map(({ motif }) => motif)).size;
  const leader = count ? `, led by ${getFactorName(significant[0].motif)}` : '';
  return `${count} of ${formatCount(motifCount, 'motif')} ${finding} at E <= ${MAX_SIGNIFICANT_E_VALUE}${leader}`;
}

async function runEnrichment(run: EnrichmentRun, motifs: CountMatrix[]): Promise<void> {
  const { files, values } = run;
  const study = readStudy(run);
  const control = study.control.sequences;
  const results = enrichMotifs(study.sequences, motifs, {
    ...createSearchOptions(run, study),
    control,
    onProgress: (fraction) => run.showProgress(`tested ${Math.floor(100 * fraction)}% of the motifs`),
  });
  const { classic, table, image } = routeResultOutputs(files.results, files.table, values);
  for (const output of [classic, table]) if (output.isRequested) writeEnrichmentTable(output, results);
  if (image.isRequested) {
    const { drawSiteDensityFigure, selectLeadingMotifs } = await loadFigures();
    const figure = drawSiteDensityFigure(selectLeadingMotifs(results, values.curves), { title: values.title });
    await writeImageOutput(image, figure, values);
  }
  run.log(formatSummary(results, motifs.length, `enriched in ${formatCount(study.sequences.length, 'sequence')}`));
}

function selectPrimaryMotif(motifs: CountMatrix[], name: string): CountMatrix {
  const fail = (message: string): never => {
    throw new UsageError(`--spacing-from: ${message}`);
  };
  const matches = selectMatrices(motifs, [name], { fail });
  if (matches.length > 1)
    fail(
      `${quoteText(name)} names ${matches.map((motif) => motif.name).join(', ')}; expected one of these identifiers`,
    );
  if (motifs.length < 2) fail('there is only one motif; expected others in --motifs');
  return matches[0];
}

async function runSpacing(run: EnrichmentRun, motifs: CountMatrix[], primary: CountMatrix): Promise<void> {
  const { files, values } = run;
  if (files.control.exists) throw new UsageError('--spacing-from uses no control; expected no --control');
  // `readStudy` logs only the control, which this test does not use.
  const study = readStudy({ ...run, log() {} });
  const results = findSpacings(study.sequences, primary, motifs, {
    ...createSearchOptions(run, study),
    maxGap: values.maxGap,
  });
  const { classic, table, image } = routeResultOutputs(files.results, files.table, values);
  for (const output of [classic, table]) if (output.isRequested) writeSpacingTable(output, results);
  const name = getFactorName(primary);
  if (image.isRequested) {
    if (!results.length) throw new InputError(`no motif has a site near one of ${name}; expected a gap to draw`);
    const { drawSpacingFigure } = await loadFigures();
    await writeImageOutput(
      image,
      drawSpacingFigure(results[0], { title: values.title ?? `Gaps from ${name}` }),
      values,
    );
  }
  run.log(formatSummary(results, motifs.length - 1, `at a preferred gap from ${name}`));
}

export default defineProgram({
  name: 'motifenrich',
  purpose: 'models',
  summary: 'say which known motifs a set of sequences has, and where',
  description: `Tests each known motif for being in more of the sequences than of a control, at the threshold that separates them best,
and for lying near their summits or centres. An E-value above ${MAX_SIGNIFICANT_E_VALUE} is no evidence. Similar motifs share a cluster number.
The control is --control, or else windows of --genome, or else shuffles of the sequences. With an image as -o, it draws
the leading motifs' site density against the distance from the summit.

With --spacing-from it tests instead whether each other motif prefers a gap and an orientation from that motif's best site.`,
  examples: {
    'motifenrich ecoli-upstream.fa --motifs known-motifs.jaspar': 'the motifs, the most enriched first',
    'motifenrich ecoli-upstream.fa --motifs known-motifs.jaspar -o density.png': 'where the leading motifs lie',
    'motifenrich ecoli-upstream.fa --motifs known-motifs.jaspar --spacing-from Pribnow-box':
      'the gaps from one motif to the others',
  },
  alwaysFilter: true,
  files,
  options,
  async run(run) {
    const { spacingFrom } = run.values;
    if (spacingFrom === undefined && run.origin.maxGap === 'flag')
      throw new UsageError('--max-gap needs --spacing-from');
    const motifs = readKnownMotifs(run);
    if (spacingFrom === undefined) await runEnrichment(run, motifs);
    else await runSpacing(run, motifs, selectPrimaryMotif(motifs, spacingFrom));
  },
});
