import { extractRegions } from '../analysis/genes/extract-regions';
import { Output } from '../cli/output';
import { defineProgram, mainOutput, parameter, sideOutput } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount } from '../core/errors';
import { REGION_KINDS } from '../core/genes/feature-regions';
import {
  createDbinstBedWriter,
  createDbinstInstructionWriter,
  createDbinstLengthWriter,
  createDbinstTableWriter,
  createFeatabWriter,
  createLocusListWriter,
  type EntryWriter,
  isTemplate,
  MISSING_FILE,
} from '../formats/delila/dbinst/writers';
import { oneOf } from '../formats/delila/parameters/types';
import { describeParameters, parameters } from './dbinst/parameters';
import {
  annotationInputs,
  createRequestedWriters,
  loadAnnotatedEntries,
  outputOptions,
  selectRegionFormat,
} from './shared/annotated-genome';

const declareInstructionOutput = (description: string) =>
  sideOutput(`instructions for ${description}`, { isLazy: true, signature: /^\(\* dbinst \d/m });

export default defineProgram({
  name: 'dbinst',
  purpose: 'sequences',
  summary: 'list the starts or ends of annotated genes, as instructions for delila',
  description: `For one kind of feature, such as CDS, it writes the instructions with which delila cuts out the region around
each beginning or ending, each whole feature (object), or the space between neighbours. Position 0 is the first base of a
feature, or its last, and each region is read along the feature's strand.

The main output can also be the same regions as BED, or a table of all the features.`,
  examples: {
    'dbinst genes.gff --genome contigs.fa --range -20,13 | delila - --genome contigs.fa > starts.book': 'start codons',
    'dbinst genes.gff --kind ending --range -2,0 -o stops.bed': 'stop codons, as BED',
    'dbinst genes.gff -o genes.tsv': 'a table of the genes',
  },
  files: {
    ...annotationInputs,
    regions: mainOutput('the regions, as --kind and --format say', { extensions: ['bed'], onRequest: true }),
    binst: declareInstructionOutput('the beginnings'),
    einst: declareInstructionOutput('the endings'),
    oinst: declareInstructionOutput('the objects'),
    sinst: declareInstructionOutput('the spaces'),
    olength: sideOutput('the lengths of the objects', { isLazy: true }),
    slength: sideOutput('the lengths of the spaces', { isLazy: true }),
    featab: sideOutput('every feature of the kind, with its ends'),
    locuslist: sideOutput('the entries that have a usable feature'),
    missing: sideOutput('a header only'),
  },
  parameterFile: { name: 'dbinstp' },
  parameters,
  options: {
    kind: parameter(oneOf(...REGION_KINDS), 'beginning', 'the regions of the main output'),
    ...outputOptions,
  },
  run(run) {
    const { files, values, isFilter } = run;
    const { key, kind, range } = values;
    const format = selectRegionFormat(files.regions, values.format);
    if (format === 'bed' && isTemplate(range)) throw new UsageError('BED needs a range with FROM at most TO');
    const instructionOptions = { key, range, commentLines: describeParameters(values) };
    const fromZero = values.coordinate === 'zero' && (kind === 'beginning' || kind === 'ending');
    const selectOutput = (isEnabled: boolean, output: Output): Output =>
      isEnabled || isFilter ? output : new Output(undefined);
    const mainFormats: Record<typeof format, (sink: Output) => EntryWriter> = {
      inst: (sink) => createDbinstInstructionWriter(sink, kind, instructionOptions, fromZero),
      bed: (sink) => createDbinstBedWriter(sink, kind, range),
      table: createDbinstTableWriter,
    };
    const writers = createRequestedWriters<EntryWriter>([
      [files.regions, mainFormats[format]],
      [
        selectOutput(values.writeBinst, files.binst),
        (sink) => createDbinstInstructionWriter(sink, 'beginning', instructionOptions),
      ],
      [
        selectOutput(values.writeEinst, files.einst),
        (sink) => createDbinstInstructionWriter(sink, 'ending', instructionOptions),
      ],
      [
        selectOutput(values.writeOinst, files.oinst),
        (sink) => createDbinstInstructionWriter(sink, 'object', instructionOptions),
      ],
      [
        selectOutput(values.writeSinst, files.sinst),
        (sink) => createDbinstInstructionWriter(sink, 'space', instructionOptions),
      ],
      [
        selectOutput(values.writeOlength, files.olength),
        (sink) => createDbinstLengthWriter(sink, 'object', instructionOptions),
      ],
      [
        selectOutput(values.writeSlength, files.slength),
        (sink) => createDbinstLengthWriter(sink, 'space', instructionOptions),
      ],
      [files.featab, createFeatabWriter],
      [files.locuslist, createLocusListWriter],
    ]);
    files.missing.write(MISSING_FILE);

    const options = { ...values, fileName: files.db.name };
    const { regionCount, featureCount } = extractRegions(loadAnnotatedEntries(run, format), options, writers, run.warn);
    run.log(`dbinst: ${formatCount(regionCount, kind)} from ${formatCount(featureCount, `${key} feature`)}`);
  },
});
