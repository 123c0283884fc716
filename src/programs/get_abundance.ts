import { measureContigs } from '../analysis/abundance/contig-abundance';
import { measureGenes } from '../analysis/abundance/gene-abundance';
import { createDatabaseGeneSource, createFileGeneSource, type GeneSource } from '../analysis/abundance/gene-sources';
import { type LibrarySet, openFileLibraries, openStoredLibraries } from '../analysis/abundance/library';
import { isDepthStatistic, MEASURES } from '../analysis/abundance/measures';
import { measureMetabatDepths, writeMetabatTable } from '../analysis/abundance/metabat';
import { writeAbundanceTable, writeLibrarySummaries } from '../analysis/abundance/table';
import { DEFAULT_QUERY } from '../annotation/annotations/query';
import type { ContigSource } from '../annotation/store/contig-selection';
import { METABAT_MIN_IDENTITY } from '../annotation/store/fragment-pages';
import type { Contig, Store } from '../annotation/store/store';
import { defineProgram, type Run, type ValuesOf } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { limitYoungGeneration } from '../platform/memory-limits';
import { limitThreadPoolSize } from '../platform/threads';
import { loadBins, openAlignmentFiles } from './get_abundance/inputs';
import { options } from './get_abundance/options';
import { annotationOptions } from './shared/farao/annotation-options';
import { runWithDatabase, selectContigs } from './shared/farao/databases';
import { readFilterOptions } from './shared/farao/read-filter-options';

type Values = ValuesOf<typeof options>;
type AbundanceRun = Run<unknown, Values>;

export default defineProgram({
  name: 'get_abundance',
  purpose: 'annotation',
  summary: 'tabulate genes, functions, contigs or bins by library',
  description: `Prints a table with a row for every gene, zeros too, and a column for each library and measure. The libraries
    are SAM or BAM files, sorted or not, or those of a coverage database. A gene is measured over its exons, or else its CDS.
    --by sums the genes over a name, or gives a row to each contig or bin.

    reads counts the primary alignments that have a base in the gene, and fragments counts a pair once. A stranded library
    is recognised, and counted on its strand. mean, median and trimmed-mean are of the depth, and covered is the percentage
    of positions that have any. rpkm is reads per kilobase and million mapped reads. tpm scales reads per base so that all
    the genes add up to a million. relative-abundance of a bin is its percentage of the community, unmapped reads included.`,
  examples: {
    'get_abundance --genes genes.gff --measure fragments early.bam middle.bam late.bam': 'the fragments on each gene',
    'get_abundance --measure tpm,covered early.bam late.bam': 'two measures of each contig',
    'get_abundance -o metabat early.bam late.bam': "MetaBAT's table of depths",
    'setup_annotation_db genes.db contigs.fa; add_annotation -a genes.db -f prodigal -i proteins.faa -t ORF':
      'or make a database of genes',
    'setup_annotation_db reads.db contigs.fa; add_mapped_reads -a reads.db -f bam -i early.bam -t early':
      'and one of reads',
    'get_abundance -i reads.db -a genes.db': 'the reads on each gene, from the databases',
  },
  alwaysFilter: true,
  operands: { usage: '[ALIGNMENTS...]', min: 0, max: Infinity },
  files: {},
  options,
  run(run) {
    const { values, warn } = run;
    const rowKind = getRowKind(values);
    validateInputFlags(run);
    validateMeasureFlags(run, rowKind);
    limitYoungGeneration();
    const runWithAnnotations = (callback: (store?: Store) => Promise<void>): Promise<void> =>
      values.annotations !== undefined && rowKind === 'gene'
        ? runWithDatabase(run, values.annotations, 'annotation', callback)
        : callback();
    if (values.database !== undefined) {
      return runWithDatabase(run, values.database, 'coverage', async (store) => {
        const libraries = await openStoredLibraries(store, values.libraries);
        await runWithAnnotations((annotations) => writeResults(run, rowKind, libraries, annotations));
      });
    }
    limitThreadPoolSize();
    // As in add_mapped_reads, -l is the minimum length here; the files are the libraries.
    const filter = { ...values, minLength: Math.max(values.minLength, Number(values.libraries ?? 0)) };
    const files = openAlignmentFiles(run);
    return runWithAnnotations(async (annotations) => {
      const assembly = annotations && { name: annotations.name, contigs: await annotations.loadContigs() };
      await writeResults(run, rowKind, await openFileLibraries(files, filter, warn, assembly), annotations);
    });
  },
});

type RowKind = 'gene' | 'contig' | 'bin';

function getRowKind({ by, bins, genes, annotations, output }: Values): RowKind {
  const hasGenes = genes !== undefined || annotations !== undefined;
  const name = by ?? (bins !== undefined ? 'bin' : hasGenes && output !== 'metabat' ? 'feature' : 'contig');
  const keyword = /^(feature|contig|bin)s?$/i.exec(name)?.[1].toLowerCase();
  if (keyword && (keyword === 'bin') !== (bins !== undefined))
    throw new UsageError('--bins goes with --by bin or with a name to sum by, and --by bin needs --bins');
  if (keyword === 'bin' || keyword === 'contig') return keyword;
  if (!hasGenes) throw new UsageError(`--by ${name} needs --genes, or -a, the annotation database`);
  return 'gene';
}

function validateInputFlags({ values, origin, operands }: AbundanceRun): void {
  const hasFiles = operands.length > 0;
  const isAnyGiven = (keys: string[]): boolean => keys.some((key) => origin[key as keyof Values] === 'flag');
  if (hasFiles === (values.database !== undefined))
    throw new UsageError('expected either alignment files or -i, the coverage database');
  if (values.genes !== undefined && values.annotations !== undefined)
    throw new UsageError('--genes and -a both give the genes; expected one of them');
  if (hasFiles && values.libraries && !/^\d+$/.test(values.libraries.join()))
    throw new UsageError('with alignment files, -l is the minimum aligned length of a read; expected a number');
  if (!hasFiles && isAnyGiven(Object.keys(readFilterOptions)))
    throw new UsageError('a read filter needs alignment files; for a database, give it to add_mapped_reads');
  const matchKeys = Object.keys(annotationOptions).filter((key) => key !== 'types' && key !== 'minIdentity');
  if (values.genes !== undefined && isAnyGiven(matchKeys))
    throw new UsageError('--annotate and the filters on matches need -a, the annotation database, instead of --genes');
  if ([values.genes, values.bins, values.sequences, ...operands].filter((path) => path === '-').length > 1)
    throw new UsageError('standard input is given twice; expected - for one input only');
}

function validateMeasureFlags({ values, origin, operands }: AbundanceRun, rowKind: RowKind): void {
  const isMetabat = values.output === 'metabat';
  if (
    isMetabat &&
    (rowKind !== 'contig' || values.region || origin.measures === 'flag' || values.summary || values.minCovered)
  )
    throw new UsageError(
      "-o metabat gives whole contigs' depths; expected no --by, --bins, --measure, --min-covered, --summary or -r",
    );
  if (isMetabat && !operands.length && ![0, METABAT_MIN_IDENTITY].includes(values.minIdentity))
    throw new UsageError(
      `-o metabat of a database takes -c ${METABAT_MIN_IDENTITY}, the default, or -c 0 for all its reads`,
    );
  const selectsReads = values.strand === 'forward' || values.strand === 'reverse' || values.ambiguous === 'none';
  const hasCounts = values.measures.some((name) => !isDepthStatistic(MEASURES[name].statistic));
  if (selectsReads && (rowKind !== 'gene' || !hasCounts))
    throw new UsageError(
      '--strand and --ambiguous apply to the reads, fragments, rpkm and tpm of genes; depths are of all reads',
    );
  if (values.minCovered && rowKind === 'gene')
    throw new UsageError('--min-covered applies to bins and contigs; expected no genes');
}

async function writeResults(
  run: AbundanceRun,
  rowKind: RowKind,
  librarySet: LibrarySet,
  annotations?: Store,
): Promise<void> {
  const { values, origin, operands } = run;
  const { assembly } = librarySet;
  const output = run.openOutput('-');
  const summaryOutput = values.summary === undefined ? undefined : run.openOutput(values.summary);
  const contigSource: ContigSource = annotations ?? { name: assembly.name, loadContigs: async () => assembly.contigs };
  const hasSelection = values.sequences !== undefined || values.minContigLength || values.region?.contig !== undefined;
  const selectedContigs = hasSelection ? await selectContigs(run, contigSource, values) : undefined;
  if (values.output === 'metabat') {
    // With alignment files, -c has already filtered the reads.
    const usesAllReads = origin.minIdentity === 'flag' && (operands.length > 0 || !values.minIdentity);
    return writeMetabatTable(output, await measureMetabatDepths(librarySet, selectedContigs, usesAllReads));
  }
  const binByContig =
    values.bins === undefined ? undefined : loadBins(run, values.bins, assembly.contigs, values.binZero);
  const tableOptions = { ...values, selectedContigs, binByContig, needsSummary: !!summaryOutput };
  const groupKey = /^features?$/i.test(values.by ?? '') ? undefined : values.by;
  const table =
    rowKind === 'gene'
      ? await measureGenes(
          librarySet,
          createGeneSource(run, selectedContigs, annotations),
          { ...tableOptions, groupKey },
          run,
        )
      : await measureContigs(librarySet, tableOptions, run);
  writeAbundanceTable(output, table);
  if (summaryOutput) writeLibrarySummaries(summaryOutput, table.summaries);
}

function createGeneSource(
  run: AbundanceRun,
  selectedContigs: Iterable<Contig> | undefined,
  annotations?: Store,
): GeneSource {
  const { values } = run;
  const filterValues = Object.fromEntries(
    Object.keys(annotationOptions).map((key) => [key, values[key as keyof Values]]),
  );
  // With alignment files, -c and --min_length filter the reads.
  const { minIdentity, minLength } = run.operands.length ? DEFAULT_QUERY : values;
  const query = { ...DEFAULT_QUERY, ...filterValues, minIdentity, minLength, region: values.region };
  if (annotations) return createDatabaseGeneSource(annotations, selectedContigs, query);
  const input = run.openInput(values.genes as string);
  const file = { openText: () => input.openText(), isSeekable: input.size !== undefined, featureKeys: values.types };
  return createFileGeneSource(file, selectedContigs, query);
}
