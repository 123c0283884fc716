import { estimateBackground } from '../analysis/scan/background';
import { applyQValueCutoff } from '../analysis/scan/q-values';
import { createMatrixQuery, describeCutoffs, describeQueries, warnUnreachableCutoffs } from '../analysis/scan/queries';
import { scanSequences } from '../analysis/scan/scan-sequences';
import { describeSelection } from '../analysis/scan/selection';
import { Output } from '../cli/output';
import { defineProgram, mainOutput, optionalInput, sideOutput } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { createCutoffs, createSiteLimits } from './scan/cutoffs';
import { createSiteFormats } from './scan/formats';
import { createGeneFinder } from './scan/genes';
import { loadScanMatrices } from './scan/matrices';
import { options } from './scan/options';
import { parameters } from './scan/parameters';
import { openSearchSources } from './scan/preliminary-pass';
import { loadSearchRegions, readSearchSequences } from './scan/sources';
import { genesFile } from './shared/gene-files';
import { dataFile, instructionFile, searchedSequences } from './shared/search-flags';
import { detectSiteFormat, type SiteOutputs, writeSites } from './shared/site-search';

/** In bits. All exact matches of a consensus have its maximum score, and a mismatch costs far more than this. */
const EXACT_MATCH_MARGIN = 0.01;

export default defineProgram({
  name: 'scan',
  purpose: 'search',
  summary: 'find the sites of weight matrices in sequences',
  description: `Scores every window on both strands by its individual information (Ri, in bits), and reports those that pass
the limits, in order. Windows with an unknown base are skipped, lower-case bases count, and a window may cross the origin of a circular sequence.

The model is an alignment of known sites, a ribl from ri, or any number of matrices from a database or a motif finder: JASPAR,
MEME, STREME, TRANSFAC, HOMER, HOCOMOCO, CIS-BP, UniPROBE, HMMER or CSV. Counts become weights as in ri. With --consensus and no
cut-off, the sites are its exact matches.

With --p-value each matrix gets the cut-off that a random window passes with at most that probability, and --min-bits applies
only if it is given too. Over 20 matrices with no cut-off and no --top get --p-value 1e-4.

In the table, pvalue compares a site with random windows. The column probability is no p-value: it is the normal tail area beyond z,
and is low if the site is unusually weak or strong beside the known sites.

With --genes, or an annotated GenBank genome, the table names the gene of each site, or both genes if they diverge from it.`,
  examples: {
    'scan lambda.fa --ribl motifs.jaspar --min-bits 10 > sites.bed': 'sites of 10 bits or more, as BED',
    'scan lambda.fa --ribl start-codons.fa --top 5': 'the five sites most like some known ones',
    'scan lambda.gb --ribl motifs.jaspar --motif operator --q-value 0.05 -o sites.tsv':
      'one motif, at a false discovery rate of 5%, with the bases of each site',
    'scan lambda-genes.gb --ribl motifs.jaspar --min-bits 10 -o sites.tsv': 'each site with its gene',
    'scan lambda.fa --consensus TATCACCGCNRG': 'the exact matches of an IUPAC consensus',
    'scan --book lambda.gb --ribl motifs.jaspar --min-bits 10': 'the classic files: data, scanfeatures and scaninst',
  },
  files: {
    book: searchedSequences,
    ribl: optionalInput('the model: matrices, or aligned sites; without any model, ribl in the working directory', {
      onRequest: true,
      short: 'r',
      aliases: ['model', 'matrix'],
    }),
    regions: optionalInput('search only within these: BED, GFF or a table', { onRequest: true }),
    genes: genesFile,
    hits: mainOutput('the sites, as --format says', { extensions: ['bed', 'gff', 'gff3'], onRequest: true }),
    data: dataFile,
    scanfeatures: sideOutput('the sites as features, for lister'),
    scaninst: instructionFile,
  },
  parameterFile: { name: 'scanp', short: 'p' },
  parameters,
  options,
  run(run) {
    const { files, values, origin, isFilter } = run;
    if (values.format && !files.hits.isRequested)
      throw new UsageError('--format needs the sequences as an argument, or -o');
    const format = values.format ?? detectSiteFormat(files.hits) ?? (files.genes.exists ? 'table' : 'bed');
    const findGenes = createGeneFinder(files, format, run.warn);
    const matrices = loadScanMatrices(run);
    const regions = loadSearchRegions(files.regions, values, run);
    const openSources = () => openSearchSources(files.book, values, regions);
    const cutoffs = createCutoffs(
      values,
      { isMinBitsDefault: origin.minBits === 'default', matrixCount: matrices.length },
      () => estimateBackground(openSources(), files.book.name),
    );
    const { localBest, top, threads: threadCount } = values;
    const selection = { limits: createSiteLimits(values, cutoffs), localBest, top };
    const hasCutoff = origin.minBits !== 'default' || (values.pValue ?? values.qValue ?? top) !== undefined;
    const exactStart = matrices.length - (hasCutoff ? 0 : (values.consensus?.length ?? 0));
    const queries = matrices.map((matrix, index) =>
      createMatrixQuery(
        matrix,
        index < exactStart ? cutoffs : { minBits: matrix.consensus - EXACT_MATCH_MARGIN },
        origin.strands === 'default' ? undefined : values.strands,
      ),
    );
    const comments = [
      ...(exactStart > 0 ? describeCutoffs(queries, cutoffs) : []),
      ...(exactStart < matrices.length ? ['exact matches of each consensus'] : []),
      ...describeSelection(selection),
    ];
    for (const comment of [...comments, ...describeQueries(queries)]) run.log(`scan: ${comment}`);
    warnUnreachableCutoffs(queries, run.warn);
    if (!isFilter && !/[dfi]/.test(values.outputs))
      run.warn(`the output letters ${values.outputs} leave all three files empty`);
    const selectOutput = (letter: string, output: Output): Output =>
      isFilter || values.outputs.includes(letter) ? output : new Output(undefined);
    const outputs: SiteOutputs = [
      [files.hits, format],
      [selectOutput('d', files.data), 'data'],
      [selectOutput('f', files.scanfeatures), 'features'],
      [selectOutput('i', files.scaninst), 'inst'],
    ];
    const searchQueries = applyQValueCutoff(queries, cutoffs, openSources, threadCount);
    const { titleLine, sequences } = readSearchSequences(files.book, values, regions !== undefined);
    const scanOptions = {
      queries: searchQueries,
      selection,
      regions,
      maxSequenceCount: values.pieces,
      threadCount,
      warn: run.warn,
    };
    writeSites(
      { program: 'scan', titleLine, comments },
      createSiteFormats(matrices, values, cutoffs, findGenes),
      outputs,
      run,
      (output) => scanSequences(sequences, scanOptions, output),
    );
  },
});
