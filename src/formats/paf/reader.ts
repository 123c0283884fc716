/** Reads PAF, as written by minimap2 and miniprot. Ranges in the file are 0-based and half-open. */

import type { Interval } from '../../core/interval/interval';
import { parseStrandSign, type Strand } from '../../core/interval/strand';
import { describeFound, type TextReader } from '../../io/text-reader';
import { readTabRecords } from '../farao/fields';

/** `start` and `end` are 1-based and inclusive. */
interface PafInterval extends Interval {
  name: string;
  length: number;
}

export interface PafLine {
  query: PafInterval;
  target: PafInterval;
  strand: Strand;
  /** In percent. */
  identity: number;
  mapq: number;
  isSecondary: boolean;
  /** The `cg` tag, in target orientation; present only with base-level alignment. */
  cigar: string | undefined;
}

/** Yields each alignment. Lines for unmapped queries are skipped. */
export function* readPaf(reader: TextReader): Generator<PafLine> {
  for (const row of readTabRecords(reader, 12, 'the 12 columns of PAF')) {
    if (row[4] === '*') continue;
    const strand =
      parseStrandSign(row[4]) ?? reader.fail(`${describeFound(row[4])}; expected + or - in column 5 of PAF`);
    const readInteger = (column: number): number => reader.integer(row[column], `column ${column + 1} of PAF`);
    const readInterval = (index: number): PafInterval => {
      const [length, zeroBasedStart, end] = [readInteger(index + 1), readInteger(index + 2), readInteger(index + 3)];
      if (zeroBasedStart < 0 || zeroBasedStart >= end || end > length) {
        reader.fail(`found the range ${zeroBasedStart} to ${end} of ${length}; expected 0 <= start < end <= length`);
      }
      return { name: row[index], length, start: zeroBasedStart + 1, end };
    };
    const findTag = (prefix: string) =>
      row.find((field, index) => index >= 12 && field.startsWith(prefix))?.slice(prefix.length);
    const [matchCount, columnCount, divergence] = [readInteger(9), readInteger(10), findTag('dv:f:')];
    if (matchCount < 0 || matchCount > columnCount || !columnCount) {
      reader.fail(`found ${matchCount} matches in ${columnCount} columns; expected an identity of 0 to 100`);
    }
    // Without base-level alignment, column 10 counts only seed matches, so use minimap2's divergence estimate instead.
    const isEstimated = divergence !== undefined && !findTag('NM:i:');
    const estimateIdentity = (): number =>
      Math.min(100, Math.max(0, 100 - 100 * reader.real(divergence, 'the divergence')));
    yield {
      query: readInterval(0),
      target: readInterval(5),
      strand,
      identity: isEstimated ? estimateIdentity() : (100 * matchCount) / columnCount,
      mapq: readInteger(11),
      isSecondary: /^[Si]$/.test(findTag('tp:A:') ?? ''),
      cigar: findTag('cg:Z:'),
    };
  }
}
