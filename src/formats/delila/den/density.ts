/** denri's files: reads the rows of `data`, and writes `den` and the `xyplop` that plots it. */

import type { Range } from '../../../core/interval/range';
import { EMPTY_BRIGHTNESS, getFractionColour, type RiDensity } from '../../../core/scan/ri-density';
import { rejectOtherFormats } from '../../../io/known-formats';
import { formatFixed, formatInteger, roundHalfUp } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import { splitFields, type TextReader } from '../../../io/text-reader';
import { appendLineComment } from '../parameters/file';
import { DIVIDER_INDENT } from '../xyplo/xyplop';

export const DENRI_VERSION = 1.12;
const EXPECTED_FORMAT = "the nine columns of scan's data (scan --format data)";

/** Returns an axis label from the description of column 9 in the header of `data`. */
export function parseComparisonLabel(sample: string): string {
  const description = /^\* +9 (Ri .*)/m.exec(sample)?.[1] ?? 'Ri less that at coordinate 0';
  return description.includes('divided') ? description : `${description.replace(' again', '')}, bits`;
}

/** Adds the first `limit` rows (all if `limit` is negative) to `density`, and returns the row count. */
export function countRows(reader: TextReader, limit: number, density: RiDensity): number {
  rejectOtherFormats(reader, EXPECTED_FORMAT);
  let rowCount = 0;
  for (let line = reader.nextLine(); line !== undefined && rowCount !== limit; line = reader.nextLine()) {
    const cells = splitFields(line);
    if (!cells.length || cells[0].startsWith('*')) continue;
    if (cells.length < 9) reader.fail(`the row has ${cells.length} columns; expected ${EXPECTED_FORMAT}`);
    density.add(
      reader.integer(cells[3], 'a position in column 4'),
      roundHalfUp(reader.real(cells[8], 'bits in column 9')),
    );
    rowCount++;
  }
  return rowCount;
}

export function writeDen(sink: Sink, density: RiDensity, { version, rows }: { version: number; rows: number }): void {
  const { positions, bits } = density.ranges;
  const formatRange = ({ from, to }: Range): string => `${formatInteger(from, 4)} ${formatInteger(to, 4)}`;
  const columns = [
    'position',
    'bits',
    'sites at this position',
    'those with these bits',
    '1',
    '1',
    'hue',
    'saturation',
    'brightness',
  ];
  const headerLines = [
    `denri ${DENRI_VERSION}`,
    `${formatFixed(version, 9, 2)} parameterversion for denri`,
    `${formatInteger(rows, 9)} numbertoprocess`,
    `${formatRange(positions)} wantfrom, wantto`,
    `${formatRange(bits)} wantminRi, wantmaxRi`,
    'columns:',
    ...columns.map((column, i) => `${i + 1}: ${column}`),
  ];
  for (const line of headerLines) sink.write(`* ${line}\n`);
  let colour = [0, 0, 0];
  for (const position of density.usedPositions) {
    const total = density.getTotal(position);
    for (let integerBits = bits.from; integerBits <= bits.to; integerBits++) {
      const count = density.getCount(position, integerBits);
      // An empty cell is grey (saturation 0), and keeps the hue of the previous row.
      colour = count ? getFractionColour(count / total) : [colour[0], 0, EMPTY_BRIGHTNESS];
      const numbers = [total, count, 1, 1].map((number) => formatInteger(number, 7));
      const colourFields = colour.map((value) => formatFixed(value, 7, 5));
      sink.write(
        `${[formatInteger(position, 4), formatInteger(integerBits, 3), ...numbers, ...colourFields].join(' ')}\n`,
      );
    }
  }
}

/** Writes `xyplop` in the layout of xyplo 8.50; xyplo supplies defaults for the newer parameters. */
export function writeDenXyplop(sink: Sink, density: RiDensity): void {
  const { positions, bits } = density.ranges;
  const formatAxisRange = ({ from, to }: Range): string => `${from} ${Math.max(to, from + 1)}`;
  let xIntervals = positions.to - positions.from;
  while (xIntervals > 20) xIntervals = Math.trunc(xIntervals / 10);
  const yIntervals = Math.trunc((bits.to - bits.from) / 10);
  const divider = DIVIDER_INDENT + '*'.repeat(20);
  const lines: [text: string, remark?: string][] = [
    ['3 6', 'the lower left corner, cm'],
    [`x ${formatAxisRange(positions)}`, 'the range of x'],
    [`y ${formatAxisRange(bits)}`, 'the range of y'],
    [`${Math.max(xIntervals, 1)} ${Math.max(yIntervals, 1)} 2 2`, 'intervals and subintervals'],
    ['4 4', 'widths of numbers'],
    ['0 0', 'their decimals'],
    ['15 15', 'the size, cm'],
    ['position, bases'],
    [`deltaRi, bits.  number of sequences at position 0: ${density.getCount(0, 0)}`],
    ['a', 'both axes'],
    ['n 2', 'x is linear'],
    ['n 2', 'y is linear'],
    [divider],
    ['1 2', 'the columns of x and y'],
    ['0', 'no column of flags'],
    ['5  6', "the columns of a cell's size"],
    ['7 8 9', 'those of its colour'],
    [divider],
    ['R', 'filled rectangles'],
    ['i', 'their flag'],
    ['-1.0', 'width from its column'],
    ['-1.0', 'height from its column'],
    ['n', 'not joined'],
    ['n  0.125', 'no regression line'],
    [divider],
    ['.'],
    [`${DIVIDER_INDENT}****`, 'lines'],
    ['l 0 0 0.125', 'at 0 bits'],
  ];
  writeLines(
    sink,
    lines.map(([text, comment = '']) => appendLineComment(text, comment)),
  );
}
