/** Streaming FASTA reader for genomes. `readFasta` returns complete records with their original letters. */

import { quoteText } from '../../core/errors';
import type { Bases } from '../../core/sequence/bases';
import { createLetterEncoder, type LetterEncoder, MAX_ENCODER_INPUT_LENGTH } from '../../core/sequence/letter-encoder';
import type { StreamedSequence } from '../../core/sequence/streamed';
import type { TextReader } from '../../io/text-reader';
import { toText } from '../../platform/bytes';
import { detectNonDna, PROTEIN_ERROR } from './dna-check';
import { type FastaHeader, getRecordName, HEADER_MARK, LF, STOP_MARK } from './syntax';
import { FastaTokenizer } from './tokenizer';

/** A record's header and its bases, which must be consumed before the next record. */
export type StreamedRecord = FastaHeader & Pick<StreamedSequence, 'chunks'>;

export function* streamFasta(reader: TextReader, encode?: LetterEncoder): Generator<StreamedRecord> {
  const stream = new FastaStream(reader, encode);
  for (let record = stream.readRecord(); record; record = stream.readRecord()) yield record;
}

export const formatInvalidBaseError = (character: string): string =>
  `invalid character ${quoteText(character)} in a sequence; expected DNA or RNA`;

export class FastaStream extends FastaTokenizer {
  protected recordCount = 0;
  private recordName = '';

  constructor(
    reader: TextReader,
    private readonly encode = createLetterEncoder(),
  ) {
    super(reader);
  }

  /** Returns the next record, or undefined at the end of the file. */
  readRecord(): StreamedRecord | undefined {
    this.finishRecord();
    if (!this.nextRecord()) return undefined;
    const { name, description } = this.getHeader();
    this.recordName = name;
    return { name: getRecordName(name, ++this.recordCount), description, chunks: this.readChunks() };
  }

  /** Validates and discards the bases that the consumer did not read. */
  protected finishRecord(): void {
    while (this.seekLetter() && this.headerLineNumber) this.readChunk();
  }

  private *readChunks(): Generator<Bases> {
    while (this.seekLetter()) yield this.readChunk();
  }

  /** Encodes from the letter at `offset`, over many lines. The encoder stops at any byte that it does not know. */
  private readChunk(): Bases {
    const lookahead = this.block.subarray(this.offset, this.offset + MAX_ENCODER_INPUT_LENGTH);
    // The encoder copies its input, so the text of the following records is excluded.
    const markIndex = lookahead.indexOf(HEADER_MARK);
    const { bases, consumedLength, lineCount } = this.encode(
      markIndex < 0 ? lookahead : lookahead.subarray(0, markIndex),
    );
    if (consumedLength) this.advance(consumedLength, lineCount);
    else this.handleNonBase();
    return bases;
  }

  /** Skips a terminal `*` and rejects any other letter. Protein is detected only on a record's first sequence line. */
  private handleNonBase(): void {
    const { reader, block, offset, headerLineNumber } = this;
    const lineNumber = reader.lineNumber + 1;
    if (block[offset] === STOP_MARK) {
      if (this.skipStopMark()) return;
      reader.fail(formatInvalidBaseError('*'), lineNumber);
    }
    const lineStart = block.lastIndexOf(LF, offset) + 1;
    const line = toText(block, lineStart, Math.min(block.indexOf(LF, offset), lineStart + MAX_ENCODER_INPUT_LENGTH));
    if (lineNumber === headerLineNumber + 1 && detectNonDna(line) === PROTEIN_ERROR)
      reader.fail(`entry ${this.recordName || 'without a name'} ${PROTEIN_ERROR}`, headerLineNumber);
    this.fail(formatInvalidBaseError(this.getCharacter()));
  }
}
