import { basename, join } from 'node:path';
import { analyzeStudy, DEFAULT_MAX_MOTIF_COUNT } from '../analysis/report/analyze-study';
import { renderReportFiles } from '../analysis/report/files';
import { formatConclusion } from '../analysis/report/page';
import { defineProgram, optionalFlag, parameter, requiredFlag } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { MAX_MOTIF_COUNT } from '../core/discovery/find-motifs';
import { addErrorContext } from '../core/errors';
import { integer, oneOf, text } from '../formats/delila/parameters/types';
import { runWithDirectory, writeReportFiles } from './motifreport/directory';
import { genesFile, loadGenes } from './shared/gene-files';
import { knownMotifOptions, openKnownMotifFiles, readKnownMotifs } from './shared/known-motifs';
import { readStudy, studyFiles, studyOptions } from './shared/study-inputs';

const quoteArgument = (argument: string): string =>
  /^[\w./:,=+@%-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`;

export default defineProgram({
  name: 'motifreport',
  purpose: 'models',
  summary: 'do a whole motif study, and write a page that a collaborator can read',
  description: `Finds the significant motifs of the sequences or peaks, as sitefind does. Then it names them, tests the known motifs
and their positions and spacings, and lists the genes of the sites. The control is --control, or else windows of --genome,
or else shuffles of the sequences. The genes are those of --genes, or of a GenBank genome.

The directory gets report.html, which is one file and needs no network. Beside it are the motifs in MEME format, the sites
as BED, each table as TSV, each figure as SVG, and summary.json.`,
  examples: {
    'motifreport toy-peaks.narrowPeak --genome toy-genome.gb --motifs known-motifs.jaspar -o study':
      'from peaks to study/report.html',
  },
  alwaysFilter: true,
  files: { ...studyFiles, genes: genesFile },
  options: {
    output: requiredFlag(text('DIRECTORY'), 'where the report goes', { short: 'o' }),
    ...knownMotifOptions,
    maxMotifs: parameter(integer({ min: 1, max: MAX_MOTIF_COUNT }), DEFAULT_MAX_MOTIF_COUNT, 'the most motifs to find'),
    strands: optionalFlag(oneOf('one', 'both'), 'the strands to search; otherwise both, or one for RNA'),
    title: optionalFlag(text(), "of the page; otherwise it has the sequences' file name"),
    ...studyOptions,
    threads: optionalFlag(integer({ min: 1, max: 64 }), 'for finding motifs; by default as many as pay, up to 3'),
  },
  run(run) {
    const { files, values, showProgress, warn } = run;
    if (!files.sequences.exists) throw new UsageError('no input; expected sequences or regions as the first argument');
    if (values.output === '-') throw new UsageError('-o is standard output; expected a directory');
    const knownMotifs = readKnownMotifs(run, { isOptional: true });
    const annotation = loadGenes(files.genes, files.genome);
    const study = readStudy(run);
    // A genome that only supplies the control does not locate the sequences.
    const genes = files.genes.exists || study.sequences[0].regionName !== undefined ? annotation : undefined;
    const report = runWithDirectory(values.output, () =>
      addErrorContext(files.sequences.name, () =>
        analyzeStudy(study, {
          knownMotifs,
          genes,
          maxMotifCount: values.maxMotifs,
          strands: values.strands,
          threadCount: values.threads,
          onProgress: showProgress,
          warn,
        }),
      ),
    );
    showProgress('drawing the report');
    const inputs = Object.entries(files).flatMap(([key, { exists, name }]) => (exists ? [[key, name]] : []));
    const motifFileNames = openKnownMotifFiles({ ...run, log() {} })
      .map(({ name }) => name)
      .join(', ');
    const description = {
      title: values.title ?? `Motifs of ${basename(files.sequences.name)}`,
      inputs: Object.fromEntries(motifFileNames ? [...inputs, ['motifs', motifFileNames]] : inputs),
      command: ['motifreport', ...process.argv.slice(2)].map(quoteArgument).join(' '),
    };
    writeReportFiles(values.output, renderReportFiles(report, description), run);
    run.log(formatConclusion(report));
    run.log(`wrote ${join(values.output, 'report.html')}`);
  },
});
