/**
 * Computes the length and GC content of each FASTA record by streaming, so sequence length is not limited by memory.
 */

import { createGcCounterFactory, type GcCounter } from '../../core/sequence/gc-counter';
import { isIgnoredCode } from '../../core/sequence/ignored-characters';
import type { Chunks } from '../../io/chunks';
import { rejectOtherFormats } from '../../io/known-formats';
import { TextReader } from '../../io/text-reader';
import type { Bytes } from '../../platform/bytes';
import { decodeTwoBit } from '../twobit/stream';
import { getRecordName, HEADER_MARK, isLetterCode, LF, STOP_MARK } from './syntax';
import { FastaTokenizer } from './tokenizer';

export interface ContigSize {
  name: string;
  /** Number of letters, including gaps and ambiguity codes. */
  length: number;
  /** 100 × (G + C) / (A + C + G + T + U); ambiguous bases are excluded. */
  gc: number;
  /** Line number of the header. */
  lineNumber: number;
}

/** Three 10-bit counters are packed in one integer, so each byte costs one lookup and one addition. */
const [STRONG, WEAK, OTHER] = [1, 2 ** 10, 2 ** 20];
const BYTES_PER_SUM = 1023;
const WEIGHTS = Int32Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[cg]/i.test(character)) return STRONG;
  if (/[atu]/i.test(character)) return WEAK;
  const continuesCharacter = byte >= 0x80 && byte < 0xc0;
  return continuesCharacter || !isLetterCode(byte) ? 0 : OTHER;
});

class BaseCounter {
  strong = 0;
  weak = 0;
  other = 0;
  endsWithStop = false;

  /** Counts from the letter at `start` to the end of its line, or to a `>` within it. Returns the byte count. */
  addLine(block: Bytes, countStrong: GcCounter, start: number): number {
    const end = block.indexOf(LF, start);
    const strong = countStrong(start, end);
    if (strong < 0) return this.addScalar(block, start, end);
    this.strong += strong;
    this.weak += end - start - strong;
    this.endsWithStop = false;
    return end - start;
  }

  private addScalar(block: Bytes, start: number, lineEnd: number): number {
    const markIndex = block.subarray(start, lineEnd).indexOf(HEADER_MARK);
    const end = markIndex < 0 ? lineEnd : start + markIndex;
    for (let offset = start; offset < end;) {
      const last = Math.min(end, offset + BYTES_PER_SUM);
      let sum = 0;
      for (; offset < last; offset++) sum += WEIGHTS[block[offset]];
      this.strong += sum & BYTES_PER_SUM;
      this.weak += (sum >> 10) & BYTES_PER_SUM;
      this.other += sum >> 20;
    }
    let last = end - 1;
    while (isIgnoredCode(block[last])) last--;
    this.endsWithStop = block[last] === STOP_MARK;
    return end - start;
  }

  toContigSize(name: string, lineNumber: number): ContigSize {
    const baseCount = this.strong + this.weak;
    const length = baseCount + this.other - Number(this.endsWithStop);
    return { name, length, gc: (100 * this.strong) / (baseCount || 1), lineNumber };
  }
}

export function* measureFasta(chunks: Chunks, fileName: string): Generator<ContigSize> {
  const reader = new TextReader(decodeTwoBit(chunks, fileName), fileName);
  if (!reader.peekLine()?.startsWith('>')) rejectOtherFormats(reader, 'contigs in FASTA', ['FASTA']);
  const createBlockCounter = createGcCounterFactory();
  const tokenizer = new FastaTokenizer(reader);
  let loaded: { block: Bytes; countStrong: GcCounter } | undefined;
  for (let number = 1; tokenizer.nextRecord(); number++) {
    const name = getRecordName(tokenizer.getName(), number);
    const counter = new BaseCounter();
    while (tokenizer.seekLetter()) {
      const { block, offset } = tokenizer;
      if (loaded?.block !== block) loaded = { block, countStrong: createBlockCounter(block) };
      tokenizer.advance(counter.addLine(block, loaded.countStrong, offset));
    }
    yield counter.toContigSize(name, tokenizer.headerLineNumber);
  }
}
