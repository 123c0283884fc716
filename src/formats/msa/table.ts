/** Reads one sequence per line, alone or in a table column, after optional title and header rows. */

import { formatCount, InputError, quoteText } from '../../core/errors';
import { isComment, splitCells } from '../../io/table/cells';
import { detectLayout, type Layout } from '../../io/table/layout';
import type { TextReader } from '../../io/text-reader';
import type { AlignedRecord, NoteHandler } from './record';
import { findSequenceColumn, isSequenceHeader, type SequenceColumn, type TableOptions } from './sequence-column';

const SAMPLED_ROW_COUNT = 200;

/** Returns the cells of `line`, or none for a comment. A bare sequence, the common case, skips the splitting. */
function splitRow(line: string, { separator, isComment }: Pick<Layout, 'separator' | 'isComment'>): string[] {
  if (/^[-\w]+$/.test(line)) return [line];
  // Pearson's FASTA has comments that start with a semicolon.
  const isSkipped = isComment(line.trimStart()) || (separator !== ';' && /^\s*;/.test(line));
  return isSkipped ? [] : (splitCells(line, separator) ?? [line]);
}

/** Locates the sequence column among `rows`. Returns undefined if they hold none, or more than one. */
function tryFindSequenceColumn(rows: string[][], options: TableOptions): SequenceColumn | undefined {
  try {
    return findSequenceColumn(rows, options, (message) => {
      throw new InputError(message);
    });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function* readTable(reader: TextReader, options: TableOptions, addNote: NoteHandler): Generator<AlignedRecord> {
  const lines = reader.sample().split('\n');
  const layout = detectLayout(lines.filter((line) => !/^\s*;/.test(line)).join('\n'), {
    countTextHeaderRows: (rows) =>
      tryFindSequenceColumn(rows.slice(0, SAMPLED_ROW_COUNT), options)?.headerRowCount ?? 0,
  });
  const { separator } = layout;
  const aboveHeader = { separator, isComment };
  const rows: string[][] = [];
  for (let i = 0; i < lines.length && rows.length < SAMPLED_ROW_COUNT; i++) {
    const cells = splitRow(lines[i], rows.length < layout.leadingRowCount ? aboveHeader : layout);
    if (cells.some(Boolean) && !(rows.length && layout.isTotal(cells))) rows.push(cells);
  }
  if (!rows.length) return;
  const { column, headerRowCount, isOnlyColumn } = findSequenceColumn(rows, options, (message) =>
    reader.fail(message, 0),
  );
  const headerCells = rows[headerRowCount - 1] ?? [];
  const header = (isOnlyColumn ? '' : headerCells[column]) || headerCells.join(' ').trim();
  const isWarning = !options.sequenceColumn && !isSequenceHeader(header);
  const countHeader = headerCells.find((cell) => /^(counts?|reads|freq(uency)?|abundance|weight)$/i.test(cell));
  if (!isOnlyColumn) addNote(`the sequences are taken from column ${column + 1}`);
  if (headerRowCount) addNote(`${quoteText(header)} is read as a header, not a sequence`, isWarning);
  if (countHeader && !isOnlyColumn) addNote(`each row counts once; column ${quoteText(countHeader)} is ignored`, true);
  let rowsToSkip = headerRowCount;
  let [emptyRowCount, totalRowCount] = [0, 0];
  let [firstName, followsEmptyLine] = ['', false];
  for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) {
    const cells = splitRow(line, rowsToSkip > 0 ? aboveHeader : layout);
    const hasContent = cells.some(Boolean);
    if (rowsToSkip <= 0 && cells.length > 1 && layout.isTotal(cells)) totalRowCount++;
    else if (hasContent && rowsToSkip-- <= 0) {
      const name = isOnlyColumn ? '' : cells[column ? 0 : 1];
      if (followsEmptyLine && separator === ' ' && column > 0 && name === firstName)
        reader.fail(`${quoteText(name)} starts a second block; expected a CLUSTAL header, or one row per sequence`);
      firstName ||= name;
      // In a single-column file, a sequence may be split into groups of letters.
      const letters = isOnlyColumn && cells.length > 1 ? cells.join('') : cells[column];
      if (letters) yield { name: name ?? '', letters, lineNumber: reader.lineNumber };
      else emptyRowCount++;
    }
    followsEmptyLine = !hasContent;
  }
  if (totalRowCount) addNote(`left out ${formatCount(totalRowCount, 'row')} of totals`, true);
  if (emptyRowCount) addNote(`${formatCount(emptyRowCount, 'row')} skipped because the sequence cell is empty`, true);
}
