import type { SymbolColumn } from '../../../core/information/symbol-column';
import { describeFound, splitFields, type TextReader } from '../../../io/text-reader';

export interface Symvec {
  /** The `*` lines before the data. */
  comments: string[];
  /** Whether the `sites` program wrote the file, in which case the variances are not usable. */
  isFromSites: boolean;
  columns: SymbolColumn[];
}

const MAX_SYMBOL_COUNT = 1000;

/** Returns whether the first non-comment line has one integer, optionally followed by a description. */
export function looksLikeSymvec(sample: string): boolean {
  const first = /^[ \t]*[^\s*].*/m.exec(sample)?.[0] ?? '';
  return /^\s*\d+(\s*$|\s+[^\s\d.])/.test(first);
}

export function readSymvec(reader: TextReader): Symvec {
  const comments: string[] = [];
  let isFromSites = false;
  while (reader.skipBlankLines()?.trimStart().startsWith('*')) {
    const comment = reader.requireLine('a comment');
    isFromSites ||= reader.lineNumber === 2 && comment.startsWith('* sites');
    comments.push(comment);
  }
  const symbolCount = reader.integer(
    splitFields(reader.requireLine('the number of symbols'))[0],
    'the number of symbols',
  );
  if (symbolCount < 1 || symbolCount > MAX_SYMBOL_COUNT)
    reader.fail(`found ${symbolCount} symbols; expected 1 to ${MAX_SYMBOL_COUNT}`);
  const columns: SymbolColumn[] = [];
  // Signed counts are rounded fractions of n, so their absolute sum may differ from n by 1.
  let isRounded = false;
  for (let line = readDataLine(reader); line !== undefined; line = readDataLine(reader)) {
    const { lineNumber } = reader;
    const column = readColumn(reader, line, symbolCount);
    isRounded ||= column.counts.some((count) => count < 0);
    const total = column.counts.reduce((sum, count) => sum + Math.abs(count), 0);
    if (Math.abs(total - column.samples) > (isRounded ? 1 : 0))
      reader.fail(
        `the counts at position ${column.position} add up to ${total}; expected ${column.samples}`,
        lineNumber,
      );
    columns.push(column);
  }
  return { comments, isFromSites, columns };
}

function readDataLine(reader: TextReader): string | undefined {
  for (let line = reader.nextLine()?.trim(); line !== undefined; line = reader.nextLine()?.trim())
    if (line && line[0] !== '*') return line;
  return undefined;
}

function readColumn(reader: TextReader, line: string, symbolCount: number): SymbolColumn {
  const values = splitFields(line);
  const header = {
    position: reader.integer(values[0], 'a position'),
    samples: reader.integer(values[1], 'the number of sequences'),
    information: reader.real(values[2], 'the information'),
    variance: reader.real(values[3], 'its variance'),
  };
  if (header.samples < 0) reader.fail(`${describeFound(values[1])}; expected 0 or more sequences`);
  const symbols: string[] = [];
  const counts: number[] = [];
  while (symbols.length < symbolCount) {
    const entry =
      readDataLine(reader) ?? reader.fail(`the file ends here; expected ${symbolCount} symbols at each position`);
    const [symbol] = entry;
    symbols.push(symbol);
    counts.push(reader.integer(splitFields(entry.slice(symbol.length))[0], `the count of ${symbol}`));
  }
  return { ...header, symbols, counts };
}
