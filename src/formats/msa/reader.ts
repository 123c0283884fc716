/** Reads multiple alignments, detecting the format from the content. */

import { LetterCounts } from '../../core/information/letter-counts';
import { ALL_LETTERS } from '../../core/sequence/alphabet';
import { detectTextFormat, rejectOtherFormats } from '../../io/known-formats';
import type { TextReader } from '../../io/text-reader';
import { looksLikeFasta } from '../fasta/syntax';
import {
  looksLikeBareBlocks,
  looksLikeClustal,
  looksLikeMsf,
  looksLikeStockholm,
  readBareBlocks,
  readBlocks,
  readMsf,
} from './blocks';
import { countFasta } from './fasta';
import { looksLikeNexus, readNexus } from './nexus';
import { looksLikePhylip, readPhylip } from './phylip';
import { type AlignedRecord, countRecords, type NoteHandler } from './record';
import {
  looksLikeFastq,
  looksLikeIntelliGenetics,
  looksLikePir,
  readFastq,
  readIntelliGenetics,
  readPir,
} from './sequential';
import { readTable } from './table';

type Format = [
  name: string,
  matches: (sample: string) => boolean,
  read: (reader: TextReader, addNote: NoteHandler) => Iterable<AlignedRecord>,
];

const isHeaderlessClustal = (sample: string): boolean => looksLikeBareBlocks(sample) && !detectTextFormat(sample);

/** All formats except FASTA and tables, which are tried last. */
const FORMATS: Format[] = [
  ['Stockholm', looksLikeStockholm, readBlocks],
  ['Nexus', looksLikeNexus, readNexus],
  ['MSF', looksLikeMsf, readMsf],
  ['Clustal', looksLikeClustal, readBlocks],
  ['PHYLIP', looksLikePhylip, readPhylip],
  ['PIR', looksLikePir, readPir],
  ['FASTQ', looksLikeFastq, readFastq],
  ['IntelliGenetics', looksLikeIntelliGenetics, readIntelliGenetics],
  ['Clustal without its header', isHeaderlessClustal, readBareBlocks],
];

const EXPECTED =
  'an alignment (FASTA, A3M, Clustal, Stockholm, PHYLIP, MSF, Nexus, PIR, FASTQ or a table), a matrix, a book or a symvec';

/** Signatures of unsupported aligner outputs, which only this reader needs to detect. */
const UNSUPPORTED_FORMATS = {
  "Mauve's XMFA": /^#FormatVersion Mauve/,
  'a report of EMBOSS': /^#{10,}\n# Program:/,
  'a GCG sequence': /^.*\bLength: *\d+.*\bCheck: *\d+.*\.\.$/m,
};

export interface AlignmentOptions {
  /** Symbols of a custom alphabet. */
  symbols?: string;
  /** For a table: the header or 1-based number of the sequence column. */
  sequenceColumn?: string;
}

export interface Alignment {
  letterCounts: LetterCounts;
  /** Absent for FASTA and for tables. */
  format?: string;
  /** Messages for the user on how the input was interpreted. */
  notes: { message: string; isWarning?: boolean }[];
}

const detectMarkedFormat = (sample: string): Format | undefined =>
  FORMATS.find(([, matches]) => matches !== isHeaderlessClustal && matches(sample));

/** Returns whether `sample` has an alignment format's signature, which excludes parsing it as a matrix or symvec. */
export const isMarkedAsAlignment = (sample: string): boolean => detectMarkedFormat(sample) !== undefined;

/** Returns the unvalidated records of a file with an alignment format's signature, or undefined for any other file. */
export function readMarkedAlignment(reader: TextReader, addNote: NoteHandler): Iterable<AlignedRecord> | undefined {
  const [, , read] = detectMarkedFormat(reader.sample()) ?? [];
  return read?.(reader, addNote);
}

function countAnyFormat(reader: TextReader, { symbols, sequenceColumn }: AlignmentOptions): Alignment {
  const sample = reader.sample();
  const letterCounts = new LetterCounts(reader.name, symbols);
  const notes: Alignment['notes'] = [];
  const addNote: NoteHandler = (message, isWarning) => void notes.push({ message, isWarning });
  const unsupported = Object.entries(UNSUPPORTED_FORMATS).find(([, start]) => start.test(sample));
  if (unsupported) reader.fail(`this is ${unsupported[0]}; expected ${EXPECTED}`, 0);
  const [format, , read] = FORMATS.find(([, matches]) => matches(sample)) ?? [];
  if (read) countRecords(reader, read(reader, addNote), letterCounts);
  else if (looksLikeFasta(sample)) {
    const { letterCounts: fastaCounts, dropsInsertions } = countFasta(reader, letterCounts).getResult();
    if (dropsInsertions) addNote('lowercase letters are read as insertions, which have no column');
    return { letterCounts: fastaCounts, format: dropsInsertions ? 'A3M' : undefined, notes };
  } else {
    // bedtools getfasta can add the sequences to BED.
    const hasBases = /\t[ACGTUN]{3,}$/im.test(sample);
    if (!sequenceColumn) rejectOtherFormats(reader, EXPECTED, hasBases ? ['BED'] : []);
    countRecords(
      reader,
      readTable(reader, { sequenceColumn, symbols, hasCharacter: (code) => letterCounts.hasCharacter(code) }, addNote),
      letterCounts,
    );
    // Delila's sequence lists terminate each sequence with `.`; drop that column.
    if (letterCounts.countInColumn(letterCounts.width - 1, '.') === letterCounts.sequenceCount) letterCounts.width--;
  }
  return { letterCounts, format, notes };
}

/** Returns the letter counts of each column. Throws if the sequences differ in length or contain no letters. */
export function readAlignment(reader: TextReader, options: AlignmentOptions = {}): Alignment {
  const alignment = countAnyFormat(reader, options);
  const hasLetters = alignment.letterCounts.countTotal(ALL_LETTERS + (options.symbols ?? '')) > 0;
  return hasLetters ? alignment : reader.fail('the file has no letters; expected aligned sequences', 0);
}

export const readLetterCounts = (reader: TextReader): LetterCounts => readAlignment(reader).letterCounts;
