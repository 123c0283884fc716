/** Scans canonical tab-separated lines directly from bytes, twice as fast as creating a string per field. */

import type { TextReader } from '../../io/text-reader';
import { allocateBytes, type Bytes, toLatin1, toText } from '../../platform/bytes';

const TAB = 9;
const LF = 10;
const SPACE = 32;
const POINT = 46;
const ZERO = 48;
const DELETE = 127;
/**
 * Up to this length the mantissa and the power of ten are exact doubles, so their quotient equals the result of
 * `Number`.
 */
const MAX_EXACT_DIGITS = 15;

export class FieldScanner {
  /**
   * False once a field does not match the requested type. The values are then invalid, and `line` needs the general
   * parser.
   */
  isCanonical = true;
  private block: Bytes = allocateBytes(0);
  /** The block decoded as Latin-1, one character per byte. */
  private characters = '';
  private lineStart = 0;
  private lineEnd = -1;
  private offset = 0;

  constructor(private readonly reader: TextReader) {}

  /** Advances to the first field of the next line. Returns false at the end of the input. */
  nextLine(): boolean {
    this.lineStart = this.lineEnd + 1;
    if (this.lineStart === this.block.length) {
      const block = this.reader.nextBlock();
      if (!block) return false;
      [this.block, this.characters, this.lineStart] = [block, toLatin1(block), 0];
    }
    this.reader.lineNumber++;
    this.lineEnd = this.characters.indexOf('\n', this.lineStart);
    this.offset = this.lineStart;
    this.isCanonical = true;
    return true;
  }

  get line(): string {
    return toText(this.block, this.lineStart, this.lineEnd);
  }

  /** Reads a field of printable, non-space ASCII characters. */
  readWord(): string {
    const { block, offset: start } = this;
    let offset = start;
    while (block[offset] > SPACE && block[offset] < DELETE) offset++;
    this.endField(start, offset);
    return this.characters.slice(start, offset);
  }

  readInteger(): number {
    return this.readNumber(false);
  }

  /** Reads an unsigned decimal number with optional leading spaces. */
  readDecimal(): number {
    while (this.block[this.offset] === SPACE) this.offset++;
    return this.readNumber(true);
  }

  private readNumber(allowsPoint: boolean): number {
    const { block, offset: start } = this;
    let offset = start;
    let mantissa = 0;
    let scale = 0;
    for (; ; offset++) {
      const code = block[offset];
      if (code >= ZERO && code <= ZERO + 9) {
        mantissa = 10 * mantissa + code - ZERO;
        scale *= 10;
      } else if (code === POINT && allowsPoint && !scale && offset > start) scale = 1;
      else break;
    }
    if (offset - start > MAX_EXACT_DIGITS) this.isCanonical = false;
    this.endField(start, offset);
    return scale ? mantissa / scale : mantissa;
  }

  /** Validates the delimiter and advances past it. Stops at the line end, where every further field is empty. */
  private endField(start: number, end: number): void {
    const delimiter = this.block[end];
    if (end === start || (delimiter !== TAB && delimiter !== LF)) this.isCanonical = false;
    this.offset = delimiter === TAB ? end + 1 : end;
  }
}
