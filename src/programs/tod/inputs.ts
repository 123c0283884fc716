/** The reads of a run, with their sample sheet and its date. */

import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Input } from '../../cli/input';
import { translateFileErrors } from '../../cli/system';
import { addErrorContext, InputError, quoteText, type Warn } from '../../core/errors';
import {
  isBinarySheet,
  readBinarySheet,
  readSheetTable,
  type SampleSheet,
} from '../../formats/delila/tod/sample-sheet';
import { matchesSheetName, parseNumericDate, readRunDate } from '../../formats/delila/tod/thedate';
import { formatDateTime } from '../../io/clock';
import { TextReader } from '../../io/text-reader';

/**
 * Sequencing services deliver each read in several formats, so only the first pattern that matches in a directory is
 * used.
 */
const READ_FILE_PATTERNS = [/\.ab[1i](\.gz)?$/i, /\.seq(\.txt)?(\.gz)?$/i];

export function failInput(message: string): never {
  throw new InputError(message);
}

/** Expands a directory to its read files in natural sort order (read2 before read10). */
export function listReadFiles(input: Input, openInput: (path: string) => Input): Input[] {
  const { path } = input;
  if (!path || path === '-' || !statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [input];
  const names = translateFileErrors(path, 'read', () => readdirSync(path)).filter((name) => !name.startsWith('.'));
  const filePattern =
    READ_FILE_PATTERNS.find((pattern) => names.some((name) => pattern.test(name))) ??
    failInput(`${path}: the directory contains no read; expected .ab1 or .seq files`);
  const getSortKey = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return names
    .filter((name) => filePattern.test(name))
    .sort((a, b) => (getSortKey(a) < getSortKey(b) ? -1 : 1))
    .map((name) => openInput(join(path, name)));
}

export function readSheet(ssb: Input, warn: Warn): SampleSheet {
  const bytes = ssb.readBytes();
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04')
    failInput(`${ssb.name}: this is a workbook; save the sheet as CSV`);
  if (isBinarySheet(bytes)) return addErrorContext(ssb.name, () => readBinarySheet(bytes));
  return readSheetTable(TextReader.of(bytes, ssb.name), warn);
}

export function resolveRunDate(thedate: Input, { name }: SampleSheet, sheetFile: string): string {
  if (!thedate.exists && name === undefined) return parseNumericDate(formatDateTime()).words;
  if (!thedate.exists)
    failInput('thedate: no such file in this directory; expected the date of the run, from makedate');
  const date = readRunDate(thedate.openText());
  if (name !== undefined && !matchesSheetName(date, name)) {
    failInput(
      `${sheetFile}: the sheet is named ${quoteText(name)}; expected the date in ${thedate.name}, ${quoteText(date.line)}`,
    );
  }
  return date.words;
}
