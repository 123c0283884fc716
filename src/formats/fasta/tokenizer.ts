/**
 * The tokenizer behind every sequential FASTA reader. It finds the headers and skips comments and ignored characters,
 * as syntax.ts defines them. A reader consumes the letters in its own loop, which may be a SIMD kernel:
 *
 *     while (tokenizer.nextRecord())
 *       while (tokenizer.seekLetter()) tokenizer.advance(consume(tokenizer.block, tokenizer.offset));
 */

import { isIgnoredCode, isWhitespaceCode } from '../../core/sequence/ignored-characters';
import { describeFound, type TextReader } from '../../io/text-reader';
import { allocateBytes, type Bytes, toText } from '../../platform/bytes';
import { type FastaHeader, HEADER_MARK, isCommentMark, isLetterCode, LF, parseFastaHeader } from './syntax';

/** Flags by byte value, for `copyLetters`: nonzero for a letter that the reader accepts. */
export type LetterTable = Uint8Array;

/** `getFlags` returns 1 to 255 for an accepted character, else 0. It is not called for line ends and whitespace. */
export const createLetterTable = (getFlags: (code: number) => number): LetterTable =>
  Uint8Array.from({ length: 256 }, (_, code) => (code === LF || isWhitespaceCode(code) ? 0 : getFlags(code)));

const ALL_LETTERS = createLetterTable((code) => Number(isLetterCode(code)));

export class FastaTokenizer {
  /** Complete lines. `reader.lineNumber` counts the lines before the one that contains `offset`. */
  block: Bytes = allocateBytes(0);
  offset = 0;
  /** The line number of the current record's header; 0 before the first. */
  headerLineNumber = 0;
  /** The output of `copyLetters`, in the first `letterCount` bytes. Overwritten by the next call. */
  letters: Bytes = allocateBytes(0);
  letterCount = 0;
  private headerBlock = this.block;
  private headerOffset = 0;

  /** `symbols` are the characters of a custom alphabet. They are letters even if FASTA otherwise ignores them. */
  constructor(
    readonly reader: TextReader,
    private readonly symbols = '',
  ) {}

  /** Skips the rest of the current record, then reads a header line. Returns false at the end of the file. */
  nextRecord(): boolean {
    while (this.seekLetter()) {
      if (!this.headerLineNumber)
        this.fail(`${describeFound(this.getLine())}; expected a FASTA header, which starts with >`);
      this.skipLine();
    }
    if (this.offset === this.block.length) return false;
    this.headerBlock = this.block;
    this.headerOffset = this.offset;
    this.skipLine();
    this.headerLineNumber = this.reader.lineNumber;
    return true;
  }

  /** Moves to the next letter of the current record. Returns false at a header or at the end of the file. */
  seekLetter(): boolean {
    // The two common cases, in a function that is small enough to inline.
    const { block, offset } = this;
    if (offset < block.length) {
      const code = block[offset];
      if (code > HEADER_MARK) return true;
      if (code === HEADER_MARK && offset > 0 && block[offset - 1] === LF) return false;
    }
    return this.skipIgnoredText();
  }

  private skipIgnoredText(): boolean {
    while (this.offset < this.block.length || this.readBlock()) {
      const code = this.block[this.offset];
      if (code === LF) this.advance(1, 1);
      else if (isWhitespaceCode(code)) this.offset++;
      else if (code === HEADER_MARK) {
        if (this.isAtLineStart()) return false;
        if (this.isSymbol(code)) return true;
        this.fail('invalid character ">" in a sequence; expected each header on a line of its own');
      } else if (isCommentMark(code) && this.isAtLineStart()) this.skipLine();
      else if (isIgnoredCode(code) && this.headerLineNumber && !this.isSymbol(code)) this.offset++;
      else return true;
    }
    return false;
  }

  /** Consumes `byteCount` bytes, which contain `lineCount` line ends. */
  advance(byteCount: number, lineCount = 0): void {
    this.offset += byteCount;
    this.reader.lineNumber += lineCount;
  }

  /**
   * Copies the rest of the record to `letters`, and returns the bitwise OR of their flags in `table`. At a letter that
   * `table` does not accept, calls `handleOtherLetter`, which must consume it or throw. The default table accepts all.
   * `checkLength` may throw, to limit the memory that one record takes.
   */
  copyLetters(
    table = ALL_LETTERS,
    handleOtherLetter?: () => void,
    checkLength?: (letterCount: number) => void,
  ): number {
    let flags = 0;
    this.letterCount = 0;
    while (this.seekLetter()) {
      const runFlags = this.copyRun(table);
      if (!runFlags) handleOtherLetter?.();
      checkLength?.(this.letterCount);
      flags |= runFlags;
    }
    return flags;
  }

  /** Like `copyLetters`, but returns the letters as a string. */
  readLetters(table?: LetterTable, handleOtherLetter?: () => void): string {
    this.copyLetters(table, handleOtherLetter);
    return toText(this.letters, 0, this.letterCount);
  }

  /** Consumes the `*` at `offset`, and returns whether it is the last letter of the record. */
  skipStopMark(): boolean {
    this.offset++;
    return !this.seekLetter();
  }

  /** Decodes the current header. If the reader reuses its buffer, call it before reading the record's letters. */
  getHeader(): FastaHeader {
    return parseFastaHeader(this.getHeaderLine());
  }

  /** Like `getHeader`, but returns the line from its `>`. */
  getHeaderLine(): string {
    const { headerBlock, headerOffset } = this;
    return toText(headerBlock, headerOffset, headerBlock.indexOf(LF, headerOffset));
  }

  /** Equals `getHeader().name`, without decoding the description. */
  getName(): string {
    const { headerBlock } = this;
    let start = this.headerOffset + 1;
    while (isWhitespaceCode(headerBlock[start])) start++;
    let end = start;
    while (headerBlock[end] !== LF && !isWhitespaceCode(headerBlock[end])) end++;
    return toText(headerBlock, start, end);
  }

  /** Returns whether the header has the character `code` at `index` after its `>`, as a prefilter for `getName`. */
  hasHeaderCode(index: number, code: number): boolean {
    return this.headerBlock[this.headerOffset + 1 + index] === code;
  }

  /** Returns the character at `offset`. */
  getCharacter(): string {
    return [...toText(this.block, this.offset, this.offset + 4)][0];
  }

  /** Returns the text from `offset` to the end of its line. */
  getLine(): string {
    return toText(this.block, this.offset, this.block.indexOf(LF, this.offset)).trimEnd();
  }

  /** Throws an InputError with the number of the line that contains `offset`. */
  fail(message: string): never {
    return this.reader.fail(message, this.reader.lineNumber + 1);
  }

  /** Copies consecutive accepted letters, skips a line end after them, and returns their flags. State is copied to locals to keep it in registers. */
  private copyRun(table: LetterTable): number {
    const { block } = this;
    let { offset, letterCount } = this;
    if (letterCount + block.length > this.letters.length) this.growLetters();
    const { letters } = this;
    let flags = 0;
    for (let letterFlags = table[block[offset]]; letterFlags; letterFlags = table[block[++offset]]) {
      flags |= letterFlags;
      letters[letterCount++] = block[offset];
    }
    if (block[offset] === LF) {
      offset++;
      this.reader.lineNumber++;
    }
    this.offset = offset;
    this.letterCount = letterCount;
    return flags;
  }

  private growLetters(): void {
    const previousLetters = this.letters.subarray(0, this.letterCount);
    this.letters = allocateBytes(2 * (this.letterCount + this.block.length));
    this.letters.set(previousLetters);
  }

  private isSymbol(code: number): boolean {
    return this.symbols.includes(String.fromCharCode(code));
  }

  private isAtLineStart(): boolean {
    let offset = this.offset;
    while (offset > 0 && isWhitespaceCode(this.block[offset - 1])) offset--;
    return offset === 0 || this.block[offset - 1] === LF;
  }

  /** Skips to the next line. A loop is faster than `indexOf` on lines as short as headers. */
  private skipLine(): void {
    const { block } = this;
    let { offset } = this;
    while (block[offset++] !== LF);
    this.offset = offset;
    this.reader.lineNumber++;
  }

  private readBlock(): boolean {
    const block = this.reader.nextBlock();
    if (!block) return false;
    this.block = block;
    this.offset = 0;
    return true;
  }
}
