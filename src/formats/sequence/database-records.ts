/** Reads the entries of a sequence database, streaming their bases. */

import type { Bases } from '../../core/sequence/bases';
import type { SequenceHeader } from '../../core/sequence/genome';
import { createLetterEncoder, type LetterEncoder, MAX_ENCODER_INPUT_LENGTH } from '../../core/sequence/letter-encoder';
import type { TextReader } from '../../io/text-reader';
import { type Bytes, toBytes, toText } from '../../platform/bytes';
import { formatInvalidBaseError, streamFasta } from '../fasta/stream';
import { looksLikeFasta, toSequenceHeader } from '../fasta/syntax';
import type { SequenceEntry } from '../genbank/entry';
import { readEntries } from './database';

/** A header and its bases, which must be consumed before the next record. Each chunk is overwritten by the next. */
export type DatabaseRecord = [SequenceHeader, Iterable<Bases>];

/** Reads FASTA, GenBank, EMBL or INSDSeq XML. */
export function* readDatabaseRecords(reader: TextReader): Generator<DatabaseRecord> {
  if (looksLikeFasta(reader.sample())) return yield* readFastaRecords(reader);
  const encode = createLetterEncoder();
  for (const entry of readEntries(reader)) yield [entry, encodeEntryBases(entry, encode, reader)];
}

function* readFastaRecords(reader: TextReader): Generator<DatabaseRecord> {
  for (const record of streamFasta(reader)) yield [toSequenceHeader(record), record.chunks];
}

function* encodeEntryBases(entry: SequenceEntry, encode: LetterEncoder, reader: TextReader): Generator<Bases> {
  const reject = (message: string): never => reader.fail(`entry ${entry.name}: ${message}`, entry.lineNumber);
  let length = 0;
  for (const text of batchLines(entry.lines)) {
    for (let offset = 0; offset < text.length; offset += MAX_ENCODER_INPUT_LENGTH) {
      const part = text.subarray(offset, offset + MAX_ENCODER_INPUT_LENGTH);
      const { bases, consumedLength } = encode(part);
      if (consumedLength < part.length)
        reject(formatInvalidBaseError([...toText(text, offset + consumedLength, offset + consumedLength + 4)][0]));
      length += bases.length;
      yield bases;
    }
  }
  if (length !== entry.length) reject(`found ${length} bases; expected the ${entry.length} that it states`);
}

function* batchLines(lines: Iterable<string>): Generator<Bytes> {
  let batch = '';
  for (const line of lines) {
    batch += line;
    if (batch.length < MAX_ENCODER_INPUT_LENGTH / 4) continue;
    yield toBytes(batch);
    batch = '';
  }
  yield toBytes(batch);
}
