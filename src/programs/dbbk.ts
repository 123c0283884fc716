import { convertEntriesToBook } from '../analysis/books/convert-entries';
import { defineProgram, mainInput, mainOutput, optionalFlag, sideOutput } from '../cli/program';
import { formatCount } from '../core/errors';
import { UNKNOWN_ORGANISM } from '../formats/delila/inst/names';
import { oneOf, refine, text } from '../formats/delila/parameters/types';
import { describeFound } from '../io/text-reader';

const singleWordType = refine(
  text('NAME'),
  (name) => !/^[^\s;]+$/.test(name) && `${describeFound(name)}; expected one word`,
);

export default defineProgram({
  name: 'dbbk',
  purpose: 'sequences',
  summary: 'turn GenBank, EMBL, FASTA or INSDSeq XML entries into a book',
  description: `Each entry becomes a piece that is named by its accession and version. Its organism and chromosome are both
named after the species, as E.coli. Features are not carried over. An ambiguous base becomes N, or a in the
classic form as in the original, and is recorded in changes. The book is what catal takes as l1.

A FASTA entry is named by the first word of its header. Its organism is [organism=...], or the species that the
description starts with, or else "${UNKNOWN_ORGANISM}".`,
  examples: {
    'dbbk lambda.gb -o l1': 'a book from a GenBank file',
    'gzip -c lambda.fa | dbbk - --organism lambda --topology circular -o l1':
      'from gzipped FASTA, as a circular sequence',
  },
  files: {
    db: mainInput('sequence entries', { short: 'f' }),
    l1: mainOutput('the book', { short: 'o' }),
    changes: sideOutput('where bases were replaced, if any were', { short: 'c', isLazy: true }),
  },
  options: {
    organism: optionalFlag(singleWordType, 'the name of the organism and chromosome of every entry'),
    topology: optionalFlag(oneOf('linear', 'circular'), 'the topology of every entry'),
  },
  run({ files: { db, l1, changes }, values, isFilter, log, warn }) {
    const options = { ...values, isClassic: !isFilter, isClassicDb: !isFilter && db.path === 'db' };
    const { replacedBaseCount } = convertEntriesToBook(db.openText(), { book: l1, changes }, options, { log, warn });
    const hint = changes.isRequested ? `see ${changes.name}` : '--changes FILE lists them';
    if (replacedBaseCount)
      warn(`${formatCount(replacedBaseCount, 'ambiguous base')} became ${isFilter ? 'N' : 'a'}; ${hint}`);
  },
});
