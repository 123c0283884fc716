/** Reads DNA from FASTA, GenBank, EMBL, INSDSeq XML or a book. The format is detected by content. */

import type { Bases } from '../../core/sequence/bases';
import type { SequenceHeader } from '../../core/sequence/genome';
import type { Piece } from '../../core/sequence/piece';
import { loadPiece, type Sequence, type SequenceRun, type StreamedSequence } from '../../core/sequence/streamed';
import type { TextReader } from '../../io/text-reader';
import { readBook } from '../delila/book/reader';
import { formatBookTitleLine } from '../delila/book/writer';
import { formatOrganismName, UNKNOWN_ORGANISM } from '../delila/inst/names';
import { streamFastaRuns } from '../fasta/runs';
import { type FastaHeader, toSequenceHeader } from '../fasta/syntax';
import { type DatabaseRecord, readDatabaseRecords } from './database-records';
import { requireSequenceFormat } from './detection';

export interface SequenceFile<S = Sequence> {
  /** A book's first line, or a generated title line with the file name. */
  titleLine: string;
  /** Lazy and single-pass. */
  sequences: Iterable<S>;
}

/**
 * Streams linear FASTA and GenBank sequences, and loads circular sequences and the pieces of a book into memory.
 * `circular` makes every FASTA or GenBank sequence circular.
 */
export function readSequences(reader: TextReader, circular = false): SequenceFile {
  if (requireSequenceFormat(reader) === 'book') {
    const { titleLine, pieces } = readBook(reader);
    return { titleLine, sequences: pieces };
  }
  return { titleLine: formatBookTitleLine(reader.name), sequences: toSequences(readDatabaseRecords(reader), circular) };
}

/** Like `readSequences`, but loads each sequence into memory. */
export function readPieces(reader: TextReader, circular = false): SequenceFile<Piece> {
  const { titleLine, sequences } = readSequences(reader, circular);
  return { titleLine, sequences: loadPieces(sequences) };
}

function* loadPieces(sequences: Iterable<Sequence>): Generator<Piece> {
  for (const sequence of sequences) yield loadPiece(sequence);
}

/** Like `readSequences`, but batches short FASTA records into runs for scanning. */
export function readSequenceRuns(reader: TextReader): SequenceFile<Sequence | SequenceRun> {
  if (requireSequenceFormat(reader) !== 'FASTA') return readSequences(reader);
  return { titleLine: formatBookTitleLine(reader.name), sequences: readFastaRuns(reader) };
}

function* readFastaRuns(reader: TextReader): Generator<Sequence | SequenceRun> {
  let number = 0;
  for (const record of streamFastaRuns(reader)) {
    if ('chunks' in record) {
      yield toSequence([toSequenceHeader(record), record.chunks], ++number);
      continue;
    }
    const { count, bases, getStart, getHeader } = record;
    const previousCount = number;
    const getSequence = (memberIndex: number): Sequence => {
      const end = memberIndex + 1 < count ? getStart(memberIndex + 1) - 1 : bases.length;
      return new RunMember(getHeader(memberIndex), previousCount + memberIndex + 1, end - getStart(memberIndex));
    };
    number += count;
    yield { count, bases, getStart, getSequence };
  }
}

/** A sequence of a run. Its description is parsed lazily, because most outputs need only the name. */
class RunMember implements StreamedSequence {
  readonly name: string;
  readonly chunks = [];

  constructor(
    private readonly header: FastaHeader,
    readonly number: number,
    readonly length: number,
  ) {
    this.name = header.name;
  }

  get fullName(): string {
    return toSequenceHeader(this.header).organism ?? '';
  }

  get organism(): { name: string } {
    return createOrganism(toSequenceHeader(this.header));
  }

  get chromosome(): { name: string } {
    return this.organism;
  }
}

function* toSequences(records: Iterable<DatabaseRecord>, forceCircular: boolean): Generator<Sequence> {
  let number = 0;
  for (const record of records) yield toSequence(record, ++number, forceCircular);
}

/** Returns the name that dbbk would assign to both the organism and the chromosome. */
const createOrganism = (header: SequenceHeader) => ({ name: formatOrganismName(header) ?? UNKNOWN_ORGANISM });

function toSequence([header, chunks]: DatabaseRecord, number: number, forceCircular = false): Sequence {
  const organism = createOrganism(header);
  const { name, organism: fullName = '' } = header;
  const sequence = { name, fullName, number, organism, chromosome: organism, chunks, length: undefined };
  sequence.chunks = trackLength(chunks, sequence);
  return forceCircular || header.circular ? loadPiece(sequence, true) : sequence;
}

function* trackLength(chunks: Iterable<Bases>, sequence: StreamedSequence): Generator<Bases> {
  let length = 0;
  for (const chunk of chunks) {
    length += chunk.length;
    yield chunk;
  }
  sequence.length = length;
}
