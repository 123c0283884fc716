/** Converts sequence database entries to a book, one piece per entry. */

import { formatCount, type Reporter } from '../../core/errors';
import { formatTopology } from '../../formats/delila/book/writer';
import { createEntryKey, createEntryReporter, type EntryKeyOptions } from '../../formats/delila/library/entry-key';
import {
  formatOrganismStart,
  formatPieceStart,
  ORGANISM_END,
  PIECE_END,
} from '../../formats/delila/library/entry-writer';
import { DATE_TIME } from '../../formats/delila/library/records';
import { Replacements } from '../../formats/delila/library/replacements';
import { validateDnaLines } from '../../formats/fasta/dna-check';
import { readEntries } from '../../formats/sequence/database';
import { formatDateTime } from '../../io/clock';
import type { Sink } from '../../io/sink';
import { describeFound, type TextReader } from '../../io/text-reader';

const VERSION = 'dbbk 3.50';
const MAX_LOGGED_ENTRIES = 50;

/** Writes the book, and each run of replaced bases to `changes`. Returns the number of replaced bases. */
export function convertEntriesToBook(
  reader: TextReader,
  { book, changes }: { book: Sink; changes: Sink },
  options: EntryKeyOptions,
  { log, warn }: Reporter,
): { replacedBaseCount: number } {
  const now = formatDateTime();
  book.write(`* ${now}, ${readParentDate(reader) ?? now}, ${VERSION}\n`);
  const replacements = new Replacements(changes, `* ${VERSION}`, options.isClassic);
  let organism: string | undefined;
  let entryCount = 0;
  for (const entry of readEntries(reader)) {
    const reporter = createEntryReporter(entry, reader, warn);
    const key = createEntryKey(entry, options, reporter);
    if (key.organism !== organism) book.write((organism ? ORGANISM_END : '') + formatOrganismStart(key));
    organism = key.organism;
    book.write(formatPieceStart(key, ++entryCount));
    const length = replacements.copySequence(key.name, validateDnaLines(entry.lines, reporter.reject), book);
    book.write(PIECE_END);
    if (length !== key.length) reporter.warn(`has ${length} bases but declares ${key.length}; catal will reject it`);
    if (entryCount <= MAX_LOGGED_ENTRIES)
      log(`organism ${organism}, piece ${key.name}: ${formatCount(length, 'base')}, ${formatTopology(key.circular)}`);
  }
  book.write(ORGANISM_END);
  if (entryCount > MAX_LOGGED_ENTRIES) log(`${entryCount} pieces in all`);
  return { replacedBaseCount: replacements.count };
}

/** Reads the date from an optional first line such as `DATE: 1999/12/31 23:59:58`. */
function readParentDate(reader: TextReader): string | undefined {
  if (!reader.peekLine()?.startsWith('DAT')) return undefined;
  const line = reader.requireLine('a date');
  const date = line.slice('DATE:'.length).trimStart().match(`^${DATE_TIME}`)?.[0];
  return date ?? reader.fail(`${describeFound(line)}; expected a date line, as DATE: 1999/12/31 23:59:58`);
}
