import { computeAlignmentInformation } from '../analysis/information/alignment-information';
import { defineProgram, mainInput, mainOutput } from '../cli/program';
import { readProtseq, writeTerminatedSequence } from '../formats/delila/protseq/protseq';
import { formatAlproHeader } from '../formats/delila/symvec/headers';
import { writeSymvec } from '../formats/delila/symvec/writer';
import { rejectOtherFormats } from '../io/known-formats';
import { alproParameters, upgradeAlprop } from './alpro/parameters';
import { isSequRequested, sequOutput } from './shared/sequ';

export default defineProgram({
  name: 'alpro',
  purpose: 'logos',
  summary: 'turn aligned protein, DNA or RNA sequences into the symbol vectors of a logo',
  description: `Counts the letters in each column of an alignment, and works out the information there, corrected for
    the size of the sample. Sequences are lined up on their first column and may differ in length.

    A filter takes the alphabet from the letters, as makelogo does, and does not count N, X or other ambiguity codes.
    In the classic form, as in the original, any letter but A, C, G, T and U makes the alignment a protein.`,
  examples: {
    'alpro start-codons.fa --zero 21 | makelogo - -o logo.png': 'a logo whose 21st column is position 0',
    'alpro start-codons.fa --genome 30,20,20,30 -o symvec': 'information against an AT-rich genome',
  },
  files: {
    protseq: mainInput('aligned sequences: FASTA, or after a * line each closed by a full stop'),
    symvec: mainOutput('symbol vectors for makelogo'),
    sequ: sequOutput,
  },
  parameterFile: { name: 'alprop', upgradeText: upgradeAlprop },
  parameters: alproParameters,
  run({ files, values, isFilter, log, warn }) {
    const { name: source } = files.protseq;
    const reader = files.protseq.openText();
    rejectOtherFormats(reader, 'aligned FASTA or a protseq (makelogo reads more formats)', ['FASTA', 'PIR']);
    const { comments, sequences } = readProtseq(reader, warn, !isFilter);
    const writesSequ = isSequRequested(files.sequ, values.writeSequ, isFilter);
    const options = {
      ...values,
      isClassic: !isFilter,
      genome: Object.values(values.genome),
      normalise: Object.values(values.normalise),
      onSequence: writesSequ ? (sequence: string) => writeTerminatedSequence(files.sequ, sequence) : undefined,
    };
    const { alphabetName, symbolCount, columns } = computeAlignmentInformation(sequences, source, options, {
      log,
      warn,
    });
    writeSymvec(files.symvec, formatAlproHeader(comments, alphabetName, symbolCount), columns);
  },
});
