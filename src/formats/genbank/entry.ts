import type { Feature } from '../../core/genes/feature';
import type { SequenceHeader } from '../../core/sequence/genome';
import type { TextReader } from '../../io/text-reader';
import { allocateBytes, type Bytes, toBytes, toLatin1 } from '../../platform/bytes';
import { formatNonDnaError } from '../fasta/dna-check';

/** A sequence record of any database format. */
export interface SequenceEntry extends SequenceHeader {
  /** The versioned accession if there is one, else the accession or locus name. */
  name: string;
  /** The name on a LOCUS line. */
  locus?: string;
  /** The length declared by the entry. */
  length: number;
  /** The words after the length on a LOCUS line: `bp`, the molecule type, the topology and so on. */
  locusWords?: string[];
  /** Set only if `EntryOptions.features` is true, and never for FASTA. */
  features?: Feature[];
  /** Set together with `features`: the other lines before the sequence, such as the definition and references. */
  metadataLines?: string[];
  /** The number of the entry's first line, for messages. */
  lineNumber: number;
  /** The sequence lines without leading position numbers. Single-pass; must be consumed before the next entry. */
  lines: Iterable<string>;
}

export interface EntryOptions {
  features?: boolean;
  /** Accepts entries without a sequence, such as those that only list contigs. */
  allowsMissingSequence?: boolean;
}

const LETTERS_PER_LINE = 60;
const LETTERS_PER_GROUP = 10;
const LINE_LENGTH = LETTERS_PER_LINE + LETTERS_PER_LINE / LETTERS_PER_GROUP;
const LETTERS_PER_BLOCK = 1000 * LETTERS_PER_LINE;
const SPACE = 32;

/** Creates an entry from a sequence string, with `lines` in GenBank's layout of 6 groups of 10 letters. */
export function createEntryFromLetters(
  reader: TextReader,
  text: string,
  header: Omit<SequenceEntry, 'length' | 'lines'>,
): SequenceEntry {
  const { name, lineNumber } = header;
  const invalidCharacter = /[^acgtunrykmswbdhvx\s\d]/i.exec(text)?.[0];
  if (invalidCharacter)
    reader.fail(`entry ${name} ${formatNonDnaError(text, invalidCharacter)}, without gaps`, lineNumber);
  const letters = text.replace(/[^a-zA-Z]+/g, '');
  if (!letters) reader.fail(`entry ${name} has no sequence; expected at least one base`, lineNumber);
  return { ...header, length: letters.length, lines: formatSequenceLines(letters) };
}

/** Formats bytes, since a line concatenated from slices is a rope that every consumer must flatten. */
function* formatSequenceLines(letters: string): Generator<string> {
  for (let start = 0; start < letters.length; start += LETTERS_PER_BLOCK) {
    const text = toLatin1(groupLetters(toBytes(letters.slice(start, start + LETTERS_PER_BLOCK))));
    for (let offset = 0; offset < text.length; offset += LINE_LENGTH) yield text.slice(offset, offset + LINE_LENGTH);
  }
}

/** Inserts a space before each group of letters. */
function groupLetters(letters: Bytes): Bytes {
  const grouped = allocateBytes(letters.length + Math.ceil(letters.length / LETTERS_PER_GROUP));
  for (let index = 0, offset = 0; index < letters.length;) {
    grouped[offset++] = SPACE;
    for (const end = Math.min(index + LETTERS_PER_GROUP, letters.length); index < end; index++)
      grouped[offset++] = letters[index];
  }
  return grouped;
}
