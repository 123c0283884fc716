/** Compares two files, bytewise or as text depending on their content. */

import { basename } from 'node:path';
import type { TextReader } from '../../io/text-reader';
import { findTextDifference } from './compare-text';
import { createTokenizers, haveOwnCreatorComment } from './tokenizer-selection';

export interface ComparedFile {
  /** The path. Its base name selects the comparison rules. */
  name: string;
  peekBytes(byteCount: number): Buffer;
  readBytes(): Buffer;
  openText(): TextReader;
}

export interface FileComparisonOptions {
  tolerance?: number;
  log(message: string): void;
}

/**
 * The originals write these files as raw memory dumps or implementation-specific prose. The pipeline log differs on
 * every run.
 */
const INCOMPARABLE = /^(all|cat[123]|listing|denploxyplom|delila_pipeline\.log)$/;
/** Matches this implementation's `denploxyplom` after it is renamed for xyplo. */
const DENSITY_STYLE = /^% The style and key of a density plot/;

const readFileStart = (input: ComparedFile): string => input.peekBytes(8192).toString('latin1');

function isBinary(input: ComparedFile): boolean {
  const start = readFileStart(input);
  const isCompressedOrUtf16 = /^(1f8b|28b5|fffe|feff)/.test(input.peekBytes(2).toString('hex'));
  return /^(P[456]\s|GIF8|%PDF-)/.test(start) || (start.includes('\0') && !isCompressedOrUtf16);
}

/** Returns the reason why the files `expected` and `actual` cannot be compared, or undefined if they can. */
export function getSkipReason(expected: ComparedFile, actual: ComparedFile): string | undefined {
  if (INCOMPARABLE.test(basename(expected.name))) return 'its format is implementation-specific';
  const starts = [expected, actual].map(readFileStart);
  if (DENSITY_STYLE.test(starts[0]) !== DENSITY_STYLE.test(starts[1])) return "it is denplo's own PostScript";
  if (starts.every((start) => /^%PDF-.*\n.*\n%%Invocation: /.test(start))) return 'Ghostscript made it from PostScript';
  return undefined;
}

function findByteDifference(expected: ComparedFile, actual: ComparedFile): string | undefined {
  const [expectedBytes, actualBytes] = [expected.readBytes(), actual.readBytes()];
  if (expectedBytes.equals(actualBytes)) return undefined;
  const offset = expectedBytes.findIndex((byte, i) => byte !== actualBytes[i]);
  return `${actual.name}: differs from ${expected.name} at byte ${(offset < 0 ? expectedBytes.length : offset) + 1}`;
}

export function findFileDifference(
  expected: ComparedFile,
  actual: ComparedFile,
  { tolerance, log }: FileComparisonOptions,
): string | undefined {
  if (isBinary(expected) || isBinary(actual)) return findByteDifference(expected, actual);
  const [expectedReader, actualReader] = [expected.openText(), actual.openText()];
  const samples = [expectedReader.sample(), actualReader.sample()];
  if (samples[0].startsWith('%!') && !haveOwnCreatorComment(samples))
    log(`${actual.name}: PostScript from two implementations; its drawing is not compared`);
  const [expectedTokenizer, actualTokenizer] = createTokenizers(basename(expected.name), samples);
  return findTextDifference(
    { reader: expectedReader, tokenize: expectedTokenizer },
    { reader: actualReader, tokenize: actualTokenizer },
    tolerance,
  );
}
