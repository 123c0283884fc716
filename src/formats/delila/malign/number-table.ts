/** Tables of one integer per sequence, with a fixed number of fields per line. */

import type { RowWriter } from '../../../io/row-writer';
import type { TextReader } from '../../../io/text-reader';

const SPACE = 32;
const LF = 10;

export interface TableLayout {
  width: number;
  fieldsPerLine: number;
  /**
   * Whether a space precedes each field. Otherwise a number that fills its field has no separator from the previous
   * one.
   */
  isSpaced: boolean;
}

export const SHIFT_TABLE: TableLayout = { width: 4, fieldsPerLine: 20, isSpaced: false };
export const COORDINATE_TABLE: TableLayout = { width: 8, fieldsPerLine: 10, isSpaced: true };

export function writeIntegerTable(out: RowWriter, numbers: ArrayLike<number>, layout: TableLayout): void {
  const { width, fieldsPerLine, isSpaced } = layout;
  for (let start = 0; start < numbers.length; start += fieldsPerLine) {
    const end = Math.min(start + fieldsPerLine, numbers.length);
    for (let i = start; i < end; i++) {
      if (isSpaced) out.writeByte(SPACE);
      out.writeInteger(numbers[i], width);
    }
    out.writeByte(LF);
  }
}

/**
 * Splits `line` at whitespace and minus signs, or into fixed-width fields if that gives too few and its length is
 * `expectedCount` × `width`.
 */
function splitFields(line: string, expectedCount: number, { width, isSpaced }: TableLayout): string[] {
  const fields = line.match(/-?[^\s-]+|-/g) ?? [];
  const isPacked = !isSpaced && fields.length < expectedCount && line.length === expectedCount * width;
  return isPacked
    ? Array.from({ length: expectedCount }, (_, i) => line.slice(i * width, (i + 1) * width).trim())
    : fields;
}

export function readIntegerTable(
  reader: TextReader,
  count: number,
  layout: TableLayout,
  description: string,
): number[] {
  const numbers: number[] = [];
  while (numbers.length < count) {
    reader.skipBlankLines();
    const expectedCount = Math.min(layout.fieldsPerLine, count - numbers.length);
    const fields = splitFields(reader.requireLine(description), expectedCount, layout);
    for (const field of fields) numbers.push(reader.integer(field, description));
    if (fields.length !== expectedCount)
      reader.fail(`this line has ${fields.length} numbers; expected ${expectedCount}`);
  }
  return numbers;
}
