/** Detects the format of a sequence file by its content, for every reader in this directory. */

import { detectTextFormat, rejectOtherFormats } from '../../io/known-formats';
import { describeFound, type TextReader } from '../../io/text-reader';
import { startsLikeBook } from '../delila/book/reader';
import { looksLikeFasta } from '../fasta/syntax';
import { looksLikeXml } from '../genbank/insdseq';
import { looksLikeGenbank } from '../genbank/reader';

const EXPECTED_FORMATS = 'FASTA, GenBank or a Delila book';

/** `entries` is GenBank, EMBL or INSDSeq XML. */
export type SequenceFormat = 'book' | 'FASTA' | 'entries';

function detectSequenceFormat(sample: string): SequenceFormat | undefined {
  if (startsLikeBook(sample)) return 'book';
  if (looksLikeFasta(sample)) return 'FASTA';
  return looksLikeGenbank(sample) || looksLikeXml(sample) ? 'entries' : undefined;
}

/** Unlike `requireSequenceFormat`, accepts a book only by its full signature, since many Delila files start with `*`. */
export function isSequenceFile(sample: string): boolean {
  const format = detectSequenceFormat(sample);
  return format === 'book' ? detectTextFormat(sample) === 'a Delila book' : format !== undefined;
}

/** Returns the format of a sequence file. Throws for any other file, naming its format if that is known. */
export function requireSequenceFormat(reader: TextReader): SequenceFormat {
  if (reader.skipBlankLines() === undefined) reader.fail(`the file is empty; expected ${EXPECTED_FORMATS}`, 0);
  rejectOtherFormats(reader, EXPECTED_FORMATS, ['a Delila book', 'FASTA', 'GenBank', 'EMBL', 'XML']);
  return (
    detectSequenceFormat(reader.sample()) ??
    reader.fail(`${describeFound(reader.peekLine())}; expected ${EXPECTED_FORMATS}`, reader.lineNumber + 1)
  );
}
