/** Reads sequence entries in any database format. */

import { rejectOtherFormats } from '../../io/known-formats';
import type { TextReader } from '../../io/text-reader';
import { readFasta } from '../fasta/records';
import { getRecordName, looksLikeFasta, stripStopMark, toSequenceHeader } from '../fasta/syntax';
import { createEntryFromLetters, type EntryOptions, type SequenceEntry } from '../genbank/entry';
import { looksLikeXml, readInsdseq } from '../genbank/insdseq';
import { readGenbank } from '../genbank/reader';

const EXPECTED_FORMATS = 'GenBank, EMBL, FASTA or INSDSeq XML';

/** Reads GenBank, EMBL, FASTA or INSDSeq XML, detected by content. Throws if the file has no entry. */
export function* readEntries(reader: TextReader, options: EntryOptions = {}): Generator<SequenceEntry> {
  if (reader.skipBlankLines() === undefined) reader.fail('the file is empty; expected sequence entries', 0);
  rejectOtherFormats(reader, EXPECTED_FORMATS, ['GenBank', 'EMBL', 'FASTA', 'XML']);
  const sample = reader.sample();
  const read = looksLikeFasta(sample) ? readFastaEntries : looksLikeXml(sample) ? readInsdseq : readGenbank;
  let count = 0;
  for (const entry of read(reader, options)) {
    count++;
    yield entry;
  }
  if (!count) reader.fail(`the file holds no entry; expected ${EXPECTED_FORMATS}`, 0);
}

function* readFastaEntries(reader: TextReader): Generator<SequenceEntry> {
  let number = 0;
  for (const { name, description, letters, lineNumber } of readFasta(reader)) {
    const header = toSequenceHeader({ name: getRecordName(name, ++number), description });
    yield createEntryFromLetters(reader, stripStopMark(letters), { ...header, lineNumber });
  }
}
