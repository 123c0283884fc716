import { FASTA_EXTENSIONS } from '../../cli/extensions';
import {
  type FilesOf,
  mainInput,
  mainOutput,
  optionalFlag,
  optionalInput,
  parameter,
  type Run,
  sideOutput,
  type ValuesOf,
} from '../../cli/program';
import { InputError } from '../../core/errors';
import { DEFAULT_OPEN_FRAME_RULES, type OpenFrameRules } from '../../core/sequence/open-frames';
import { ORF_VERSION } from '../../formats/delila/features/orffeatures';
import { integer, oneOf, real, refine, toggle, type ValueType } from '../../formats/delila/parameters/types';
import type { GeneFormatName } from '../../formats/genes/reading-frame-writers';
import { roundHalfUp } from '../../io/numbers';
import { describeFound } from '../../io/text-reader';
import { geneticCodeFlag } from '../shared/genetic-code';
import { countFromFlag } from '../shared/region-flags';
import { circularFlag, versionParameter } from '../shared/search-flags';

export const FORMATS_BY_EXTENSION: Record<string, GeneFormatName> = {
  gff: 'gff',
  gff3: 'gff',
  bed: 'bed',
  tsv: 'table',
  faa: 'proteins',
  fa: 'proteins',
  fas: 'proteins',
  fasta: 'proteins',
  fna: 'dna',
  ffn: 'dna',
};

export const files = {
  scanfeatures: mainInput('sequences, as FASTA, GenBank or a book; or starts, as features, BED or GFF'),
  genomebook: optionalInput('the sequences of the starts, as a book', { replacedBy: 'genome' }),
  genome: optionalInput('the sequences of the starts, as FASTA, GenBank or a book', { onRequest: true }),
  orffeatures: mainOutput('the frames, as --format says', { extensions: Object.keys(FORMATS_BY_EXTENSION) }),
  gff: sideOutput('the frames as GFF3', { extensions: ['gff', 'gff3'], onRequest: true }),
  proteins: sideOutput('their translations as FASTA', { extensions: [...FASTA_EXTENSIONS, 'faa'], onRequest: true }),
};

const version = refine(real(), (value) => roundHalfUp(100 * value) < 100 && `found ${value}; expected 1.00 or later`);

export const parameters = {
  version: versionParameter(ORF_VERSION, version),
  shortest: parameter(
    integer(),
    1,
    `the shortest frame to select, in codons; from sequences alone, ${DEFAULT_OPEN_FRAME_RULES.lengths.from} unless it is given`,
  ),
  longest: parameter(integer(), 1_000_000, 'the longest frame to select, in codons'),
};

function parseStarts(text: string): OpenFrameRules['starts'] {
  const words = text.toLowerCase();
  if (words === 'all' || words === 'any') return words;
  if (/^[acgtu]{3}(,[acgtu]{3})*$/.test(words)) return words.split(',');
  throw new InputError(`${describeFound(text)}; expected codons such as atg,gtg,ttg, or all, or any`);
}

const startsType: ValueType<OpenFrameRules['starts']> = {
  placeholder: 'CODONS',
  read: (cursor) => parseStarts(cursor.word()),
  parse: parseStarts,
  write: String,
};

export const options = {
  format: optionalFlag(
    oneOf<GeneFormatName | 'features'>('gff', 'proteins', 'dna', 'bed', 'table', 'features'),
    'the main output; otherwise by its extension, or else gff from sequences and features from starts',
  ),
  starts: parameter(
    startsType,
    DEFAULT_OPEN_FRAME_RULES.starts,
    'the codons that open a frame; all for those of the genetic code, any to read from stop to stop',
  ),
  partial: parameter(toggle(), true, 'list the frames that an end of the sequence, or a run of N, cuts short'),
  geneticCode: geneticCodeFlag,
  circular: circularFlag,
  countFrom: countFromFlag,
};

export type OrfRun = Run<FilesOf<typeof files>, ValuesOf<typeof parameters> & ValuesOf<typeof options>>;
