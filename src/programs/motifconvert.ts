import { convertMotifs } from '../analysis/motifs/convert-motifs';
import { defineProgram, mainOutput, optionalFlag, parameter } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { deduplicateMatrixNames } from '../core/motif/count-matrix';
import { oneOf, range, real, text, toggle } from '../formats/delila/parameters/types';
import { readCountCollection } from '../formats/motif/collection';
import { writeMotifList } from '../formats/motif/result-tables';
import { getMotifFormat, MOTIF_EXTENSIONS, MOTIF_FORMATS, writeMotifs } from '../formats/motif/writer';
import {
  consensusFlag,
  knownMotifOptions,
  motifSelectionFlag,
  openKnownMotifFiles,
  openNamedMotifFiles,
} from './shared/known-motifs';
import { declareRepeatableFlag } from './shared/repeatable-flag';

/** Splits `OLD=NEW` at its last `=`. `NEW` alone renames the only matrix. */
function parseRenaming(renaming: string, names: readonly string[]): [string, string] {
  const index = renaming.lastIndexOf('=');
  const newName = renaming.slice(index + 1);
  if (!/^\S+$/.test(newName)) throw new UsageError('--rename: expected a new identifier without whitespace');
  if (index < 0 && names.length > 1)
    throw new UsageError(`--rename: there are ${names.length} matrices; expected OLD=NEW`);
  return [index < 0 ? names[0] : renaming.slice(0, index), newName];
}

export default defineProgram({
  name: 'motifconvert',
  purpose: 'models',
  summary: 'list, select, edit and convert matrices',
  description: `Reads matrices in any format that scan reads, or aligned sites, or makes one from an IUPAC consensus. It selects, renames,
trims and reverse-complements them, in that order, and writes them as MEME, JASPAR, HOMER, TRANSFAC or ribl, or lists them.

It works on the counts. The weights of a ribl are computed from them as in ri.`,
  examples: {
    'motifconvert known-motifs.jaspar --list': 'the identifier, name, width, information and consensus of each matrix',
    'motifconvert motifs.jaspar --motif promoter --trim 0.3 --reverse-complement -o promoter.meme':
      'one matrix, edited',
    'motifconvert --consensus TGASTCA --rename AP1 --format jaspar': 'a matrix from a consensus',
  },
  alwaysFilter: true,
  operands: { usage: '[FILE...]', min: 0, max: Infinity },
  files: { converted: mainOutput('the matrices, or their list', { extensions: ['tsv', ...MOTIF_EXTENSIONS] }) },
  options: {
    ...knownMotifOptions,
    consensus: consensusFlag,
    motif: motifSelectionFlag,
    rename: declareRepeatableFlag(
      text('OLD=NEW'),
      'give a matrix a new identifier; NEW suffices if there is one matrix',
    ),
    range: optionalFlag(range(), 'keep these positions, numbered as in the logo'),
    trim: optionalFlag(real({ min: 0, max: 2 }), 'remove from both ends the positions with fewer bits than this'),
    reverseComplement: parameter(toggle(), false, 'write the other strand'),
    list: parameter(toggle(), false, 'write a table with one row for each matrix, as -o with .tsv does'),
    format: optionalFlag(oneOf(...MOTIF_FORMATS), 'of the output; otherwise its extension decides, or it is MEME'),
  },
  run(run) {
    const { files, values, operands, log, warn } = run;
    const format = values.format ?? getMotifFormat(files.converted.extension);
    if (values.list && format) throw new UsageError(`--list writes a table; expected no ${format} output with it`);
    const inputs =
      operands.length || values.consensus
        ? [...operands.map(run.openInput), ...openNamedMotifFiles(run)]
        : openKnownMotifFiles(run);
    if (!inputs.length && (values.motif || !values.consensus))
      throw new UsageError('no matrices; expected a file of motifs');
    const motifs = deduplicateMatrixNames([
      ...readCountCollection(
        inputs.map((input) => input.openText()),
        { names: values.motif, log, warn },
      ),
      ...(values.consensus ?? []),
    ]);
    const names = motifs.map(({ name }) => name);
    const rename = values.rename?.map((renaming) => parseRenaming(renaming, names));
    const converted = convertMotifs(motifs, { ...values, rename });
    if (values.list || (!format && files.converted.extension === 'tsv')) writeMotifList(files.converted, converted);
    else writeMotifs(files.converted, converted, format ?? 'meme');
  },
});
