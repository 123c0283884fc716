import { FASTA_EXTENSIONS } from '../cli/extensions';
import {
  defineProgram,
  handWrittenInput,
  mainInput,
  mainOutput,
  optionalFlag,
  parameter,
  sideOutput,
  verifiedInput,
} from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { InputError } from '../core/errors';
import { createPieceFastaWriter, formatPaddedLetters, writeProtseq } from '../formats/delila/book/aligned-sequences';
import { writeParameters } from '../formats/delila/parameters/file';
import { oneOf, toggle } from '../formats/delila/parameters/types';
import { alproParameters } from './alpro/parameters';
import { openSites } from './shared/aligned-book';

export default defineProgram({
  name: 'bk2seq',
  purpose: 'sequences',
  summary: 'write the pieces of a book as FASTA',
  description: `Each piece becomes a record with a name of its own, such as NC_008253.1:316-349(+). The pieces are lined up by
the instructions that made the book, or else on coordinate 0 if they all have one, and are padded with - to one width.

The classic form writes the format of alpro, or the original's FASTA if bk2seqp has anything in it.`,
  examples: {
    'bk2seq book --inst inst -o sites.fa': 'aligned sites',
    'delila --genome lambda.gb --sites lambda-starts.bed | bk2seq - --no-pad': 'the pieces as they are',
  },
  files: {
    book: mainInput('the sequences, as a Delila book'),
    inst: verifiedInput('the instructions that made the book'),
    bk2seqp: handWrittenInput('in the classic form, anything at all asks for FASTA'),
    protseq: mainOutput('the sequences', { extensions: FASTA_EXTENSIONS }),
    alprop: sideOutput('parameters with which alpro numbers the columns as the book does', { signature: /^2\.09 / }),
  },
  options: {
    format: optionalFlag(oneOf('fasta', 'alpro'), "plain FASTA, as a filter writes, or alpro's format"),
    pad: parameter(toggle(), true, 'in plain FASTA, line the pieces up with -'),
  },
  run(run) {
    const { files, values, isFilter, warn } = run;
    const isFastaDefault = isFilter || FASTA_EXTENSIONS.includes(files.protseq.extension);
    const isStandardFasta = values.format ? values.format === 'fasta' : isFastaDefault;
    if (!isStandardFasta && FASTA_EXTENSIONS.includes(files.protseq.extension))
      throw new UsageError(`${files.protseq.name} is named as FASTA, but --format is alpro`);
    const { name, titleLine, mode, count, extent, sites } = openSites(run, {
      mode: isFastaDefault ? undefined : 'inst',
    });
    if (!count) throw new InputError(`${name}: the book has no pieces; expected at least one`);
    if (extent.from > 0) warn(`position 0 is in no piece: the first column is position ${extent.from}`);
    files.alprop.write(writeParameters(alproParameters, { zero: 1 - extent.from }));
    if (!isStandardFasta) {
      writeProtseq(files.protseq, sites, { titleLine, extent, isFasta: !values.format && !files.bk2seqp.isEmpty });
      return;
    }
    const writeRecord = createPieceFastaWriter(files.protseq);
    for (const site of sites)
      writeRecord(site.piece, values.pad && mode !== 'first' ? formatPaddedLetters(site, extent) : undefined);
  },
});
