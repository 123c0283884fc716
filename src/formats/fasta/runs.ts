/** Fast path for FASTA with many short records, such as peaks or reads: encodes hundreds of records per call. */

import { createRecordEncoder, MAX_ENCODER_INPUT_LENGTH } from '../../core/sequence/letter-encoder';
import type { SequenceRun } from '../../core/sequence/streamed';
import type { TextReader } from '../../io/text-reader';
import { allocateBytes, type Bytes, joinBytes, toBytes, toText } from '../../platform/bytes';
import { FastaStream, type StreamedRecord } from './stream';
import { type FastaHeader, getRecordName, HEADER_MARK, LF, parseFastaHeader } from './syntax';

const EQUALS = 61;
/** If fewer than this many bytes remain in a block, they are prepended to the next block. */
const MAX_CARRY_LENGTH = 4096;

export interface RecordRun extends Pick<SequenceRun, 'count' | 'bases' | 'getStart'> {
  getHeader(memberIndex: number): FastaHeader;
}

/** Like `streamFasta`, but batches short records into runs, except those that may be circular or contain other text. */
export function* streamFastaRuns(reader: TextReader): Generator<StreamedRecord | RecordRun> {
  const stream = new RunStream(reader);
  for (;;) {
    const next = stream.readRun() ?? stream.readRecord();
    if (!next) return;
    yield next;
  }
}

function findLastHeader(text: Bytes): number {
  let offset = text.lastIndexOf(HEADER_MARK);
  while (offset > 0 && text[offset - 1] !== LF) offset = text.lastIndexOf(HEADER_MARK, offset - 1);
  return offset;
}

class RunStream extends FastaStream {
  private readonly encodeRecords = createRecordEncoder();
  private readonly carryBuffer = allocateBytes(MAX_ENCODER_INPUT_LENGTH);
  /** The range of the last encoding attempt, so that text that failed to form a run is not encoded again. */
  private attempted?: { block: Bytes; end: number };

  /**
   * Encodes the records from the current offset to the last buffered header. Returns undefined if none can be batched.
   */
  readRun(): RecordRun | undefined {
    this.finishRecord();
    if (!this.encodeRecords || this.block[this.offset] !== HEADER_MARK) return undefined;
    if (this.block === this.attempted?.block && this.offset < this.attempted.end) return undefined;
    while (this.block.length - this.offset < MAX_CARRY_LENGTH && this.appendNextBlock());
    const lookahead = this.block.subarray(this.offset, this.offset + MAX_ENCODER_INPUT_LENGTH);
    const length = findLastHeader(lookahead);
    if (!length) return undefined;
    this.attempted = { block: this.block, end: this.offset + length };
    const { bases, consumedLength, lineCount, offsets, ...encoded } = this.encodeRecords(lookahead.subarray(0, length));
    const headers = toBytes(encoded.headers);
    if (!consumedLength || (headers.includes(EQUALS) && /circular/i.test(toText(headers)))) return undefined;
    this.advance(consumedLength, lineCount);
    const count = offsets.length / 2;
    const firstNumber = this.recordCount + 1;
    this.recordCount += count;
    return {
      count,
      bases,
      getStart: (memberIndex) => offsets[2 * memberIndex + 1],
      getHeader(memberIndex) {
        const line = toText(headers, offsets[2 * memberIndex], offsets[2 * memberIndex + 2]);
        const { name, description } = parseFastaHeader(line);
        return { name: getRecordName(name, firstNumber + memberIndex), description };
      },
    };
  }

  /** Concatenates the rest of the current block and the next block. Returns false at the end of the file. */
  private appendNextBlock(): boolean {
    const { carryBuffer } = this;
    const length = this.block.length - this.offset;
    // Copy first, because the next block may be read into the same buffer.
    carryBuffer.set(this.block.subarray(this.offset));
    const next = this.reader.nextBlock();
    this.offset = 0;
    if (next && length + next.length > carryBuffer.length)
      this.block = joinBytes([carryBuffer.subarray(0, length), next]);
    else {
      if (next) carryBuffer.set(next, length);
      this.block = carryBuffer.subarray(0, length + (next?.length ?? 0));
    }
    return next !== undefined;
  }
}
