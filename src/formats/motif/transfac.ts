/**
 * Reads TRANSFAC: records of lines with two-letter keys, terminated by `//`. The `P0` (or `PO`) line is the column
 * header of the numbered rows.
 */

import type { CountMatrix } from '../../core/motif/count-matrix';
import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { type InvalidMatrix, tryParseMatrix } from './invalid-matrix';
import { type NumberedLine, normalizeCountMatrix, parseLines, readCount, readMatchingLines } from './record';

interface TransfacTable {
  letters: string;
  rows: NumberedLine[];
}

export function looksLikeTransfac(sample: string): boolean {
  return /^[ \t]*P[0O]([ \t]+[A-Z]){4,}[ \t]*$/im.test(sample);
}

export function* readTransfac(reader: TextReader): Generator<CountMatrix | InvalidMatrix> {
  let serial = 0;
  while (reader.skipBlankLines() !== undefined) {
    const { labels, table } = readRecord(reader);
    if (!table) continue;
    serial++;
    const name = splitFields(labels.get('AC') ?? labels.get('ID') ?? labels.get('NA') ?? '')[0] ?? `matrix${serial}`;
    const description = [labels.get('NA'), labels.get('ID')].find((label) => label && label !== name) ?? '';
    yield tryParseMatrix({ name, description }, () =>
      normalizeCountMatrix(reader, { name, description, letters: table.letters, counts: parseCounts(reader, table) }),
    );
  }
}

function readRecord(reader: TextReader): { labels: Map<string, string>; table?: TransfacTable } {
  const labels = new Map<string, string>();
  let table: TransfacTable | undefined;
  for (const line of reader) {
    const [key = '', ...values] = splitFields(line.toUpperCase());
    if (key === '//') break;
    if (/^P[0O]$/.test(key)) {
      if (table) reader.fail('a second matrix starts here; expected // after the first');
      // Some writers number the rows P1, P2 and so on.
      table = { letters: values.join(''), rows: readMatchingLines(reader, /^\s*(\d|P0*[1-9])/i) };
    } else if (/^\d/.test(key)) reader.fail(`${describeFound(line)}; expected rows of counts only after a P0 line`);
    else labels.set(key, splitFields(line).slice(1).join(' '));
  }
  return { labels, table };
}

function parseCounts(reader: TextReader, { letters, rows }: TransfacTable): number[][] {
  let first: number | undefined;
  return parseLines(reader, rows, (line, index) => {
    const [label, ...values] = splitFields(line);
    const number = reader.integer(label.replace(/^P/i, ''), "the row's number");
    first ??= number;
    if (number !== first + index) reader.fail(`found row ${number}; expected row ${first + index}`);
    const hasConsensus = /^[a-z]$/i.test(values.at(-1) ?? '');
    const row = values.slice(0, hasConsensus ? -1 : undefined).map((field) => readCount(reader, field));
    if (row.length !== letters.length) reader.fail(`the row has ${row.length} counts; expected ${letters.length}`);
    return row;
  });
}
