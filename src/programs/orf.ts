import { findAllGenes } from '../analysis/genes/open-frames';
import { Output } from '../cli/output';
import { defineProgram } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount } from '../core/errors';
import { DEFAULT_OPEN_FRAME_RULES } from '../core/sequence/open-frames';
import { GENE_FORMATS, type Gene, type GeneFormatName } from '../formats/genes/reading-frame-writers';
import { readCodingPieces } from '../formats/sequence/coding-pieces';
import { isSequenceFile } from '../formats/sequence/detection';
import type { TextReader } from '../io/text-reader';
import { FORMATS_BY_EXTENSION, files, type OrfRun, options, parameters } from './orf/declaration';
import { runOnStarts } from './orf/from-starts';

export default defineProgram({
  name: 'orf',
  purpose: 'search',
  summary: 'list the open reading frames of sequences, or of given starts',
  description: `Given sequences, it lists the open reading frames of all six frames. Each runs from the first start codon
after a stop to the next stop. One that an end of the sequence or a run of N cuts short is marked as partial. Lengths
count the start and stop codons.

Given starts and --genome, it reads from each start to the first stop. The starts are the features named "ir" that
multiscan writes, the coding sequences of a GFF file, or the 5' ends of BED intervals. They are written again, for lister,
with an "orf" feature at each stop. There the bounds only set a mark; every other format holds only the frames within them.`,
  examples: {
    'orf lambda.fa > frames.gff': 'the frames of 100 codons or more, as GFF3',
    'orf lambda.fa --starts atg,gtg,ttg --shortest 60 -o frames.faa': 'as proteins, with the start codons of bacteria',
    'multiscan lambda.gb --ecoli-rbs | orf - --genome lambda.gb > orffeatures': 'add frames to ribosome binding sites',
    'multiscan lambda.gb --ecoli-rbs | orf - --genome lambda.gb --shortest 100 --gff genes.gff --proteins genes.faa > orffeatures':
      'and list those of 100 codons or more',
  },
  files,
  parameterFile: { name: 'orfp', rejectsEmpty: true },
  parameters,
  options,
  run(run) {
    const { scanfeatures, orffeatures, gff, proteins } = run.files;
    const reader = scanfeatures.openText();
    if (run.isFilter && !run.files.genome.exists && !run.files.genomebook.exists && !reader.sample().trim())
      reader.fail('the file is empty; expected sequences, or starts and --genome', 0);
    const isGenome = run.isFilter && isSequenceFile(reader.sample());
    const format = selectMainFormat(run) ?? (isGenome ? 'gff' : 'features');
    if (isGenome && format === 'features')
      throw new UsageError('--format features needs starts; lister reads GFF3 too');
    const writers = [
      gff.isRequested && GENE_FORMATS.gff(gff),
      proteins.isRequested && GENE_FORMATS.proteins(proteins),
      format !== 'features' && GENE_FORMATS[format](orffeatures),
    ].filter((writer) => writer !== false);
    const features = format === 'features' ? orffeatures : new Output(undefined);
    for (const gene of isGenome ? runOnSequences(reader, run) : runOnStarts(reader, run, features)) {
      for (const write of writers) write(gene);
    }
  },
});

/** Selects by `--format` or the file extension. DNA and protein FASTA accept each other's extensions. */
function selectMainFormat({ files: { orffeatures }, values }: OrfRun): GeneFormatName | 'features' | undefined {
  const extensionFormat = FORMATS_BY_EXTENSION[orffeatures.extension];
  const getFormatFamily = (format: string): string => (format === 'dna' ? 'proteins' : format);
  if (
    values.format &&
    extensionFormat &&
    extensionFormat !== 'table' &&
    getFormatFamily(values.format) !== getFormatFamily(extensionFormat)
  )
    throw new UsageError(`${orffeatures.name} is named for another format than --format ${values.format}`);
  return values.format ?? extensionFormat;
}

function* runOnSequences(reader: TextReader, { files, values, origin, log }: OrfRun): Generator<Gene> {
  if (files.genome.exists) throw new UsageError(`${reader.name} holds sequences, so --genome has no use`);
  const minCodonCount = origin.shortest === 'default' ? DEFAULT_OPEN_FRAME_RULES.lengths.from : values.shortest;
  const rules = {
    lengths: { from: minCodonCount, to: values.longest },
    starts: values.starts,
    partial: values.partial,
  };
  const { sequences } = readCodingPieces(reader, values.circular);
  const { sequenceCount, frameCount, partialCount } = yield* findAllGenes(sequences, rules, values.geneticCode);
  const scopeText = `of ${minCodonCount} codons or more in ${formatCount(sequenceCount, 'sequence')}`;
  log(`orf: ${formatCount(frameCount, 'frame')} ${scopeText}; ${formatCount(partialCount, 'partial frame')}`);
}
