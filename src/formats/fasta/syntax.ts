/**
 * FASTA syntax. tokenizer.ts applies it for the readers of records (records.ts), streamed bases (stream.ts, runs.ts),
 * lengths (contig-sizes.ts) and alignments; indexed.ts reads through a `.fai` index.
 *
 * - A line whose first non-whitespace character is `>` is a header; with `;` or `#` it is a comment.
 * - A record's name is the first word of its header. If it is empty and required, it is derived from the record's index.
 * - Whitespace and digits (position numbers) are ignored within a sequence. Every other character is a letter, which a
 *   reader checks against its alphabet.
 * - A trailing `*`, as in a translation, is not part of the sequence.
 */

import type { SequenceHeader } from '../../core/sequence/genome';
import { isIgnoredCode, isWhitespaceCode } from '../../core/sequence/ignored-characters';

export interface FastaHeader {
  name: string;
  description: string;
}

export const LF = 10;
export const HEADER_MARK = 62;
export const STOP_MARK = 42;
const HASH = 35;
const SEMICOLON = 59;

/** `Escherichia coli 536, complete genome` starts with the organism `Escherichia coli 536`. */
const LEADING_SPECIES =
  /^[A-Z][a-z]+ [a-z]{2,}\b(?!=).*?(?=,| \[| (?:chromosome|plasmid|complete|contig|scaffold|genome|genomic|DNA)\b|$)/;

export const isCommentMark = (code: number): boolean => code === HASH || code === SEMICOLON;

export const isLetterCode = (code: number): boolean => code !== LF && code !== HEADER_MARK && !isIgnoredCode(code);

export function looksLikeFasta(sample: string): boolean {
  return /^(\s*[;#].*\n)*\s*>/.test(sample);
}

/** Splits a header line, with its `>`, into its first word and the rest. */
export function parseFastaHeader(line: string): FastaHeader {
  const header = line.slice(line.indexOf('>') + 1).trim();
  let nameEnd = 0;
  while (nameEnd < header.length && !isWhitespaceCode(header.charCodeAt(nameEnd))) nameEnd++;
  return { name: header.slice(0, nameEnd), description: header.slice(nameEnd + 1).trim() };
}

/** A description may carry NCBI's `[organism=...]` and `[topology=circular]`, or an assembler's `circular=true`. */
export function toSequenceHeader({ name, description }: FastaHeader): SequenceHeader {
  return {
    format: 'FASTA',
    name,
    organism: /\[organism=([^\][]+)\]/i.exec(description)?.[1].trim() ?? LEADING_SPECIES.exec(description)?.[0],
    circular: /\btopology=circular\b|\bcircular=(true|yes|y)\b/i.test(description),
  };
}

/** Returns `name`, or `pieceN` if it is empty, where N is the record's 1-based `number`. */
export const getRecordName = (name: string, number: number): string => name || `piece${number}`;

export const stripStopMark = (letters: string): string => (letters.endsWith('*') ? letters.slice(0, -1) : letters);
