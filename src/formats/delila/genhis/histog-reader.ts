/** Reads genhis's `histog`, at the precision with which its numbers were printed. */

import type { Histogram } from '../../../core/plot/histogram';
import { rejectOtherFormats } from '../../../io/known-formats';
import { describeFound, splitFields, type TextReader } from '../../../io/text-reader';
import { findValueName } from './data';

export interface Histog extends Histogram {
  /** The start of each bin, as printed in its row. */
  beginnings: number[];
  /** The column name, if the source table had a header. */
  name?: string;
}

const EXPECTED = 'the histog that genhis writes';
const PARAMETERS = /^\s*\*\s*parameters:\s*$/i;

export const isHistog = (sample: string): boolean => /^\s*\* genhis \d/.test(sample);

export function readHistog(reader: TextReader): Histog {
  if (!isHistog(reader.sample())) rejectOtherFormats(reader, EXPECTED);
  const header = readHeader(reader);
  /** Returns the first field of the next line that contains more than `*`. */
  const readField = (description: string): string => {
    for (;;) {
      const [first] = splitFields(reader.requireLine(description).replace(/^\s*\*/, ''));
      if (first) return first;
    }
  };
  const readReal = (description: string): number => reader.real(readField(description), description);
  const skipLines = (lineCount: number): void => {
    for (let line = 0; line < lineCount; line++) readField("the rest of genhis's parameters");
  };
  const name = findValueName(header, readReal('the column'));
  const count = readReal('the number of values');
  skipLines(2);
  const mean = readReal('the mean');
  skipLines(2);
  const variance = readReal('the variance');
  skipLines(2);
  const [start, step] = [readReal('the start of the range'), readReal('the interval')];
  if (step <= 0) reader.fail(`the interval is printed as ${step}; expected more decimals from genhis`);
  const binCount = reader.integer(readField('the number of intervals'), 'the number of intervals');
  skipLines(2);
  const curveLetter = readField('the kind of curve')[0].toLowerCase();
  const curve = curveLetter === 'g' ? 'gaussian' : curveLetter === 'p' ? 'poisson' : 'none';
  return { start, step, statistics: { count, mean, variance }, curve, name, ...readRows(reader, binCount) };
}

function readHeader(reader: TextReader): string[] {
  const first = reader.skipBlankLines();
  const header: string[] = [];
  for (const line of reader) {
    if (PARAMETERS.test(line)) return header;
    if (line.startsWith('*')) header.push(line);
  }
  return reader.fail(`${describeFound(first)} and no line "* parameters:"; expected ${EXPECTED}`, 0);
}

function readRows(reader: TextReader, binCount: number): Pick<Histog, 'beginnings' | 'counts'> {
  const [binStarts, counts]: number[][] = [[], []];
  for (const line of reader) {
    const [binStart, count] = splitFields(line);
    if (!binStart || binStart.startsWith('*')) continue;
    binStarts.push(reader.real(binStart, 'the beginning of a bin'));
    counts.push(reader.integer(count, 'its count'));
  }
  if (!binCount || counts.length !== binCount)
    reader.fail(`found ${counts.length} rows; expected the ${binCount} declared in the header`);
  return { beginnings: binStarts, counts };
}
