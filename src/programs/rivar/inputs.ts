import { estimateBackground } from '../../analysis/scan/background';
import { warnUnreachableCutoffs } from '../../analysis/scan/queries';
import { createVariantQueries, type VariantQueries } from '../../analysis/variants/queries';
import { buildSpliceModels } from '../../analysis/variants/splice-models';
import type { SplicedGenes } from '../../analysis/variants/spliced-genes';
import { UsageError } from '../../cli/usage-error';
import { type Background, symmetrizeBackground, UNIFORM_BACKGROUND } from '../../core/motif/background';
import { deduplicateMatrixNames } from '../../core/motif/count-matrix';
import { HUMAN_SPLICE_SITES } from '../../core/motif/models/human-splice-sites';
import type { WeightMatrix } from '../../core/motif/weight-matrix';
import type { GenomeSource } from '../../core/sequence/genome';
import { startsLikeBook } from '../../formats/delila/book/reader';
import { readWeightCollection } from '../../formats/motif/collection';
import { selectMatrices } from '../../formats/motif/selection';
import { streamBookAsGenome, streamGenome } from '../../formats/sequence/genome';
import { readSequences } from '../../formats/sequence/reader';
import { TextReader } from '../../io/text-reader';
import { openIndexedGenomeFile } from '../shared/genome-file';
import { openKnownMotifFiles, openNamedMotifFiles } from '../shared/known-motifs';
import type { RivarRun } from './declarations';

export function checkUsage({ files, values }: RivarRun): void {
  if (files.variants.exists === (values.variant !== undefined))
    throw new UsageError('expected either a VCF file or --variant');
  if (!files.genome.exists) throw new UsageError('--genome is needed');
  if (values.spliceSitesFromGenes && !files.genes.exists)
    throw new UsageError('--splice-sites-from-genes needs --genes');
  if (values.spliceSitesFromGenes && values.humanSpliceSites)
    throw new UsageError('expected either --human-splice-sites or --splice-sites-from-genes');
}

function readMatrices(run: RivarRun, genes: SplicedGenes | undefined): WeightMatrix[] {
  const { files, values, log, warn } = run;
  const hasSpliceModels = values.humanSpliceSites || values.spliceSitesFromGenes;
  const motifFiles = files.ribl.exists || hasSpliceModels ? openNamedMotifFiles(run) : openKnownMotifFiles(run);
  const readers = [...(files.ribl.exists ? [files.ribl] : []), ...motifFiles].map((input) => input.openText());
  if (!readers.length && !hasSpliceModels)
    throw new UsageError('expected --ribl, --motifs, --human-splice-sites or --splice-sites-from-genes');
  if (values.humanSpliceSites) readers.push(TextReader.of(HUMAN_SPLICE_SITES, 'the human splice sites'));
  if (!genes || !values.spliceSitesFromGenes) return readWeightCollection(readers, { names: values.motif, log, warn });
  files.genome.makeRereadable();
  const matrices = [
    ...(readers.length ? readWeightCollection(readers, { log, warn }) : []),
    ...buildSpliceModels(genes, openGenome(run), { log: (message) => log(`rivar: ${message}`), warn }),
  ];
  return deduplicateMatrixNames(
    selectMatrices(matrices, values.motif, readers[0] ?? TextReader.of('', genes.fileName)),
  );
}

function readBackground({ files: { genome }, values: { background } }: RivarRun): Background {
  if (background !== 'input') return Array.isArray(background) ? symmetrizeBackground(background) : UNIFORM_BACKGROUND;
  genome.makeRereadable();
  return estimateBackground(readSequences(genome.openText({ reusesBuffer: true })).sequences, genome.name);
}

export function readQueries(run: RivarRun, genes: SplicedGenes | undefined): VariantQueries {
  const { values, origin, log, warn } = run;
  const result = createVariantQueries(readMatrices(run, genes), {
    minBits: origin.minBits === 'default' ? undefined : values.minBits,
    pValue: values.pValue,
    background: readBackground(run),
    strands: values.strands,
  });
  for (const message of result.descriptions) log(`rivar: ${message}`);
  if (values.humanSpliceSites)
    log('rivar: the built-in models come from few genes, and are not for clinical decisions');
  warnUnreachableCutoffs(result.queries, warn);
  return result;
}

export function openGenome({ files: { genome }, warn }: RivarRun): GenomeSource {
  const indexed = openIndexedGenomeFile(genome, warn);
  if (indexed) return indexed;
  const reader = genome.openText({ reusesBuffer: true });
  return startsLikeBook(reader.sample()) ? streamBookAsGenome(reader) : streamGenome(reader);
}

/**
 * Returns a function that opens a reader of the variants. If `isReadTwice`, piped input is copied to a temporary file.
 */
export function createVariantReaderFactory(
  { files: { variants }, values }: RivarRun,
  isReadTwice: boolean,
): () => TextReader {
  const { variant } = values;
  if (variant !== undefined) return () => TextReader.of(variant, '--variant');
  if (isReadTwice) variants.makeRereadable();
  return () => variants.openText();
}
