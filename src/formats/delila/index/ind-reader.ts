import type { Range } from '../../../core/interval/range';
import { rejectOtherFormats } from '../../../io/known-formats';
import { describeFound, type TextReader } from '../../../io/text-reader';

export const HEADER_LINE_COUNT = 13;
export const MAX_WINDOW_LENGTH = 1_000_000;

const LF = 10;
const SPACE = 32;
const ZERO = 48;
/** Setting this bit maps an ASCII space to `0` and leaves digits unchanged. */
const DIGIT_BIT = 16;

export interface IndHeader {
  lines: string[];
  window: number;
  rowCount: number;
}

export function readIndHeader(reader: TextReader): IndHeader {
  if (reader.skipBlankLines() === undefined) reader.fail('the file is empty; expected an index');
  rejectOtherFormats(reader, 'an index, which index makes');
  const lines: string[] = [];
  const readHeaderLine = (): string => {
    const line = reader.requireLine("the rest of the index's header");
    if (!line.startsWith('*'))
      reader.fail(`${describeFound(line)}; expected the header of an index, whose lines start with *`);
    lines.push(line);
    return line;
  };
  const readHeaderNumber = (lineNumber: number, description: string): number => {
    while (lines.length < lineNumber - 1) readHeaderLine();
    const line = readHeaderLine();
    return Number(
      /^\*\s*(\d+)\s/.exec(line)?.[1] ?? reader.fail(`${describeFound(line)}; expected ${description} of an index`),
    );
  };
  if (/^\*\s*subindex/i.test(readHeaderLine())) reader.fail('this is a subindex; expected a complete index');
  const window = readHeaderNumber(4, 'the window length');
  const rowCount = readHeaderNumber(8, 'the number of rows');
  if (!rowCount) reader.fail('the index has no rows; expected one made from a book with numbered pieces');
  while (lines.length < HEADER_LINE_COUNT) {
    if (/^\*\s*teaching mode/i.test(readHeaderLine()))
      reader.fail('this index was made in teaching mode; expected an index made without it');
  }
  return { lines, window, rowCount };
}

/** A byte-level row cursor. A genome's index has millions of rows, and only one field of each is needed. */
export class IndRowCursor {
  /** The current row is `block[start..end]`, excluding its line terminator. */
  block: Buffer = Buffer.alloc(0);
  start = 0;
  end = -1;
  similarity = 0;
  /** Called before `block` is overwritten. */
  onBlockEnd = (): void => {};
  /** Includes trailing whitespace. */
  private nameLength = 0;

  constructor(private readonly reader: TextReader) {}

  /** Advances to the next non-empty row. Returns false at the end of the file. */
  next(): boolean {
    for (;;) {
      this.start = this.end + 1;
      if (this.start >= this.block.length) {
        this.onBlockEnd();
        const block = this.reader.nextBlock();
        if (!block) return false;
        this.block = block;
        this.start = 0;
      }
      this.end = this.block.indexOf(LF, this.start);
      this.reader.lineNumber++;
      if (this.readSimilarity()) return true;
    }
  }

  /**
   * A fast path, several times as fast as `next`. Adds up to `maxRowCount` following rows to the histogram `counts`,
   * and advances to the last of them. Stops before a row whose layout differs from the current row's or whose
   * similarity is in `stopRange`. Returns the number of rows consumed.
   */
  countUniformRows(counts: Float64Array, maxRowCount: number, stopRange: Range): number {
    const { block, nameLength } = this;
    const { from, to } = stopRange;
    const step = this.end + 1 - this.start;
    // Two rows with short names must not be parsed as one row with a long name.
    if (2 * nameLength >= step) return 0;
    let count = 0;
    for (let end = this.end + step; count < maxRowCount && end < block.length; end += step, count++) {
      const gap = end - nameLength - 1;
      const ones = block[gap - 1] - ZERO;
      const tens = block[gap - 2] | DIGIT_BIT;
      const similarity = 10 * (tens - ZERO) + ones;
      if (block[end] !== LF || block[gap] !== SPACE || block[gap - 3] !== SPACE || block[end - 1] <= SPACE) break;
      if (ones >>> 0 > 9 || (tens - ZERO) >>> 0 > 9 || (similarity - from) >>> 0 <= to - from) break;
      counts[similarity]++;
    }
    this.start += count * step;
    this.end += count * step;
    this.reader.lineNumber += count;
    return count;
  }

  /** Parses the penultimate field into `similarity`. Returns false for an empty line. */
  private readSimilarity(): boolean {
    const { block, start } = this;
    let offset = this.end - 1;
    while (offset >= start && block[offset] <= SPACE) offset--;
    if (offset < start) return false;
    while (offset >= start && block[offset] > SPACE) offset--;
    this.nameLength = this.end - 1 - offset;
    while (offset >= start && block[offset] <= SPACE) offset--;
    let similarity = 0;
    let power = 1;
    for (; offset >= start && block[offset] >= ZERO && block[offset] <= ZERO + 9; power *= 10)
      similarity += power * (block[offset--] - ZERO);
    if (power === 1 || offset < start || block[offset] > SPACE || !(similarity <= MAX_WINDOW_LENGTH)) {
      const row = block.toString('utf8', start, this.end).trim();
      this.reader.fail(`${describeFound(row)}; expected a row of an index, which ends with a similarity and a name`);
    }
    this.similarity = similarity;
    return true;
  }
}
