import { clusterMotifs, DEFAULT_MIN_SIMILARITY } from '../analysis/motifs/cluster-motifs';
import { DEFAULT_MATCH_COUNT, matchMotifs } from '../analysis/motifs/match-motifs';
import { IMAGE_EXTENSIONS } from '../cli/extensions';
import {
  defineProgram,
  type FilesOf,
  mainInput,
  mainOutput,
  optionalFlag,
  parameter,
  type Run,
  sideOutput,
  type ValuesOf,
} from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount } from '../core/errors';
import { type CountMatrix, deduplicateMatrixNames } from '../core/motif/count-matrix';
import { integer, oneOf, real, toggle } from '../formats/delila/parameters/types';
import { readCountCollection } from '../formats/motif/collection';
import { writeClusterTable, writeMatchTable } from '../formats/motif/result-tables';
import { getMotifFormat, MOTIF_EXTENSIONS, writeMotifs } from '../formats/motif/writer';
import { writeImageOutput } from './shared/image-output';
import { consensusFlag, knownMotifOptions, motifSelectionFlag, readKnownMotifs } from './shared/known-motifs';
import { chartOptions, routeResultOutputs, tableOutput } from './shared/results';

const MAX_SIGNIFICANT_E_VALUE = 0.05;
const MAX_LOGO_COUNT = 300;

const files = {
  queries: mainInput('the motifs to identify or to cluster: matrices, or aligned sites'),
  matches: mainOutput(
    'the table, or an image; with --cluster, the table, or the representatives if -o ends in a motif format',
    {
      extensions: ['tsv', ...IMAGE_EXTENSIONS, ...MOTIF_EXTENSIONS],
    },
  ),
  table: tableOutput('the table'),
  representatives: sideOutput(
    "with --cluster, each cluster's representative, in the format of the extension or as MEME",
    {
      onRequest: true,
      extensions: MOTIF_EXTENSIONS,
    },
  ),
};

const options = {
  ...knownMotifOptions,
  motif: motifSelectionFlag,
  consensus: consensusFlag,
  top: parameter(integer({ min: 1 }), DEFAULT_MATCH_COUNT, 'the number of matches of each query'),
  strands: optionalFlag(oneOf('one', 'both'), 'the strands to compare; otherwise both, or one for RNA'),
  cluster: parameter(toggle(), false, 'group the redundant motifs of one collection'),
  minSimilarity: parameter(
    real({ above: 0, max: 1 }),
    DEFAULT_MIN_SIMILARITY,
    "the least correlation with a cluster's representative",
  ),
  ...chartOptions,
};

type MatchRun = Run<FilesOf<typeof files>, ValuesOf<typeof options>>;

function readQueries({ files: { queries }, values, log, warn }: MatchRun): CountMatrix[] {
  if (values.motif && !queries.exists) throw new UsageError('--motif selects among the queries; expected their file');
  const matrices = queries.exists ? readCountCollection([queries.openText()], { names: values.motif, log, warn }) : [];
  return deduplicateMatrixNames([...matrices, ...(values.consensus ?? [])]);
}

function runClustering(run: MatchRun): void {
  const { files, values } = run;
  const { classic, table, image } = routeResultOutputs(files.matches, files.table, values);
  if (image.isRequested) throw new UsageError('--cluster draws no image; expected a table or a motif file as -o');
  const queries = readQueries(run);
  if (queries.length && values.motifs)
    throw new UsageError('--cluster takes one collection; expected a file or --motifs, not both');
  const motifs = queries.length ? queries : readKnownMotifs(run);
  const clusters = clusterMotifs(motifs, values);
  const representatives = clusters.map(({ representative }) => representative);
  const format = getMotifFormat(classic.extension);
  if (format) writeMotifs(classic, representatives, format);
  else writeClusterTable(classic, clusters);
  if (table.isRequested) writeClusterTable(table, clusters);
  if (files.representatives.isRequested)
    writeMotifs(files.representatives, representatives, getMotifFormat(files.representatives.extension) ?? 'meme');
  run.log(`${formatCount(motifs.length, 'motif')} in ${formatCount(clusters.length, 'cluster')}`);
}

async function runMatching(run: MatchRun): Promise<void> {
  const { files, values, origin, warn } = run;
  if (files.representatives.isRequested || getMotifFormat(files.matches.extension) || origin.minSimilarity === 'flag')
    throw new UsageError('--min-similarity and an output of motifs need --cluster');
  const queries = readQueries(run);
  if (!queries.length) throw new UsageError('no query; expected a file of motifs or --consensus');
  const targets = readKnownMotifs(run);
  const results = matchMotifs(queries, targets, { ...values, warn });
  const { classic, table, image } = routeResultOutputs(files.matches, files.table, values);
  for (const output of [classic, table]) if (output.isRequested) writeMatchTable(output, results);
  if (image.isRequested) {
    const logoCount = results.reduce((count, { matches }) => count + 1 + matches.length, 0);
    if (logoCount > MAX_LOGO_COUNT)
      throw new UsageError(
        `the image would have ${logoCount} logos; expected at most ${MAX_LOGO_COUNT}, so use --motif or --top`,
      );
    const { drawMatchFigure } = await import('../analysis/motifs/match-figure');
    await writeImageOutput(image, drawMatchFigure(results, values.title), values);
  }
  const matchedCount = results.filter(({ matches }) => matches[0]?.eValue <= MAX_SIGNIFICANT_E_VALUE).length;
  run.log(
    `${matchedCount} of ${formatCount(queries.length, 'query', 'queries')} matched one of ${formatCount(targets.length, 'known motif')} at E <= ${MAX_SIGNIFICANT_E_VALUE}`,
  );
}

export default defineProgram({
  name: 'motifmatch',
  purpose: 'models',
  summary: 'say which known motifs a motif resembles',
  description: `Aligns each query with every known motif, at all offsets and on both strands, and lists the best matches with their
p-values. An E-value above ${MAX_SIGNIFICANT_E_VALUE} is no evidence of a match. A short or uninformative overlap is never reported. With an image
as -o, the logos of each query and its matches are aligned and face the same way.

With --cluster it groups the redundant motifs of one collection instead, and names a representative of each group.

No collection ships with the suite. JASPAR is at https://jaspar.elixir.no and HOCOMOCO at https://hocomoco.autosome.org.`,
  examples: {
    'motifmatch motifs.jaspar --motifs known-motifs.jaspar --top 2': 'the two best matches of each motif',
    'motifmatch --consensus TGASTCA --motifs known-motifs.jaspar -o matches.png':
      'a consensus and its matches, as aligned logos',
    'motifmatch known-motifs.jaspar --cluster --representatives unique.meme': 'the clusters, and one motif of each',
  },
  alwaysFilter: true,
  files,
  options,
  async run(run) {
    if (run.values.cluster) runClustering(run);
    else await runMatching(run);
  },
});
