import { extractExons } from '../analysis/genes/extract-exons';
import type { Output } from '../cli/output';
import { defineProgram, mainOutput, parameter, sideOutput } from '../cli/program';
import { formatCount } from '../core/errors';
import {
  createExonBedWriter,
  createExonFeatureWriter,
  createExonInstructionWriter,
  createExonLengthWriter,
  createExonTableWriter,
  type EntryWriter,
  formatLengthsFooter,
} from '../formats/delila/exon/writers';
import { oneOf } from '../formats/delila/parameters/types';
import { describeParameters, getExclusionKeywords, parameters } from './exon/parameters';
import {
  annotationInputs,
  createRequestedWriters,
  loadAnnotatedEntries,
  outputOptions,
  selectRegionFormat,
} from './shared/annotated-genome';

const declareInstructionOutput = (description: string) =>
  sideOutput(`instructions for ${description}`, { signature: /^\(\* exon \d/m });

export default defineProgram({
  name: 'exon',
  purpose: 'sequences',
  summary: 'list the splice sites of annotated genes, as instructions for delila',
  description: `Collects the exons and introns of each entry, and writes the instructions with which delila cuts out their
splice sites. Position 0 of a donor is the first base of the intron, so GT is at 0 and +1. Position 0 of an acceptor is
the last base of the intron, so AG is at -1 and 0. A site that several isoforms share is written once.

The end of a transcript, a frameshift and a pseudogene give no site, except in the classic form.
The main output can also be the same regions as BED, or a table of the exons.`,
  examples: {
    'exon human-genes.gb | delila - --genome human-genes.gb > donors.book': 'splice donors',
    'exon human-genes.gb --kind acceptor --acceptor-range -1,0 -o acceptors.bed': 'the AG of each acceptor, as BED',
    'exon human-genes.gb -o exons.tsv': 'a table of the exons',
  },
  files: {
    ...annotationInputs,
    regions: mainOutput('the sites or exons, as --kind and --format say', { extensions: ['bed'], onRequest: true }),
    dinst: declareInstructionOutput('the donors'),
    ainst: declareInstructionOutput('the acceptors'),
    einst: declareInstructionOutput('the exons; in the classic form, all from the plus strand'),
    lengths: sideOutput('the lengths of the exons'),
    exonfeatures: sideOutput('the exons as features, for lister'),
  },
  parameterFile: { name: 'exonp' },
  parameters,
  options: {
    kind: parameter(oneOf('donor', 'acceptor', 'exon'), 'donor', 'the regions of the main output'),
    ...outputOptions,
  },
  run(run) {
    const { files, values, log } = run;
    const { kind } = values;
    const format = selectRegionFormat(files.regions, values.format);
    const ranges = { donor: values.donorRange, acceptor: values.acceptorRange };
    const mainFormats: Record<typeof format, (sink: Output) => EntryWriter> = {
      inst: (sink) =>
        createExonInstructionWriter(sink, kind, ranges, { fromZero: values.coordinate === 'zero' && kind !== 'exon' }),
      bed: (sink) => createExonBedWriter(sink, kind, ranges),
      table: createExonTableWriter,
    };
    const writers = createRequestedWriters<EntryWriter>([
      [files.regions, mainFormats[format]],
      [files.dinst, (sink) => createExonInstructionWriter(sink, 'donor', ranges, {})],
      [files.ainst, (sink) => createExonInstructionWriter(sink, 'acceptor', ranges, {})],
      [files.einst, (sink) => createExonInstructionWriter(sink, 'exon', ranges, { isClassic: !run.isFilter })],
      [files.lengths, (sink) => createExonLengthWriter(sink, describeParameters(values))],
      [files.exonfeatures, createExonFeatureWriter],
    ]);

    const options = { ...values, fileName: files.db.name, keywords: getExclusionKeywords(values) };
    const counts = extractExons(loadAnnotatedEntries(run, format), options, writers, run);
    files.lengths.write(formatLengthsFooter(counts.entries, counts.intervals, counts.features));
    log(`exon: ${formatCount(counts.donors, 'donor')} and ${formatCount(counts.acceptors, 'acceptor')}`);
  },
});
