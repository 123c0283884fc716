import { defineProgram } from '../cli/program';
import { detectTextFormat, type TextFormat } from '../io/known-formats';
import { declaredFiles, options, parameters } from './cluster/declarations';
import { clusterSequences } from './cluster/sequences';
import { clusterSubindex } from './cluster/subindex';

const SEQUENCE_FORMATS: (TextFormat | undefined)[] = ['FASTA', 'GenBank', 'EMBL', 'XML', 'a Delila book'];

export default defineProgram({
  name: 'cluster',
  purpose: 'repeats',
  summary: 'find exact repeats, and gather the sequences that share them',
  description: `Given sequences, it lists every exact repeat within and between them, on both strands, as a table. The shortest length follows from their size and composition, so that chance gives hardly any. An interval that is its own reverse complement counts too. --clumps charts the repeats of each group of related sequences.

    Given the subindex that indana picks from an index, it joins the matching windows into intervals, charts them for each pair of sources, and gathers related sources into clumps. A source is a FASTA record, or a run of pieces of one name in a book; sources are numbered from 1.

    In the classic form without --merge the files are those of the original, which hides relationships: clumps that a later pair links stay apart, a pair with many matches is not charted, and coordinates on the reverse strand are wrong. As a filter or with --merge, each clump is a whole connected group, with every interval at its true coordinates. The table is always of that kind.`,
  examples: {
    'cluster ecoli-300kb.fa -o repeats.tsv': 'the repeats of a genome',
    'cluster start-codons.fa --window 14 --clumps -': 'the groups of sequences that share 14 bases',
    'index start-codons.fa --window 14 --both-strands | indana - | cluster - --book start-codons.fa':
      'the same, step by step',
  },
  files: declaredFiles,
  parameterFile: { name: 'clusterp', rejectsEmpty: true },
  parameters,
  options,
  run(run) {
    const reader = run.files.subind.openText();
    if (SEQUENCE_FORMATS.includes(detectTextFormat(reader.sample()))) clusterSequences(reader, run);
    else clusterSubindex(reader, run);
  },
});
