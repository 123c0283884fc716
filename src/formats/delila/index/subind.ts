/**
 * `subind`: the index rows whose similarity is in a range, each marked with a star, in groups that start with an
 * unstarred row.
 */

import { isInRange, type Range } from '../../../core/interval/range';
import type { Strand } from '../../../core/interval/strand';
import { rejectOtherFormats } from '../../../io/known-formats';
import { RowWriter } from '../../../io/row-writer';
import type { Sink } from '../../../io/sink';
import { describeFound, splitFields, type TextReader } from '../../../io/text-reader';
import { HEADER_LINE_COUNT, type IndHeader, type IndRowCursor } from './ind-reader';

export const INDANA_VERSION = '5.32';

const LF = 10;
const STAR_AND_LF = Buffer.from(' *\n');

export class SubindWriter {
  private readonly out: RowWriter;
  /** The block of the previous row, if that row has not been written. */
  private previousBlock?: Buffer;
  private previousStart = 0;
  private previousEnd = 0;

  constructor(
    sink: Sink,
    header: IndHeader,
    private readonly similarities: Range,
    private readonly separatesGroups: boolean,
  ) {
    const { from, to } = similarities;
    this.out = new RowWriter(sink);
    this.out.writeString(`* subindex of indana ${INDANA_VERSION} (similarity range = [${from} to ${to}]) from `);
    for (const line of header.lines) this.out.writeString(`${line} \n`);
  }

  /** Records the current row, which is outside the similarity range, as the previous row. */
  skipRow({ block, start, end }: IndRowCursor): void {
    this.previousBlock = block;
    this.previousStart = start;
    this.previousEnd = end;
  }

  /** Writes the current row, preceded by any unwritten previous row, if its similarity is in range. */
  addRow(rows: IndRowCursor): void {
    const { out } = this;
    const { block, start, end, similarity } = rows;
    if (!isInRange(this.similarities, similarity)) {
      this.skipRow(rows);
      return;
    }
    if (this.previousBlock) {
      if (this.separatesGroups) out.writeByte(LF);
      out.writeBytes(this.previousBlock, this.previousStart, this.previousEnd + 1);
      this.previousBlock = undefined;
    }
    out.writeBytes(block, start, end);
    out.writeBytes(STAR_AND_LF);
  }

  /** Copies the previous row out of a block that is about to be overwritten. */
  copyPreviousRow(): void {
    if (!this.previousBlock) return;
    this.previousBlock = Buffer.from(this.previousBlock.subarray(this.previousStart, this.previousEnd + 1));
    this.previousEnd -= this.previousStart;
    this.previousStart = 0;
  }

  end(): void {
    this.out.flush();
  }
}

export interface SubindRow {
  pieceNumber: number;
  coordinate: number;
  direction: Strand;
  name: string;
  isStarred: boolean;
}

export interface Subind {
  /** Excludes the column header line. */
  headerLines: string[];
  /** The lower bound of indana's range: the minimum common prefix length within a group. */
  matchLength: number;
  /** A lazy, single-use iterable. */
  rows: Iterable<SubindRow>;
}

export function readSubind(reader: TextReader): Subind {
  const first = reader.skipBlankLines();
  if (first === undefined) reader.fail('the file is empty; expected a subindex, for which indana needs a range');
  rejectOtherFormats(reader, 'a subindex, FASTA, GenBank or a book');
  const headerLines = [reader.requireLine('a subindex')];
  const matchLength = Number(/^[^[]*\[\s*(\d{1,9})\b/.exec(first)?.[1] ?? Number.NaN);
  if (Number.isNaN(matchLength))
    reader.fail(`${describeFound(first)}; expected a subindex, with its [range] on the first line`);
  while (headerLines.length < HEADER_LINE_COUNT - 1)
    headerLines.push(reader.requireLine("the rest of the subindex's header"));
  const columnHeader = reader.nextLine()?.trim();
  if (columnHeader && columnHeader[0] !== '*')
    reader.fail(`${describeFound(columnHeader)}; expected the column headers, after a *`);
  return { headerLines, matchLength, rows: readRows(reader) };
}

/** Matches a row in indana's exact format, three times as fast as splitting it into fields. */
const STANDARD_ROW = /^[-a-z ]* (\d{1,15}) +(-?\d{1,15}) +([-+]) +\d+ ([^\s*]+)( \*)?$/;

function* readRows(reader: TextReader): Generator<SubindRow> {
  for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) {
    const match = STANDARD_ROW.exec(line);
    if (match) {
      const [, number, coordinate, sign, name, star] = match;
      const direction = sign === '+' ? 1 : -1;
      yield {
        pieceNumber: Number(number),
        coordinate: Number(coordinate),
        direction,
        name,
        isStarred: star !== undefined,
      };
      continue;
    }
    const row = splitFields(line);
    if (!row.length) continue;
    const isStarred = row.at(-1) === '*';
    const end = row.length - Number(isStarred);
    const sign = row[end - 3];
    if (end < 5 || (sign !== '+' && sign !== '-')) {
      reader.fail(
        `${describeFound(line.trim())}; expected a row that ends with piece number, coordinate, + or -, similarity and name`,
      );
    }
    yield {
      pieceNumber: reader.integer(row[end - 5], 'a piece number'),
      coordinate: reader.integer(row[end - 4], 'a coordinate'),
      direction: sign === '+' ? 1 : -1,
      name: row[end - 1],
      isStarred,
    };
  }
}
